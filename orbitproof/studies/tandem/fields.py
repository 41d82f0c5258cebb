"""The equations of motion of N satellites, put together from the generated routines.

GM and the Earth's radius are 1. The state is each satellite's position and velocity in turn.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, reduce
from itertools import combinations
from operator import add, sub
from typing import Any

from orbitproof.generated import tandem as generated
from orbitproof.numeric.field import VectorField


@dataclass(frozen=True)
class Thrust:
    """The form of a thrust law, which is all that gets compiled; its sizes are parameters.

    Each satellite thrusts away from the mean direction of the others, with the mean of the pushes
    that the perturbing function Σ ε Δ^k gives. For a pair that is the function's gradient.

    The parameters are each satellite's ε for each power, and then, if it is `noisy`, each
    satellite's errors in three direction cosines.
    """

    satellites: int = 2
    powers: tuple[float, ...] = (1,)
    noisy: bool = False

    @property
    def parameters(self) -> int:
        return self.satellites * (len(self.powers) + 3 * self.noisy)

    def pushes(self, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
        """Each satellite's acceleration away from the others."""
        pushes = []
        for i in range(self.satellites):
            offsets = [offset(y, *sorted((i, j))) for j in range(self.satellites) if j != i]
            terms = []
            for place, power in enumerate(self.powers, i * len(self.powers)):
                # A constant push is the same from every neighbour, so one stands for all.
                felt = offsets[:1] if power == 1 else offsets
                each = [generated.push(u, v, w, p[place], power, xp=xp)[0] for u, v, w in felt]
                terms.append(reduce(add, each) / len(each))
            pushes.append(reduce(add, terms))
        return pushes

    def accelerations(self, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
        """Three components for each satellite."""
        count = self.satellites
        away: list[list[Sequence[Any]]] = [[] for _ in range(count)]
        for i, j in combinations(range(count), 2):
            unit = generated.direction(*offset(y, i, j), xp=xp)
            away[i].append(unit)
            away[j].append([-part for part in unit])
        accelerations = []
        for i, push in enumerate(self.pushes(y, p, xp)):
            aim = [reduce(add, parts) for parts in zip(*away[i], strict=True)]
            if count > 2:
                aim = list(generated.direction(*aim, xp=xp))
            if self.noisy:
                first = count * len(self.powers) + 3 * i
                aim = list(generated.direction(*map(add, aim, p[first : first + 3]), xp=xp))
            accelerations += [push * part for part in aim]
        return accelerations


def offset(y: Sequence[Any], i: int, j: int, start: int = 0) -> list[Any]:
    """Satellite i's position minus satellite j's; with `start` 3, the same of their velocities."""
    return list(
        map(sub, y[6 * i + start : 6 * i + start + 3], y[6 * j + start : 6 * j + start + 3])
    )


@cache
def formation_field(thrust: Thrust, oblate: bool) -> VectorField:
    """The field about a point mass or an oblate Earth. J2 is then the last parameter."""

    def rates(_: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
        thrusts = thrust.accelerations(y, p, xp)
        result = []
        for i in range(thrust.satellites):
            u, v, w, *velocity = y[6 * i : 6 * i + 6]
            if oblate:
                gravity = generated.oblate_gravity(u, v, w, p[-1], xp=xp)
            else:
                gravity = generated.point_gravity(u, v, w, xp=xp)
            result += [*velocity, *map(add, gravity, thrusts[3 * i : 3 * i + 3])]
        return result

    return VectorField(rates, states=6 * thrust.satellites, parameters=thrust.parameters + oblate)
