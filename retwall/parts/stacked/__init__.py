"""The stacked body: a wall that stands by its weight, checked on its base and on each plane above it."""
