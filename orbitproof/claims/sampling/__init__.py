"""Where to look: seeded samples of the ranges, special points, and a search for the worst."""
