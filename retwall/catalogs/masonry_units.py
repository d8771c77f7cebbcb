"""Concrete masonry units, from the tables of Brooks, Basics of Retaining Wall Design, 8th edition.

Sizes are nominal inches and weights psf. Two weights that are out of sequence there are corrected:
6 in normal weight at 24 in (48, not 46), and 8 in medium weight at 48 in (52, not 45).
"""

SOURCE = "CMU tables, Basics of Retaining Wall Design"

# effective depth, by bar position
DEPTHS = {
    "center": {6: 2.75, 8: 3.75, 10: 4.75, 12: 5.75, 14: 6.75, 16: 7.75},
    "edge": {6: 2.75, 8: 5.25, 10: 7.25, 12: 9.0, 14: 11.0, 16: 13.0},
}

# The rows below follow these spacings of grouted cells; 8 in is solid.
GROUT_SPACINGS = (8, 16, 24, 32, 40, 48)
WEIGHTS = {
    "light": {
        6: (52, 41, 37, 36, 35, 34), 8: (75, 60, 55, 52, 50, 49),
        10: (93, 69, 61, 57, 55, 53), 12: (118, 88, 79, 74, 71, 69),
    },
    "medium": {
        6: (58, 47, 43, 42, 41, 40), 8: (78, 63, 58, 55, 53, 52),
        10: (98, 80, 72, 68, 66, 64), 12: (124, 94, 85, 80, 77, 75),
    },
    "normal": {
        6: (63, 52, 48, 47, 46, 45), 8: (84, 66, 61, 58, 56, 55),
        10: (104, 86, 78, 74, 72, 70), 12: (133, 103, 94, 89, 86, 83),
    },
}  # fmt: skip
EQUIVALENT_THICKNESSES = {
    6: (5.6, 4.5, 4.1, 3.9, 3.8, 3.7),
    8: (7.6, 5.8, 5.2, 4.9, 4.7, 4.6),
    10: (9.6, 7.2, 6.3, 5.9, 5.7, 5.5),
    12: (11.6, 8.5, 7.5, 7.0, 6.7, 6.5),
    14: (13.6, 9.9, 8.7, 8.1, 7.6, 7.4),
    16: (15.6, 11.6, 10.1, 9.5, 8.6, 8.3),
}
FACE_SHELLS = {6: 1.0, 8: 1.25, 10: 1.25, 12: 1.25, 14: 1.25, 16: 1.25}


def grout_column(spacing: float) -> int:
    """The column for a spacing in inches: between listed spacings, the wider."""
    return next((i for i, listed in enumerate(GROUT_SPACINGS) if spacing <= listed + 0.01), len(GROUT_SPACINGS) - 1)
