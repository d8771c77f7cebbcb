"""What several wall types are built from."""
