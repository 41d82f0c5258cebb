"""The generated Lie series, summed. States are sequences of six numbers or arrays, in any units."""

from collections.abc import Sequence
from typing import Any

from orbitproof.generated import track

Vector = Sequence[Any]


def kepler_terms(state: Vector, mu: Any, xp: Any = track.NUMPY) -> list[Vector]:
    """The coefficients of τ^k/k! in the inertial position, from k = 1: the f and g series."""
    values = track.kepler_coefficients(*track.invariants(*(*state, mu, 0, 0), xp=xp)[:3], xp=xp)
    return [_combine(state, f, g, 0) for f, g in zip(values[::2], values[1::2], strict=True)]


def oblate_terms(
    state: Vector, mu: Any, radius: Any, j2: Any, xp: Any = track.NUMPY
) -> list[Vector]:
    """The same under J2."""
    values = track.oblate_coefficients(*track.invariants(*(*state, mu, radius, j2), xp=xp), xp=xp)
    distance = xp.sqrt(sum(part**2 for part in state[:3]))
    return [_combine(state, f, g, h * distance) for f, g, h in _in_threes(values)]


def earth_fixed_terms(state: Vector, mu: Any, spin: Any, xp: Any = track.NUMPY) -> list[Vector]:
    """The same in Earth-fixed axes, about a point mass."""
    return _in_threes(track.earth_fixed_coefficients(*(*state, mu, spin), xp=xp))


def displacement(terms: Sequence[Vector], tau: Any) -> Vector:
    """The change of position over `tau`, which never passes through the position itself."""
    total: Vector = (0, 0, 0)
    for k, term in reversed(list(enumerate(terms, start=1))):
        total = [(part + rest) * tau / k for part, rest in zip(term, total, strict=True)]
    return total


def _combine(state: Vector, f: Any, g: Any, along_pole: Any) -> Vector:
    x, y, z = (f * r + g * v for r, v in zip(state[:3], state[3:], strict=True))
    return x, y, z + along_pole


def _in_threes(values: Vector) -> list[Vector]:
    return [values[first : first + 3] for first in range(0, len(values), 3)]
