"""The flights that the claims and plots share, and the numerical error of what they show."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.spatial.transform import Rotation

from orbitproof.generated import tandem as generated
from orbitproof.numeric.earth.constants import DAY, J2, YEAR
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.elements import Equinoctial
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array, Outcome
from orbitproof.progress import progress
from orbitproof.studies.study import GRAVITY_DEGREE, GRAVITY_FILE
from orbitproof.studies.tandem import measures, theory
from orbitproof.studies.tandem.flight import Earth, Flight, fly
from orbitproof.studies.tandem.formation import KILOMETRE, TIME, Formation, PowerLaw

PAPER_DURATION = 1e5
PAIR_DURATION, REAL_EARTH_DURATION, CLUSTER_DURATION = 6e3, 2.5e3, 1.5e3
TWO_BODY = 0.0
# The twin is the looser, so that the difference overstates the error.
_TOLERANCE = 1e-10
_ROUGH_TOLERANCE = 1e-9

STANDARD = Formation()
SMALL_SWING = replace(STANDARD, delta_a=0.01 * KILOMETRE)
ONE_THRUSTER = replace(STANDARD, thrusters=1)
COASTING = replace(STANDARD, thrusters=0)
CROSSING = replace(STANDARD, e=0.001)
ATTRACTED = replace(SMALL_SWING, laws=(PowerLaw(1e-9, -1),))

TABLE = (
    (SMALL_SWING, TWO_BODY),
    (STANDARD, TWO_BODY),
    (ONE_THRUSTER, TWO_BODY),
    (CROSSING, TWO_BODY),
    (STANDARD, J2),
    (ONE_THRUSTER, J2),
    (COASTING, J2),
    (ATTRACTED, TWO_BODY),
)


@dataclass(frozen=True)
class Case:
    formation: Formation
    earth: Earth
    duration: float

    @property
    def model(self) -> str:
        if isinstance(self.earth, ForceModel):
            return self.earth.label
        return "J2" if self.earth else "two-body"

    @property
    def span(self) -> str:
        seconds = self.duration * TIME
        return f"{seconds / YEAR:.1f} years" if seconds > YEAR else f"{seconds / DAY:.0f} days"


def case(formation: Formation, earth: Earth, full: bool) -> Case:
    if isinstance(earth, ForceModel):
        short = REAL_EARTH_DURATION
    else:
        short = PAIR_DURATION if formation.satellites == 2 else CLUSTER_DURATION
    return Case(formation, earth, PAPER_DURATION if full else short)


def cluster(satellites: int, noise: float = 0.0) -> Formation:
    return replace(STANDARD, satellites=satellites, delta_a=-KILOMETRE, noise=noise)


@cache
def real_earth(full: bool) -> ForceModel:
    """The paper's model. Only a default audit may fall back on the built-in zonal field."""
    try:
        gravity = Gravity.choose(GRAVITY_DEGREE, GRAVITY_FILE.get())
    except NumericError:
        if full or GRAVITY_FILE.get():
            raise
        gravity = Gravity.zonal(6)
    return ForceModel(gravity, sun=True, moon=True)


@cache
def real_case(full: bool) -> Case:
    """The standard case in the fullest model at hand, for figures that name their model."""
    try:
        return case(STANDARD, real_earth(full), full)
    except NumericError:
        return case(STANDARD, ForceModel(Gravity.zonal(6), sun=True, moon=True), full)


@cache
def flight(which: Case, twin: bool = False) -> Flight:
    """A case, flown once. Its twin is the same motion with other numerical errors.

    The Taylor engine's error is rounding, so its twin is turned about the pole, which changes
    nothing else. The real Earth has no such symmetry, so there the tolerance is loosened.
    """
    start, tol = which.formation.start(), None
    if isinstance(which.earth, ForceModel):
        tol = _ROUGH_TOLERANCE if twin else _TOLERANCE
    elif twin:
        start = Rotation.from_rotvec([0, 0, 1]).apply(start.reshape(-1, 3))
    with progress("Flying the formation") as report:
        run = fly(
            which.formation, which.earth, which.duration, start=start, tol=tol, progress=report
        )
    if run.outcome is not Outcome.FINISHED:
        raise NumericError(f"the flight ended early, at t = {run.end:g}: {run.outcome}")
    return run


