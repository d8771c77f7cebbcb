"""Reinforced concrete masonry, by allowable stress and by strength design."""
