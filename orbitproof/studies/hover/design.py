"""The hover tool: from an orbit and an offset to a pogo plan, flown in the real force model."""

import math
from dataclasses import replace
from os import PathLike

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import DAY, RADIUS, REENTRY_HEIGHT
from orbitproof.numeric.trajectory import Outcome
from orbitproof.progress import progress
from orbitproof.studies.hover.flight import Mission, pair_under
from orbitproof.studies.hover.forces import AREA_TO_MASS, INCLINATIONS, force_model
from orbitproof.studies.hover.intervals import (
    SHORTEST_INTERVAL,
    Allowed,
    Limit,
    allowed_intervals,
    binding_limit,
    choose_interval,
)
from orbitproof.studies.hover.pogo import Pogo, nearest_singular_orbits
from orbitproof.studies.hover.result import FLIGHT_NAMES, Hover
from orbitproof.studies.hover.spacecraft import Spacecraft, read_spacecraft
from orbitproof.tools.orbits import orbit_name, orbit_radius
from orbitproof.tools.units import Quantity, Vector, to_si, vector_to_si

LONGEST_ORBITS = 10
LARGEST_OFFSET = 0.1  # of the orbit's radius
USUAL_CLEARANCE = 0.05  # of the offset
SINGULAR, NEARLY_SINGULAR = 1e-3, 0.1  # orbits from a singular interval
USUAL_MOST_PULSES, MOST_PULSES = 100, 20_000


def hover(
    offset: Quantity,
    orbit: Quantity = "LEO",
    *,
    above: bool = False,
    interval: Quantity | None = None,
    box: Quantity | Vector | None = None,
    clearance: Quantity | None = None,
    spacecraft: str | None = None,
    mass: Quantity | None = None,
    thrust: Quantity | None = None,
    isp: Quantity | None = None,
    smallest_impulse: Quantity | None = None,
    propellant: Quantity | None = None,
    duty: Quantity | None = None,
    fly: bool = True,
    duration: Quantity | None = None,
    inclination: Quantity | None = None,
    forces: str = "full",
    area_to_mass: Quantity = AREA_TO_MASS,
    reference_area_to_mass: Quantity = AREA_TO_MASS,
    degree: int | None = None,
    gravity: str | PathLike[str] | None = None,
) -> Hover:
    """Plan a hover `offset` below (or `above`) a satellite, by one radial pulse per loop.

    Numbers are SI, and text carries its unit; times may be in orbits. `orbit` is LEO, MEO, GEO or
    an altitude. Give the pulse `interval`, or a `box` (height and width, or one size for both) for
    the longest interval that fits it; with neither, there are four pulses an orbit.

    A spacecraft is a class (cubesat, small or large), or a `mass`, `thrust` and `isp`. With `fly`,
    a feasible plan is flown for `duration`: open-loop, re-targeted, and as true hover.
    """
    loop = _burn_point(offset, orbit, above)
    craft = read_spacecraft(
        spacecraft,
        mass=mass,
        thrust=thrust,
        isp=isp,
        smallest_impulse=smallest_impulse,
        propellant=propellant,
        duty=duty,
    )
    wanted = USUAL_CLEARANCE * abs(loop.depth) if clearance is None else clearance
    keep_out = to_si(wanted, "m", "clearance", above=0, below=abs(loop.depth))
    engine = allowed_intervals(loop, craft) if craft else None
    allowed = engine if isinstance(engine, Allowed) else None
    if interval is None:
        loop = replace(loop, interval=choose_interval(loop, _box(box), allowed, keep_out))
    elif box is None:
        loop = replace(loop, interval=_interval(interval, loop))
    else:
        raise InputError("interval and box each fix the loop: give only one")
    _check_exists(loop)

    limit = _limit(loop, craft, engine, boxed=box is not None) if craft and engine else None
    plan = Hover(loop, keep_out, craft, allowed, limit, warnings=_warnings(loop, keep_out, limit))

    tilt = INCLINATIONS[orbit_name(orbit) or "LEO"] if inclination is None else inclination
    tilt = to_si(tilt, "rad", "inclination", at_least=0, at_most=math.pi)
    areas = (
        to_si(reference_area_to_mass, "m^2/kg", "reference area to mass", at_least=0, at_most=100),
        to_si(area_to_mass, "m^2/kg", "area to mass", at_least=0, at_most=100),
    )
    model, pulses = force_model(forces, areas, degree, gravity), _pulses(duration, loop, craft)
    if limit or not fly:
        return plan
    flown = int(min(pulses, craft.pulses(loop))) if craft else pulses
    if flown < pulses:
        short = f"The propellant lasts for {flown} of the {pulses} pulses asked for."
        plan = replace(plan, warnings=(*plan.warnings, short))
    return _flown(plan, Mission(pair_under(model), loop, flown, tilt, craft))


def _burn_point(offset: Quantity, orbit: Quantity, above: bool) -> Pogo:
    """The loop of one whole orbit from the burn point, whose interval is still to be chosen."""
    radius = orbit_radius(orbit)
    if to_si(offset, "m", "offset") < 0:
        raise InputError("offset is a distance and cannot be negative; choose above or below")
    distance = to_si(offset, "m", "offset", at_least=1, at_most=round(LARGEST_OFFSET * radius))
    return Pogo.at(radius, -distance if above else distance, 1)


