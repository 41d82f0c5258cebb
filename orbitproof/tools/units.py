"""Physical quantities as people type them, turned into SI floats.

A number is taken to be in SI already. Text, which is all that a command line gives, has to say
its unit: "500" could be metres or kilometres, so it is refused and not guessed.
"""

import functools
import math
import numbers
import operator
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from orbitproof.errors import InputError

Quantity = float | str
Vector = Sequence[Quantity] | str

_LONGEST_TEXT = 80
_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII)
_FACTOR = re.compile(r"([A-Za-z][A-Za-z_]*)(?:\^?([-+]?[1-9]))?")
_PLAIN_SPELLING = str.maketrans(
    dict(zip("µμ−⁻¹²³⁴·⋅", "uu--1234**", strict=True)) | {"°": "deg", "%": "percent"}
)
_USUAL_UNITS = {"m": "km", "rad": "deg", "s": "min", "m/s^2": "um/s^2"}


def to_si(
    value: Quantity,
    unit: str,
    name: str,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    own_units: Mapping[str, float] | None = None,
) -> float:
    """`value` as a finite float in the SI `unit` ("" for a pure number), within the given bounds.

    `name` is the option's, for messages. `own_units` are further units with their SI size, such
    as {"orbit": period}.
    """
    if isinstance(value, str):
        result = _read(value, unit, name, own_units or {})
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        result = float(value)
    else:
        raise InputError(f"{name} must be a number or text with a unit, not {type(value).__name__}")
    if not math.isfinite(result):
        raise InputError(f"{name} must be a finite number, not {value}")
    for bound, holds, words in (
        (above, operator.gt, "above"),
        (at_least, operator.ge, "at least"),
        (below, operator.lt, "below"),
        (at_most, operator.le, "at most"),
    ):
        if bound is not None and not holds(result, bound):
            given = value.strip() if isinstance(value, str) else _with_unit(result, unit)
            raise InputError(f"{name} must be {words} {_with_unit(bound, unit)}, not {given}")
    return result


def vector_to_si(value: Vector, unit: str, name: str, size: int = 3) -> tuple[float, ...]:
    """Components from a sequence, or from text such as "1, -2, 0 km" or "1 km, 200 m, 0"."""
    if isinstance(value, str):
        parts: list[Any] = _components(value, name)
    elif hasattr(value, "__len__"):
        parts = list(value)
    else:
        parts = [value]
    if len(parts) != size:
        example = _with_unit(0, unit)
        raise InputError(
            f"{name} needs {size} components, as in '{'0, ' * (size - 1)}{example}', "
            f"but has {len(parts)}"
        )
    return tuple(to_si(part, unit, name) for part in parts)


def unit_of(value: Quantity, name: str) -> str:
    """The unit that `value` was typed with, or "" if it has none."""
    return _split(value, name)[1] if isinstance(value, str) else ""


def convert(value: float, unit: str, wanted: str) -> float:
    """`value`, given in `unit`, in another unit of the same kind."""
    if unit == wanted:
        return value
    (size, kind), (wanted_size, wanted_kind) = measure(unit), measure(wanted)
    if kind != wanted_kind:
        raise InputError(f"{unit!r} cannot be converted to {wanted!r}")
    return value * size / wanted_size


def _with_unit(value: float, unit: str) -> str:
    degrees = f" ({math.degrees(value):g} deg)" if unit == "rad" and value else ""
    return f"{value:.10g} {unit}".strip() + degrees


def _components(text: str, name: str) -> list[str]:
    """A unit that only the last component carries is that of them all."""
    text = text.strip().translate(str.maketrans("", "", "[]")).removeprefix("(")
    if text.count(")") > text.count("("):
        text = text.replace(")", " ", 1)
    separator = r"," if "," in text else r"\s+(?=[-+−.\d])"
    parts = re.split(separator, text[: 10 * _LONGEST_TEXT])
    pairs = [_split(part, name) for part in parts]
    if any(unit for _, unit in pairs[:-1]):
        return parts
    return [f"{number!r} {pairs[-1][1]}" for number, _ in pairs]


def _split(text: str, name: str) -> tuple[float, str]:
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{name} is longer than {_LONGEST_TEXT} characters")
    match = _NUMBER_AND_UNIT.fullmatch(" ".join(text.split()).replace("−", "-"))
    if match is None:
        raise InputError(f"{name} must start with a finite number, but is {text!r}")
    if match[2].startswith(","):
        raise InputError(
            f"{name}: the comma in {text!r} is ambiguous; use a point for decimals, "
            "and no thousands separator"
        )
    return float(match[1]), match[2]


def _read(text: str, unit: str, name: str, own_units: Mapping[str, float]) -> float:
    number, given = _split(text, name)
    if given == unit or (not given and number == 0):
        return number
    for word, size in own_units.items():
        if given in (word, f"{word}s"):
            return number * size
    choices = dict.fromkeys([_USUAL_UNITS.get(unit, unit), unit, *own_units])
    example = " or ".join(f"'{_with_unit(number, '')} {choice}'" for choice in choices)
    if not given:
        raise InputError(f"{name} needs a unit, as in {example}")
    hint = f"write it as in {example}" if unit else "it is a pure number"
    try:
        size, kind = measure(given)
    except InputError as error:
        raise InputError(f"{name}: {error}; {hint}") from None
    wanted_size, wanted_kind = measure(unit)
    if kind != wanted_kind:
        raise InputError(f"{name}: {given!r} is the wrong kind of unit; {hint}")
    # In decimal, so that "10 um" is 1e-05 and not its neighbour.
    return float(Decimal(repr(number)) * Decimal(repr(size / wanted_size)))


@functools.lru_cache(maxsize=256)
def measure(unit: str) -> tuple[float, Any]:
    """A unit's size and kind in root units, which keep angles apart from pure numbers.

    Pint is only ever asked for single words: its expression parser would work out 9**9**9.
    """
    import pint

    registry = _registry()
    size, kind = 1.0, registry.dimensionless
    for word, power in _factors(unit):
        try:
            known = registry.get_name(word)
            factor, root = registry.get_root_units(known)
            size, kind = size * float(factor) ** power, kind * root**power
        except (pint.PintError, OverflowError):
            raise InputError(f"{word!r} is not a known unit") from None
        if registry.Quantity(0.0, known).to_root_units().magnitude != 0:
            raise InputError(f"{word!r} does not count from zero")
    return size, kind


def _factors(unit: str) -> list[tuple[str, int]]:
    """Words with their powers, from "km/s^2", "m s⁻²", "kg/(m*s)" and the like."""
    text = re.sub(r" ?\^ ?", "^", unit.replace("**", "^").translate(_PLAIN_SPELLING))
    factors = []
    for position, group in enumerate(part.strip() for part in text.split("/")):
        if position == 0 and group in ("", "1"):
            continue
        bracketed = group.startswith("(") and group.endswith(")")
        words = re.split(r"[ *]+", group[1:-1].strip() if bracketed else group)
        if position and len(words) > 1 and not bracketed:
            raise InputError(f"{unit!r} is ambiguous without brackets after the slash")
        for word in words:
            match = _FACTOR.fullmatch(word)
            if match is None:
                raise InputError(f"{unit!r} is not a unit")
            factors.append((match[1], int(match[2] or 1) * (-1 if position else 1)))
    return factors


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
