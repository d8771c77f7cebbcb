"""Engineering mechanics that every wall type shares."""
