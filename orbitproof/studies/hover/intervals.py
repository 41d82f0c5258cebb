"""Which pulse intervals a box, an engine and a clearance allow.

The search runs up to one orbit. There the box grows steadily with the interval, the Δv per day
falls steadily, and the pulse rises to one peak and falls to nothing.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from orbitproof.errors import InputError
from orbitproof.studies.hover.pogo import Pogo, crossing_orbits, peak_orbits, root
from orbitproof.studies.hover.spacecraft import Spacecraft

SHORTEST_INTERVAL = 1.0
USUAL_ORBITS = 0.25
# A limit is kept with this much to spare, so that rounding cannot break it.
_MARGIN = 1e-9

Slack = Callable[[Pogo], float]


@dataclass(frozen=True)
class Limit:
    """What rules a design out: "thrust", "smallest impulse", "propellant", or two of them."""

    name: str
    reason: str


@dataclass(frozen=True)
class Allowed:
    """The intervals that an engine allows, and what sets each end."""

    shortest: float
    longest: float
    shortest_by: str = "the least that is searched"
    longest_by: str = "one orbit, the most that is searched"


def allowed_intervals(loop: Pogo, craft: Spacecraft) -> Allowed | Limit:
    """The intervals at which the engine can fly loops from this burn point, or why none."""
    peak = replace(loop, interval=peak_orbits() * loop.period)
    slack = _slacks(craft)
    if slack["smallest impulse"](peak) < 0:
        return Limit(
            "smallest impulse",
            f"the smallest impulse, {craft.smallest_impulse:.4g} N s, is more than the largest "
            f"pulse that any interval needs, {craft.last_impulse(peak.delta_v):.4g} N s",
        )
    found = Allowed(SHORTEST_INTERVAL, loop.period)
    if craft.smallest_impulse > 0:
        impulse = slack["smallest impulse"]
        found = Allowed(
            _edge(impulse, loop, peak.interval, found.shortest),
            _edge(impulse, loop, peak.interval, found.longest),
            "smallest impulse",
            "smallest impulse",
        )
        if found.shortest == SHORTEST_INTERVAL:
            found = replace(found, shortest_by=Allowed.shortest_by)
    by_thrust = _edge(slack["thrust"], loop, loop.period, SHORTEST_INTERVAL)
    if by_thrust > found.longest:
        return Limit(
            "thrust and smallest impulse",
            f"the thrust needs an interval of at least {by_thrust:.6g} s, but the smallest "
            f"impulse one of at most {found.longest:.6g} s",
        )
    if by_thrust > found.shortest:
        return replace(found, shortest=by_thrust, shortest_by="thrust")
    return found


def binding_limit(loop: Pogo, craft: Spacecraft) -> Limit | None:
    """What keeps the spacecraft from flying this very loop, if anything does."""
    slack, burn = _slacks(craft), craft.burn_time(loop.delta_v)
    if slack["thrust"](loop) < 0:
        return Limit(
            "thrust",
            f"a burn takes {burn:.4g} s, over {craft.duty:.0%} of the interval; the thrust would "
            f"have to be {craft.thrust * burn / (craft.duty * loop.interval):.4g} N",
        )
    if craft.pulses(loop) < math.inf and slack["smallest impulse"](loop) < 0:
        return Limit(
            "smallest impulse",
            f"a pulse needs as little as {craft.last_impulse(loop.delta_v):.4g} N s, less than "
            f"the smallest impulse, {craft.smallest_impulse:.4g} N s",
        )
    if craft.pulses(loop) < 1:
        return Limit(
            "propellant", f"the propellant gives {craft.capacity:.4g} m/s, less than one pulse"
        )
    return None


def choose_interval(
    loop: Pogo, box: tuple[float, ...] | None, allowed: Allowed | None, clearance: float
) -> float:
    """The longest, and so cheapest, interval that fits the box; without one, the nearest to four
    pulses an orbit. It keeps the clearance, and obeys the engine unless the box forbids that."""
    allowed = allowed or Allowed(SHORTEST_INTERVAL, loop.period)
    if box is None:
        interval = min(max(USUAL_ORBITS * loop.period, allowed.shortest), allowed.longest)
    else:
        height, width = box

        def room(other: Pogo) -> float:
            return min(height - other.height, width - other.width)

        if room(briefest := replace(loop, interval=SHORTEST_INTERVAL)) < 0:
            raise InputError(
                f"box is too small: even a pulse every {SHORTEST_INTERVAL:g} s needs "
                f"{briefest.height:.3g} m by {briefest.width:.3g} m"
            )
        interval = _edge(room, loop, SHORTEST_INTERVAL, allowed.longest)

    def gap(other: Pogo) -> float:
        return other.least_range - clearance

    if gap(replace(loop, interval=interval)) >= 0:
        return interval
    crossing = crossing_orbits() * loop.period
    before, after = (_edge(gap, loop, end, crossing) for end in (SHORTEST_INTERVAL, loop.period))
    if before >= allowed.shortest or interval < allowed.shortest:
        return before
    return after if box is None and after <= allowed.longest else interval


def _slacks(craft: Spacecraft) -> dict[str, Slack]:
    """For each limit, a figure that is negative where it is broken at some time in the mission."""
    return {
        "thrust": lambda loop: craft.duty * loop.interval - craft.burn_time(loop.delta_v),
        "smallest impulse": lambda loop: craft.last_impulse(loop.delta_v) - craft.smallest_impulse,
    }


def _edge(slack: Slack, loop: Pogo, start: float, end: float) -> float:
    """How far from the interval `start` towards `end` the slack stays positive."""

    def at(interval: float) -> float:
        return slack(replace(loop, interval=interval))

    if at(end) >= 0:
        return end
    if at(start) <= 0:
        return start
    found = root(at, min(start, end), max(start, end))
    return found + math.copysign(min(_MARGIN * found, abs(start - found)), start - found)
