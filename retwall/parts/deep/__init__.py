"""Piles and drilled piers under a wall."""
