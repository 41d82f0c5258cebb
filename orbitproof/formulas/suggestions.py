"""The nearest known name to a mistyped one."""

import unicodedata
from collections.abc import Collection, Iterable
from difflib import get_close_matches

_LISTED = 12


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest of `known`, or nothing if none is near."""
    known = list(known)
    same_letters = [other for other in known if _spelt(other) == _spelt(name)]
    nearest = same_letters or get_close_matches(name[:100], known, n=1, cutoff=0.5)
    return f"; did you mean {nearest[0]!r}?" if nearest else ""


def unknown_name(name: str, declared: Collection[str], called: bool = False) -> str:
    """The message for a name that a formula uses but nobody declared."""
    from orbitproof.formulas.functions import FUNCTIONS

    name = name[:100]
    splits = [(name[:cut], name[cut:]) for cut in range(1, len(name))]
    for first, rest in splits:
        if rest in declared and first in FUNCTIONS and len(first) > 2:
            return f"unknown name {name!r}; did you mean '{first}({rest})'?"
        if first in declared and (rest in declared or (called and rest in FUNCTIONS)):
            return f"unknown name {name!r}; did you mean the product '{first} {rest}'?"
    if name in ("e", "E"):
        return f"unknown name {name!r}; declare it, or write exp(1) for Euler's number"
    if called and len(name) > 2 and (advice := suggestion(name, [*declared, *FUNCTIONS])):
        return f"unknown name {name!r}{advice}"
    listed = f"; the declared names are {', '.join(declared)}" if len(declared) <= _LISTED else ""
    advice = suggestion(name, [*declared, "pi"]) or (listed if declared else "")
    return f"unknown name {name!r}{advice or '; declare it in [symbols]'}"


def _spelt(name: str) -> str:
    """In small letters, with Greek ones by their names."""
    words = (unicodedata.name(letter, "").split() for letter in name)
    letters = (w[-1] if w[:1] == ["GREEK"] else c for c, w in zip(name, words, strict=True))
    return "".join(letters).casefold().replace("lamda", "lambda").replace("_", "")
