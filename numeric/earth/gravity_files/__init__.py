"""Gravity coefficients from ICGEM files (formats 1.0 and 2.0) and NGA's plain tables."""