def _box(box: Quantity | Vector | None) -> tuple[float, ...] | None:
    if box is None:
        return None
    if isinstance(box, int | float) or (isinstance(box, str) and "," not in box):
        sizes: tuple[float, ...] = (to_si(box, "m", "box"),) * 2
    else:
        sizes = vector_to_si(box, "m", "box", size=2)
    return tuple(to_si(size, "m", "box", above=0) for size in sizes)


def _interval(interval: Quantity, loop: Pogo) -> float:
    own = {"orbit": loop.period}
    seconds = to_si(interval, "s", "interval", at_least=SHORTEST_INTERVAL, own_units=own)
    if seconds > LONGEST_ORBITS * loop.period:
        raise InputError(
            f"interval must be at most {LONGEST_ORBITS} orbits, not {seconds / loop.period:.6g}"
        )
    return seconds


def _pulses(duration: Quantity | None, loop: Pogo, craft: Spacecraft | None) -> int:
    if duration is None:
        usual = min(math.ceil(max(DAY, 5 * loop.period) / loop.interval - 1e-9), USUAL_MOST_PULSES)
        return int(min(usual, craft.pulses(loop))) if craft else usual
    seconds = to_si(duration, "s", "duration", above=0, own_units={"orbit": loop.period})
    longest = MOST_PULSES * loop.interval / math.ceil(loop.orbits)
    if seconds > longest:
        raise InputError(f"duration must be at most {longest / DAY:.4g} days at this interval")
    return max(round(seconds / loop.interval), 1)


def _check_exists(loop: Pogo) -> None:
    singular = nearest_singular_orbits(loop.orbits)
    distance = abs(loop.orbits - singular)
    where = f"{singular:.6f} orbits ({singular * loop.period:.6g} s)"
    if distance < SINGULAR:
        raise InputError(
            f"the interval is singular: at {where} no loop returns to the burn point, and the "
            "formula's Δv is infinite. Choose another interval."
        )
    cause = "choose a smaller offset"
    if distance < NEARLY_SINGULAR:
        cause = f"the interval is too near the singular one of {where}"
    if math.isnan(loop.exact_pulse):
        raise InputError(f"two-body motion has no such loop: {cause}")
    lowest = loop.lowest_radius - RADIUS
    if lowest <= REENTRY_HEIGHT:
        raise InputError(f"the loop dips to an altitude of {lowest / 1e3:.0f} km: {cause}")


def _limit(loop: Pogo, craft: Spacecraft, engine: Allowed | Limit, *, boxed: bool) -> Limit | None:
    """What rules the plan out, traced back to the engine as a whole or to the box."""
    limit = binding_limit(loop, craft)
    if limit is None:
        return None
    if isinstance(engine, Limit):
        return Limit(engine.name, f"no interval will do, since {engine.reason}")
    if boxed and loop.interval < engine.shortest:
        least = replace(loop, interval=engine.shortest)
        needs = f"; this engine needs a box of {least.height:.4g} m by {least.width:.4g} m"
        return Limit(f"box and {limit.name}", limit.reason + needs)
    return limit


def _warnings(loop: Pogo, clearance: float, limit: Limit | None) -> tuple[str, ...]:
    warnings = []
    if limit:
        warnings.append(f"Not feasible. The limit that binds is {limit.name}: {limit.reason}.")
    if loop.least_range < clearance:
        warnings.append(
            f"The loop passes through the reference satellite's clearance of {clearance:.4g} m: "
            f"its least range is {loop.least_range:.3g} m."
        )
    elif loop.far_depth * loop.depth < 0:
        warnings.append("The loop crosses the reference orbit and goes round the satellite.")
    if abs(loop.orbits - (singular := nearest_singular_orbits(loop.orbits))) < NEARLY_SINGULAR:
        warnings.append(
            f"The interval is near the singular one of {singular:.6f} orbits, where the loop and "
            "its Δv grow without bound."
        )
    scale = loop.mean_motion * abs(loop.depth)
    if abs(abs(loop.exact_pulse) - loop.delta_v) > 0.01 * max(loop.delta_v, 1e-3 * scale):
        warnings.append("The linear Δv, which the budget uses, is over 1 % from the exact one.")
    return tuple(warnings)


def _flown(plan: Hover, mission: Mission) -> Hover:
    with progress("Flying the plan") as report:
        flights = {
            "open_loop": mission.pogo(retarget=False, report=lambda done: report(done / 4)),
            "retargeted": mission.pogo(retarget=True, report=lambda done: report(0.25 + done / 2)),
            "true_hover": mission.true_hover(),
        }
    warnings = list(plan.warnings)
    for name, flight in flights.items():
        which = f"The flight ({FLIGHT_NAMES[name]})"
        if flight.outcome is not Outcome.FINISHED:
            warnings.append(
                f"{which} ends in {flight.outcome} after {flight.times[-1] / DAY:.3g} days."
            )
        if flight.least_range < 0.99 * plan.clearance < plan.loop.least_range:
            warnings.append(f"{which} comes within {flight.least_range:.3g} m of the reference.")
        if plan.craft and name != "true_hover" and flight.delta_v > plan.craft.capacity:
            warnings.append(
                f"{which} spends more than the tanks hold, {plan.craft.capacity:.4g} m/s."
            )
    return replace(plan, mission=mission, flights=flights, warnings=tuple(warnings))
