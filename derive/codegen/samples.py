"""Where to test a routine."""

import random
from collections.abc import Iterator

import sympy as sp

from orbitproof.derive.codegen.reference import Point, Reference, Undefined
from orbitproof.derive.routine import Routine

Sample = tuple[list[float], list[Reference]]

_POINTS = 4
_DRAWS_FOR_BRANCHES = 28
# Formulas have domains such as e < 1 or r > R. Sizes near 1 keep every term visible.
_RANGES = ((0.1, 0.9), (0.3, 3.0), (0.01, 0.3), (1.0, 10.0))


def samples(routine: Routine, draws: int = 400) -> Iterator[Sample]:
    """Seeded points where every output is finite, with more to reach each side of each kink."""
    generator = random.Random(routine.name)
    sides: set[tuple[sp.Basic, int]] = set()
    wanted = _count_sides(routine)
    found = 0
    for draw in range(draws):
        if found >= _POINTS and (len(sides) >= wanted or draw > _DRAWS_FOR_BRANCHES):
            return
        values = {symbol: _draw(symbol, draw, generator) for symbol in routine.arguments}
        point = Point(values)
        try:
            references = [point.reference(output) for output in routine.outputs.values()]
        except Undefined:
            continue
        if found < _POINTS or not point.sides <= sides:
            found += 1
            sides |= point.sides
            yield list(values.values()), references


def _count_sides(routine: Routine) -> int:
    kinds = sp.Piecewise, sp.Min, sp.Max, sp.Abs, sp.sign, sp.Heaviside
    kinks = sp.Tuple(*routine.outputs.values()).atoms(*kinds)
    return sum(max(len(kink.args), 2) for kink in kinks)


def _draw(symbol: sp.Basic, draw: int, generator: random.Random) -> float:
    """In turn: all small and positive; all of middling size; each of any size."""
    style = draw % 4
    size = generator.uniform(*(_RANGES[style] if style < 2 else generator.choice(_RANGES)))
    if symbol.is_integer:
        size = float(generator.randint(1, 5))
    may_be_negative = style % 2 and not symbol.is_nonnegative
    return (
        -size if symbol.is_nonpositive or (may_be_negative and generator.random() < 0.5) else size
    )
