"""The nearest known name to a mistyped one."""

from collections.abc import Iterable
from difflib import get_close_matches


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest of `known`, or nothing if none is near."""
    known = list(known)
    same_letters = [other for other in known if other.casefold() == name.casefold()]
    nearest = same_letters or get_close_matches(name[:100], known, n=1, cutoff=0.5)
    return f"; did you mean {nearest[0]!r}?" if nearest else ""
