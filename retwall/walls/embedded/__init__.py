"""What sheet pile and soldier pile walls share: walls that stand by their embedment, with or without anchors."""
