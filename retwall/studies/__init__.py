"""Whole tasks: running decks, and what is built on running them."""
