"""A pair of satellites on one ground track, after Kholshevnikov."""
