"""Identifiers for symbols whose names a programming language would not take."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 28
_ACCENT = re.compile(r"\\(d?dot|bar|hat|tilde|vec)\s*\{([^{}]*)\}")
_FONT = re.compile(r"\\(?:math[a-z]+|text|operatorname|rm)\b")


def identifier(name: str) -> str:
    """The nearest ASCII identifier: `θ'` gives `theta_dot`, and `\\Delta v` gives `Delta_v`."""
    name = _ACCENT.sub(r"\2_\1", _FONT.sub("", name))
    name = "".join(map(_spelled, unicodedata.normalize("NFKD", name)))
    name = re.sub(r"[^A-Za-z0-9]+", "_", name).replace("_dot_dot", "_ddot")
    name = name.strip("_")[:_LONGEST].rstrip("_") or "value"
    return f"v{name}" if name[0].isdigit() else name


def _spelled(character: str) -> str:
    if character in "'′\N{COMBINING DOT ABOVE}":
        return "_dot"
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    if greek is None:
        return "" if unicodedata.combining(character) else character
    letter = greek[2].replace("LAMDA", "LAMBDA")
    return letter.lower() if greek[1] == "SMALL" else letter.capitalize()


class Names:
    """Hands out identifiers that differ from each other and from the reserved ones."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._taken = set(reserved)
        self._temporaries = 0

    def claim(self, wanted: str) -> str:
        base = identifier(wanted)
        name, attempt = base, 1
        while name in self._taken:
            name = f"{base}_" if attempt == 1 else f"{base}_{attempt}"
            attempt += 1
        self._taken.add(name)
        return name

    def temporary(self) -> str:
        while f"w{self._temporaries}" in self._taken:
            self._temporaries += 1
        return self.claim(f"w{self._temporaries}")
