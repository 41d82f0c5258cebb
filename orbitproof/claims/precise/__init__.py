"""Arithmetic that knows its own error: intervals, quadrature, root finding and exact algebra."""
