"""The tandem tool: predict a formation's swing, fly it, and size its thrust."""

import math
from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral
from os import PathLike
from typing import Any

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import DAY, J2, REENTRY_HEIGHT
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.trajectory import Outcome
from orbitproof.progress import progress
from orbitproof.studies.study import GRAVITY_DEGREE
from orbitproof.studies.tandem import theory
from orbitproof.studies.tandem.flight import Earth, Flight, fly
from orbitproof.studies.tandem.formation import ACCELERATION, LENGTH, TIME, Formation, PowerLaw
from orbitproof.studies.tandem.result import Tandem
from orbitproof.tools.orbits import orbit_radius
from orbitproof.tools.units import Quantity, to_si

MOST_SATELLITES = 12
MOST_LAWS = 8
STEEPEST_POWER = 12
MOST_ORBITS = 200_000
LEAST_ECCENTRICITY = 1e-6
DEFAULT_THRUST = "10 um/s^2"

_DEFAULT_SWINGS = 8
_DEFAULT_ORBITS = (20, 5000)
_UNHELD_DURATION = 30 * DAY / TIME
# The search for the least thrust: how finely, and how far from the prediction.
_THRUST_PRECISION = 1.01
_SEARCH_STEPS = (1.1, 1.25, 1.6, 2.5, 4.0)


def tandem(
    thrust: Quantity | Sequence[Quantity] = DEFAULT_THRUST,
    *,
    orbit: Quantity = "622 km",
    eccentricity: Quantity = 0.01,
    delta_a: Quantity = "1 km",
    inclination: Quantity = "60 deg",
    power: Quantity | Sequence[Quantity] = 1,
    satellites: int = 2,
    thrusters: int | None = None,
    noise: Quantity = 0.0,
    seed: int = 0,
    model: str | None = None,
    degree: int | None = None,
    gravity: str | PathLike[str] | None = None,
    duration: Quantity | None = None,
    clearance: Quantity | None = None,
) -> Tandem:
    """Predict and fly a formation that a mutual thrust holds together.

    Numbers are SI; text carries its unit. `orbit` is the altitude of the semi-major axis. `thrust`
    is the acceleration at the distance a Δe, and derives from a perturbing function of the given
    `power` of the distance; give several of each for a sum. `model` is "two-body", "j2" or
    "full". With `clearance`, the result has the least thrust that keeps a pair that far apart.
    """
    _check_count("satellites", satellites, 2, MOST_SATELLITES)
    _check_count("thrusters", satellites if thrusters is None else thrusters, 0, satellites)
    _check_count("seed", seed, 0, 2**63 - 1)
    formation = Formation(
        a=orbit_radius(orbit) / LENGTH,
        e=to_si(eccentricity, "", "eccentricity", at_least=LEAST_ECCENTRICITY, below=1),
        inclination=to_si(inclination, "rad", "inclination", at_least=0, at_most=math.pi),
        delta_a=to_si(delta_a, "m", "delta-a") / LENGTH,
        satellites=satellites,
        thrusters=thrusters,
        noise=to_si(noise, "", "noise", at_least=0, at_most=1),
        seed=seed,
    )
    _check_perigee(formation)
    formation = replace(formation, laws=_laws(thrust, power, formation))
    wanted = None if clearance is None else _clearance(clearance, formation)
    earth, label = _earth(model, degree, gravity)
    j2 = earth.gravity.j2 if isinstance(earth, ForceModel) else earth
    mean_delta_a = theory.mean_delta_a(formation, j2)
    swing = theory.swing(formation, mean_delta_a) if satellites == 2 else None
    span = None if duration is None else _duration(duration, formation)

    flight = _fly(formation, earth, span)
    predicted = flown = None
    if wanted is not None and satellites == 2:
        predicted = theory.thrust_factor(formation, wanted, j2)
        if predicted:
            flown = _least_flown(formation, earth, span, wanted, predicted)
    return Tandem(flight, label, mean_delta_a, swing, wanted, predicted, flown)


def _fly(formation: Formation, earth: Earth, duration: float | None) -> Flight:
    if duration is None:
        fewest, most = (orbits * formation.orbital_period for orbits in _DEFAULT_ORBITS)
        swing = theory.swing(formation, formation.delta_a) if formation.satellites == 2 else None
        period = swing.period if swing else theory.harmonic_period(formation)
        duration = _DEFAULT_SWINGS * period if math.isfinite(period) else _UNHELD_DURATION
        duration = min(max(duration, fewest), most)
    with progress("Flying the formation") as report:
        return fly(formation, earth, duration, progress=report)


