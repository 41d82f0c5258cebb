"""An independent reference: the two point masses in the inertial frame, with nothing linearised.

It shares no formula with the cable's derivation. Units are the starting radius and GM = 1. The
state is the centre of mass and the offset in cable lengths, with their velocities, which keeps the
digits that two positions 7000 km out would lose.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.generated import earth
from orbitproof.numeric.earth import constants
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.field import Event, VectorField
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.cable.hybrid import SHALLOWEST_BOUNCE
from orbitproof.studies.cable.model import Pair

# The cable catches this far beyond its length, so that round-off cannot hide the contact.
PLAY = 1e-11


class _Setting(NamedTuple):
    length: Any
    share: Any  # the first mass's distance from the centre, in cable lengths
    gravity_radius: Any
    j2: Any
    earth_radius: Any
    spin: Any
    sun_x: Any
    sun_y: Any
    light_1: Any
    light_2: Any
    air_1: Any
    air_2: Any
    lit: Any
    taut: Any


@dataclass(frozen=True)
class InertialRun:
    """The offset (radial, along-track) in cable lengths, with the centre's longitude and radius."""

    offset: Array
    longitude: Array
    radius: Array


def fly_masses(
    pair: Pair,
    start: Sequence[float],
    times: ArrayLike,
    restitution: float,
    *,
    eccentricity: float = 0.0,
    tol: float = 1e-16,
) -> InertialRun:
    """Fly from `start` = (X, Y, X', Y') at perigee. `times` are in radians of a circular orbit."""
    setting = _setting(pair)
    pull = -earth.oblate_gravity(1, 0, 0, 1, setting.gravity_radius, setting.j2)[0]
    samples = np.asarray(times, dtype=float) / math.sqrt(pull)
    turning = math.sqrt(pull * (1 + eccentricity))
    x, y, vx, vy = start
    state = np.array([1, 0, 0, turning, x, y, turning * (vx - y), turning * (vy + x)])
    setting = setting._replace(lit=float(_sunlight(state, setting, earth.NUMPY) >= 0))

    now, columns, done, at_length = 0.0, [], 0, math.hypot(x, y) > 1 - PLAY
    while done < samples.size:
        if at_length:
            setting = setting._replace(taut=_tighten(state, setting, restitution))
        ahead = np.maximum(samples[done:], now)
        run = integrate(
            _FIELD,
            (now, ahead[-1]),
            state,
            parameters=setting,
            tol=tol,
            t_eval=ahead,
            events=_EVENTS,
        )
        height = math.hypot(*run.y_end[:2]) * pair.radius - constants.RADIUS
        if height < constants.REENTRY_HEIGHT:
            raise NumericError("drag brings the pair down at once; choose a higher orbit")
        if not run.success:
            raise NumericError(f"the flight of the two masses ended early: {run.outcome}")
        columns.append(run.y)
        now, state, done = run.t_end, run.y_end.copy(), done + run.t.size
        if run.stopped_by == _EVENTS.index(_EDGE):
            setting = setting._replace(lit=1 - setting.lit)
        at_length = bool(setting.taut) or run.stopped_by == _EVENTS.index(_CONTACT)

    cx, cy, _, _, dx, dy, _, _ = np.hstack(columns)
    radius = np.hypot(cx, cy)
    offset = np.array([cx * dx + cy * dy, cx * dy - cy * dx]) / radius
    return InertialRun(offset, np.unwrap(np.arctan2(cy, cx)), radius)


def _setting(pair: Pair) -> _Setting:
    gravity = constants.GM / pair.radius**2
    in_plane = math.cos(pair.sun_elevation)
    light = [push / gravity for push in pair.solar_accelerations]
    air = [2 * c * pair.density * pair.radius for c in pair.ballistic_coefficients]
    return _Setting(
        pair.length / pair.radius,
        pair.masses[1] / sum(pair.masses),
        constants.GRAVITY_RADIUS / pair.radius,
        pair.j2,
        constants.RADIUS / pair.radius,
        pair.air_rotation * math.sqrt(pair.radius / gravity),
        in_plane * math.cos(pair.sun_longitude),
        in_plane * math.sin(pair.sun_longitude),
        light[0],
        light[1],
        air[0],
        air[1],
        lit=1.0,
        taut=0.0,
    )


def _tighten(state: Array, setting: _Setting, restitution: float) -> float:
    """Jerk a cable at full length, in place. Gives 1 if it then stays taut, else 0."""
    along, velocity = state[4:6], state[6:]
    along /= np.linalg.norm(along)
    speed = float(along @ velocity)
    velocity -= speed * along
    tension = _accelerations(state, setting, earth.NUMPY)[2]
    rebound = restitution * speed if speed > 0 else -speed
    if tension > -PLAY / 2 and rebound**2 <= 2 * SHALLOWEST_BOUNCE * max(tension, PLAY):
        return 1.0
    velocity -= rebound * along
    return 0.0


def _accelerations(y: Any, s: _Setting, xp: Any) -> tuple[list[Any], list[Any], Any]:
    """Of the centre and of the offset with no cable, and the tension that keeps the distance."""
    each = []
    for share, light, air in ((s.share, s.light_1, s.air_1), (s.share - 1, s.light_2, s.air_2)):
        px, py, vx, vy = (y[i] + share * s.length * y[4 + i] for i in range(4))
        gravity = earth.oblate_gravity(px, py, 0, 1, s.gravity_radius, s.j2, xp=xp)
        drag = earth.drag(px, py, 0, vx, vy, 0, s.spin, 1, air, xp=xp)
        sun = s.sun_x, s.sun_y
        each.append([gravity[i] + (drag[i] - s.lit * light * sun[i]) for i in range(2)])
    centre = [(1 - s.share) * a + s.share * b for a, b in zip(*each, strict=True)]
    offset = [(a - b) / s.length for a, b in zip(*each, strict=True)]
    return centre, offset, y[6] * y[6] + y[7] * y[7] + y[4] * offset[0] + y[5] * offset[1]


def _rates(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> list[Any]:
    setting = _Setting(*p)
    centre, offset, tension = _accelerations(y, setting, xp)
    pulled = [offset[i] - setting.taut * tension * y[4 + i] for i in range(2)]
    return [y[2], y[3], *centre, y[6], y[7], *pulled]


def _sunlight(y: Any, s: _Setting, xp: Any) -> Any:
    """Negative where the centre is behind the Earth and within its radius of the shadow's axis."""
    return y[0] * s.sun_x + y[1] * s.sun_y + xp.sqrt(y[0] ** 2 + y[1] ** 2 - s.earth_radius**2)


def _edge(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> Any:
    setting = _Setting(*p)
    return (2 * setting.lit - 1) * _sunlight(y, setting, xp)


def _holding(t: Any, y: Sequence[Any], p: Sequence[Any], xp: Any) -> Any:
    """Positive while a taut cable pulls, or a loose one has room."""
    setting = _Setting(*p)
    room = 1 - y[4] ** 2 - y[5] ** 2
    return PLAY + setting.taut * _accelerations(y, setting, xp)[2] + (1 - setting.taut) * room


_FIELD = VectorField(_rates, states=8, parameters=len(_Setting._fields))
_EDGE = Event(_edge, terminal=True, direction=-1)
_CONTACT = Event(_holding, terminal=True, direction=-1)
_EVENTS = (_EDGE, _CONTACT)