def measure(statistic: Callable[..., float], *cases: Case) -> tuple[float, float]:
    """A statistic of the cases' flights, and its error.

    That is how far it moves on their twins' even or odd samples, so it covers the sampling too.
    """
    value = statistic(*(flight(each) for each in cases))
    twins = [flight(each, twin=True) for each in cases]
    again = [
        statistic(*(replace(each, t=each.t[half], states=each.states[half]) for each in twins))
        for half in (slice(0, None, 2), slice(1, None, 2))
    ]
    return float(value), float(np.abs(np.subtract(again, value)).max())


@cache
def period(which: Case) -> tuple[float, float]:
    """The period of θ, and how far it moves when the last tenth of the flight is left out.

    A finite window blurs a period far more than the integration does.
    """
    whole = measures.period(flight(which))
    return whole, abs(measures.period(flight(which), 0.9) - whole)


@cache
def predicted(which: Case) -> theory.Swing:
    """The swing that the theory gives a pair which it holds together."""
    assert isinstance(which.earth, float)
    swing = theory.swing(which.formation, theory.mean_delta_a(which.formation, which.earth))
    assert swing is not None
    return swing


def amplitude_sweep(full: bool) -> list[Case]:
    """Two-body pairs whose amplitude of s runs from 0.01 to about 1.5."""
    between = [replace(STANDARD, delta_a=km * KILOMETRE) for km in (0.25, 0.5)]
    return [case(each, TWO_BODY, full) for each in (SMALL_SWING, *between, STANDARD, ONE_THRUSTER)]


def table(full: bool) -> list[dict[str, float | str | None]]:
    """Measured and predicted periods, in time units, and the range of distance."""
    rows = []
    for formation, j2 in TABLE:
        which, swing = case(formation, j2, full), theory.swing(formation, formation.delta_a)
        row: dict[str, float | str | None] = {
            "model": which.model,
            "power": formation.laws[0].power,
            "thrusters": formation.thrusting,
            "e": formation.e,
            "delta_a_km": round(formation.delta_a / KILOMETRE, 9),
            "measured": period(which)[0] if swing else None,
            "harmonic": theory.harmonic_period(formation) if swing else None,
            "unexpanded": swing.period if swing else None,
            "unexpanded_from_mean_delta_a": predicted(which).period if swing else None,
            "nearest_km": flight(which).nearest / KILOMETRE,
            "farthest_km": flight(which).farthest / KILOMETRE,
        }
        rows.append(row)
    return rows


# Both means below are of analytic periodic functions, so this many nodes leave only rounding.
_TURN = np.linspace(0, 2 * np.pi, 256, endpoint=False)


def ellipse_mean(s: float) -> float:
    """The mean distance on the relative ellipse, over a Δe, by quadrature."""
    return float(np.mean(generated.ellipse_distance(_TURN, s)[0]))


def kepler_mean(e: float, s: float) -> float:
    """An independent reference: the same for two exact Kepler orbits, one of them circular."""
    eccentric = Equinoctial(1.0, e, mean_longitude=_TURN + s * e).state(1.0)
    circular = Equinoctial(1.0, mean_longitude=_TURN).state(1.0)
    return float(np.linalg.norm((eccentric - circular)[:, :3], axis=1).mean() / e)


def series_errors() -> tuple[Array, Array]:
    """Values of s, and the error there of the series for the mean distance."""
    sizes = 0.8 / 2.0 ** np.arange(5)
    return sizes, np.abs(generated.mean_distance(sizes)[0] - [ellipse_mean(s) for s in sizes])


def ellipse_errors(s: float = 0.7) -> tuple[Array, Array]:
    """Eccentricities, and the error there of the ellipse's mean distance, in units of a."""
    sizes = 0.08 / 2.0 ** np.arange(6)
    return sizes, np.array([e * abs(kepler_mean(e, s) - ellipse_mean(s)) for e in sizes])
