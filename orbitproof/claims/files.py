"""Reading a claim file."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from orbitproof.claims.claim import ORBIT, ORBIT_NAMES
from orbitproof.claims.reading.declarations import name_of, place
from orbitproof.claims.reading.toml_text import read_toml
from orbitproof.claims.statements import Claims, Options
from orbitproof.errors import InputError
from orbitproof.formulas.suggestions import suggestion

FILE_FORMAT = 1
MAX_CLAIMS = 1000

_TABLES = ("symbols", "define", "equations", "units")
_TOP = ("title", "format", *_TABLES, "claim")
# Each kind's keys: those that it needs, the first of which marks it, and those that it may have.
_KINDS = {
    "equality": (("left", "right"), ()),
    "average": (("average", "over", "equals"), ()),
    "conserved": (("conserved",), ("until",)),
    "solution": (("solution", "until"), ()),
    "state": (("state", "at"), ()),
    "event": (("event", "until", "times"), ()),
    "equilibrium": (("equilibrium",), ("stable",)),
}
_COMMON = tuple(Options.__annotations__)
_KEYS = (*dict.fromkeys(key for keys in _KINDS.values() for part in keys for key in part), *_COMMON)


def read_claims(path: str | os.PathLike[str], shown_as: str | None = None) -> Claims:
    """The claims of a file, with their model. Messages call the file `shown_as`, if given."""
    with place(shown_as or str(path)):
        document, warnings = read_toml(Path(path))
        claims = claims_from(document)
    claims.warn(warnings)
    return claims


def claims_from(document: Mapping[str, Any]) -> Claims:
    """The claims of a claim file's tables."""
    version = document.get("format", FILE_FORMAT)
    if type(version) is not int or version < 1:
        raise InputError(f"format must be a whole number, such as {FILE_FORMAT}")
    if version > FILE_FORMAT:
        raise InputError(
            f"it has format {version}, newer than this orbitproof reads ({FILE_FORMAT}); upgrade it"
        )
    for key in document:
        if key not in _TOP:
            advice = "; put it under a [[claim]] line" if key in _KEYS else suggestion(key, _TOP)
            raise InputError(f"unknown key {key!r}{advice or '; a symbol belongs under [symbols]'}")
    if not isinstance(title := document.get("title", ""), str):
        raise InputError("title must be text in quotes")
    entries = document.get("claim", [])
    entries = [entries] if isinstance(entries, dict) else entries
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError("each claim is a table that starts with the line [[claim]]")
    if len(entries) > MAX_CLAIMS:
        raise InputError(f"it has more claims than the limit of {MAX_CLAIMS}")

    kinds = [_kind(entry, index) for index, entry in enumerate(entries, 1)]
    tables = {name: document.get(name) for name in _TABLES}
    claims = Claims(**tables, title=str(title), _angles=_angles(entries))
    for kind, entry in zip(kinds, entries, strict=True):
        getattr(claims, kind)(**entry)
    return claims


def _kind(entry: Mapping[str, Any], index: int) -> str:
    name = entry.get("name", "")
    with place(f"claim {index} ({str(name)[:100]!r})" if name else f"claim {index}"):
        if not isinstance(name, str):
            raise InputError("name must be text in quotes")
        for key in entry:
            if key not in _KEYS:
                raise InputError(f"unknown key {key!r}{suggestion(key, _KEYS)}")
        marks = {needed[0]: kind for kind, (needed, _) in _KINDS.items()} | {"right": "equality"}
        kinds = list(dict.fromkeys(marks[key] for key in entry if key in marks))
        if not kinds:
            raise InputError(
                f"it claims nothing; give it one of the keys {', '.join(list(marks)[:-1])}"
            )
        if len(kinds) > 1:
            raise InputError(f"it mixes the kinds {' and '.join(kinds)}; start each with [[claim]]")
        needed, optional = _KINDS[kinds[0]]
        for key in needed:
            if key not in entry:
                raise InputError(f"the key {key!r} is missing: this kind needs {', '.join(needed)}")
        for key in entry:
            if key not in (*needed, *optional, *_COMMON):
                raise InputError(f"the key {key!r} does not go with the kind {kinds[0]}")
    return kinds[0]


def _angles(entries: list[dict[str, Any]]) -> list[str]:
    """The names that averages bind, which shorthands may use too."""
    names: list[str] = []
    for entry in entries:
        with suppress(InputError):  # reported with its claim
            names += ORBIT_NAMES if entry.get("over") == ORBIT else [name_of(entry.get("over"))]
    return names
