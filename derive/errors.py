"""The error that symbolic work raises for input it cannot take."""


class DerivationError(ValueError):
    """A method or printer cannot handle its input; the message says which part and why."""
