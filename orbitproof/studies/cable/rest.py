"""Every equilibrium of the averaged, derived equations: on a taut cable, and on a loose one."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from orbitproof.generated import cable
from orbitproof.studies.cable.model import TURN, Model

# Round-off splits a triple root by its cube root, so roots closer than this count as one.
_SAME_ANGLE = 2e-5
_ROUNDING = 1e-14


class Stability(StrEnum):
    STABLE = "stable"
    UNSTABLE = "unstable"
    MARGINAL = "marginal"  # two equilibria have merged, and small swings do not decide
    DRIFTING = "drifting"  # nothing grows exponentially, but a neighbour slides steadily away


@dataclass(frozen=True)
class RestPoint:
    """An equilibrium in the model's units, or a straight line of them from `position` to `end`.

    `rate` is the frequency of small swings if it is stable, and the rate of growth if unstable.
    """

    position: tuple[float, float]
    taut: bool
    tension: float
    stability: Stability
    rate: float
    end: tuple[float, float] | None = None

    @property
    def angle(self) -> float:
        return math.atan2(self.position[1], self.position[0])


def rest_points(model: Model) -> tuple[RestPoint, ...]:
    """The equilibria of the model's average, the stable ones first, from the top down."""
    steady = model.averaged().steady
    radial_stiffness, along_stiffness, radial_force, along_force = steady
    if along_stiffness != 0:
        raise ValueError("rest_points takes the derived equations, which have no term in Y")
    noise = _ROUNDING * sum(map(abs, steady))
    points = []
    for angle in _torque_free_angles(steady):
        tension = float(cable.taut_swing(angle, 0, *steady)[1])
        # Elsewhere the cable would have to push. At zero tension it is the loose line's end.
        if tension > noise:
            points.append(_taut(angle, tension, steady))
    points.sort(key=lambda point: (point.stability is not Stability.STABLE, abs(point.angle)))
    x = float(cable.loose_line(radial_stiffness, radial_force)[0]) + 0
    if abs(along_force) <= noise and abs(x) <= 1:
        y = math.sqrt(1 - x**2)
        points.append(RestPoint((x, -y), False, 0.0, Stability.DRIFTING, 0.0, end=(x, y)))
    return tuple(points)


def _torque_free_angles(steady: tuple[float, ...]) -> list[float]:
    quartic = np.array(cable.rest_quartic(*steady))
    angles: list[float] = []
    # tan(ψ/2) is infinite straight down, so the lower half is read from the reciprocal's quartic.
    for polynomial, lower in ((quartic, False), (quartic[::-1], True)):
        kept = np.where(np.abs(polynomial) > _ROUNDING * np.abs(quartic).max(), polynomial, 0)
        for root in np.roots(kept):
            if abs(root) > 1.5 or abs(root.imag) > _SAME_ANGLE / 2:
                continue
            angle = 2 * (math.atan2(1, root.real) if lower else math.atan(root.real))
            angle = _polished(math.remainder(angle, TURN), steady)
            if all(abs(math.remainder(angle - other, TURN)) > _SAME_ANGLE for other in angles):
                angles.append(angle)
    return angles


def _polished(angle: float, steady: tuple[float, ...]) -> float:
    """One Newton step: a tiny leading coefficient costs the other roots digits."""
    torque = cable.taut_swing(angle, 0, *steady)[0]
    (slope,) = cable.swing_frequency_squared(angle, *steady)
    return angle + float(torque / slope) if abs(torque) < _SAME_ANGLE * abs(slope) else angle


def _taut(angle: float, tension: float, steady: tuple[float, ...]) -> RestPoint:
    square = float(cable.swing_frequency_squared(angle, *steady)[0])
    if abs(square) <= _SAME_ANGLE * steady[0]:
        stability = Stability.MARGINAL
    else:
        stability = Stability.STABLE if square > 0 else Stability.UNSTABLE
    position = math.cos(angle), math.sin(angle)
    return RestPoint(position, True, tension, stability, math.sqrt(abs(square)))
