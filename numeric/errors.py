"""The error that numerical work raises for input it cannot take."""


class NumericError(ValueError):
    """A numerical routine cannot handle its input; the message names the argument to change."""
