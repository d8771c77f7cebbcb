"""What a deck describes: the site, its loads and materials, the rules, and the section through the wall."""
