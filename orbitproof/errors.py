"""Errors that are the user's to mend, and are shown without a traceback."""

from orbitproof.derive.errors import DerivationError
from orbitproof.numeric.errors import NumericError


class InputError(ValueError):
    """A file, option or argument is wrong; the message names the cause and the place."""


USER_ERRORS = (InputError, DerivationError, NumericError, OSError)
