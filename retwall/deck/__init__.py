"""Decks: YAML with positions, its schema, and text such as `10 ft` turned into values."""