def _least_flown(
    pair: Formation, earth: Earth, duration: float | None, clearance: float, guess: float
) -> float | None:
    """The least multiple of the thrust, near the guess, with which a flight keeps the clearance."""

    def keeps(factor: float) -> bool:
        laws = tuple(replace(law, strength=factor * law.strength) for law in pair.laws)
        flight = _fly(replace(pair, laws=laws), earth, duration)
        return flight.outcome is Outcome.FINISHED and flight.nearest >= clearance

    enough, near = keeps(guess), guess
    for step in _SEARCH_STEPS:
        far = near / step if enough else near * step
        if keeps(far) != enough:
            break
        near = far
    else:
        return near if enough else None
    low, high = sorted((near, far))
    while high / low > _THRUST_PRECISION:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if keeps(middle) else (middle, high)
    return high


def _laws(
    thrust: Quantity | Sequence[Quantity], power: Quantity | Sequence[Quantity], where: Formation
) -> tuple[PowerLaw, ...]:
    thrusts, powers = _listed(thrust), _listed(power)
    if len(thrusts) != len(powers) or not 1 <= len(thrusts) <= MOST_LAWS:
        raise InputError(
            f"give one power for each thrust, and 1 to {MOST_LAWS} of each, "
            f"not {len(thrusts)} of thrust and {len(powers)} of power"
        )
    laws = []
    for size, exponent in zip(thrusts, powers, strict=True):
        k = to_si(exponent, "", "power", at_least=-STEEPEST_POWER, at_most=STEEPEST_POWER)
        if abs(k) < 0.01:
            raise InputError("power must be at least 0.01 from 0, which gives no force")
        push = to_si(size, "m/s^2", "thrust", at_least=0) / ACCELERATION
        laws.append(PowerLaw(push / PowerLaw(1.0, k).thrust(where.size), k))
    if (share := sum(law.thrust(where.size) for law in laws) * where.a**2) > 0.01:
        raise InputError(
            f"thrust is {share:.3g} of gravity at this orbit, but may be 0.01 of it at most; "
            "'10 um/s^2' is typical"
        )
    return tuple(laws)


def _listed(value: Any) -> list[Quantity]:
    return list(value) if hasattr(value, "__len__") and not isinstance(value, str) else [value]


def _check_count(name: str, value: int, least: int, most: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= value <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")


def _check_perigee(formation: Formation) -> None:
    height = (formation.axes.min() * (1 - formation.e) - 1) * LENGTH
    if height <= REENTRY_HEIGHT:
        where = "inside the Earth" if height < 0 else f"under {REENTRY_HEIGHT / 1000:g} km"
        raise InputError(
            f"the lowest perigee is at an altitude of {height / 1000:.0f} km, {where}: "
            "raise the orbit, or lower the eccentricity or delta-a"
        )


def _clearance(clearance: Quantity, pair: Formation) -> float:
    wanted = to_si(clearance, "m", "clearance", above=0) / LENGTH
    if pair.satellites == 2 and wanted >= pair.size:
        raise InputError(
            f"no thrust keeps a clearance above a Δe = {pair.size * LENGTH / 1000:.6g} km, the "
            "relative ellipse's own semi-minor axis: raise the eccentricity or ask for less"
        )
    return wanted


def _duration(duration: Quantity, formation: Formation) -> float:
    orbit = formation.orbital_period * TIME
    seconds = to_si(duration, "s", "duration", at_least=1, own_units={"orbit": orbit})
    if seconds > MOST_ORBITS * orbit:
        raise InputError(f"duration is {seconds / orbit:.6g} orbits; the limit is {MOST_ORBITS}")
    return seconds / TIME


def _earth(
    model: str | None, degree: int | None, path: str | PathLike[str] | None
) -> tuple[Earth, str]:
    harmonics = degree is not None or path is not None
    name = str(model or ("full" if harmonics else "j2")).strip().lower()
    if name not in ("two-body", "j2", "full"):
        raise InputError(f"model must be two-body, j2 or full, not {model!r}")
    if name == "full":
        field = Gravity.choose(degree if harmonics else GRAVITY_DEGREE, path)
        forces = ForceModel(field, sun=True, moon=True)
        return forces, forces.label
    if harmonics:
        raise InputError(f"degree and gravity go with the full model, not with {name}")
    return (J2, "J2") if name == "j2" else (0.0, name)
