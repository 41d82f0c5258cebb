"""What every kind of claim comes down to: a value found beside a value claimed, at a point."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.model import Model
from orbitproof.claims.precise import intervals
from orbitproof.claims.precise.intervals import Lack
from orbitproof.claims.precise.tape import Point, Tape, Value, enclose


@dataclass(frozen=True)
class Reading:
    """`gap` is `found - claimed`, right to within `error`; all four are mpmath numbers.

    `detail` is how many decimal places down the smallest term that took part begins. `where`
    completes the point, with a time or the name of a variable. `claimed_error` is the error of
    `claimed`, if that can exceed the gap's.
    """

    found: Any
    claimed: Any
    gap: Any
    error: Any
    detail: int
    where: Mapping[str, Any] = field(default_factory=dict)
    claimed_error: Any = 0


class NoReading(Exception):
    """There is no value at this point. `side` is the one that lacks it, if the other has one."""

    def __init__(self, lack: Lack, side: str | None = None, /, **where: Any) -> None:
        self.lack = lack
        self.side = side if lack is not Lack.BLURRED else None
        self.where = where


class Mismatch(Exception):
    """The claim fails at this point in a way that no single gap expresses."""

    def __init__(self, summary: str, /, **where: Any) -> None:
        self.summary = summary
        self.where = where


class Inconclusive(Exception):
    """The claim cannot be judged, here or at all; the message says why, and what to change."""


class Hopeless(Inconclusive):
    """So many points cannot be judged that there is no use in trying more."""


class Probe(ABC):
    """Takes the readings of one claim.

    `expressions` are all that a reading depends on, and `guides` further quantities whose zeros
    deserve a sample. `sides` name the found and the claimed value. A `costly` probe integrates, so
    gets fewer samples and fewer digits.
    """

    model: Model
    expressions: Sequence[sp.Expr]
    guides: Sequence[sp.Expr] = ()
    sides: tuple[str, str] = ("found", "claimed")
    costly = False
    first_digits = 50
    most_digits = 3000
    is_sketch = False  # a few quick readings will do, for fitting a repair
    unshown: Sequence[sp.Symbol] = ()  # of a point, because its readings say it better

    def prepare(self) -> None:  # noqa: B027
        """Choose `first_digits`, if that takes work."""

    def finer(self, digits: int) -> int:
        """The precision at which to check a failure again."""
        return digits + (10 if self.costly else min(digits, 200))

    @cached_property
    def obstacles(self) -> list[str]:
        """Why the readings taken, though they may refute the claim, cannot confirm it."""
        return []

    @cached_property
    def remarks(self) -> list[str]:
        """Notes to show with the verdict."""
        return []

    @abstractmethod
    def read(self, point: Point, digits: int) -> list[Reading]:
        """Readings with an error of about `digits` decimal places, at the working precision."""

    def tape(self, expressions: Sequence[sp.Expr], point: Point) -> Tape:
        """A kept tape, in which a symbol takes its value from `point` if it is there."""
        overridden = frozenset(self.model.values.keys() & point.keys())
        key = tuple(expressions), overridden
        if key not in self._tapes:
            values = {s: value for s, value in self.model.values.items() if s not in overridden}
            self._tapes[key] = Tape(expressions, values)
        return self._tapes[key]

    @cached_property
    def _tapes(self) -> dict[Any, Tape]:
        return {}

    def cost_key(self, point: Point) -> Any:
        """Points with equal keys share their costly work."""
        return frozenset(point.items())


def against(computed: tuple[Any, Any], claimed: Value, detail: int, /, **where: Any) -> Reading:
    """The reading of a computed value and its error against the enclosure of a claimed one."""
    found, error = computed
    if isinstance(claimed, Lack):
        raise NoReading(claimed, "claimed value", **where)
    centre = intervals.middle(claimed)
    error = error + intervals.width(claimed) + mpmath.mp.eps * (abs(found) + abs(centre))
    return Reading(found, centre, found - centre, error, detail, where)


def figure(value: Any, digits: int = 6) -> str:
    """A number for people to read. An exact one keeps the digits that it needs."""
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, sp.Expr):
        is_decimal = value.is_Rational and 10**70 % value.q == 0
        enclosed = enclose(value, 100)
        if isinstance(enclosed, Lack):
            return str(value)
        value, digits = intervals.middle(enclosed), 70 if is_decimal else max(digits, 17)
    text = str(mpmath.nstr(value, digits, min_fixed=-5, max_fixed=10))
    return text.replace(".0e", "e").replace("e+", "e").removesuffix(".0")


def coordinates(point: Point, /, **where: Any) -> dict[str, str]:
    """A point, and more of its place, for showing."""
    shown = {symbol.name: figure(value) for symbol, value in point.items()}
    return shown | {name: figure(value, 12) for name, value in where.items()}


def located(point: Point) -> str:
    """The words that place a point in a sentence."""
    pairs = (f"{name} = {value}" for name, value in coordinates(point).items())
    return f"at {', '.join(pairs)}" if point else "at the given values"
