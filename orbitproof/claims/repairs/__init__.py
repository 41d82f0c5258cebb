"""The smallest change of coefficients or signs that makes a refuted claim hold."""
