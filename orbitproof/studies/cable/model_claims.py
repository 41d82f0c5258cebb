"""Our own results, on which the cable tool rests."""

import math

from orbitproof.claims.measured import all_of, at_least, at_most, vanishes
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.studies.cable import equations, motion
from orbitproof.derive.studies.cable.symbols import SX, k
from orbitproof.generated import cable
from orbitproof.studies.cable import runs
from orbitproof.studies.cable.hybrid import Change
from orbitproof.studies.cable.paper_claims import steady_jacobi
from orbitproof.studies.convergence import order_of
from orbitproof.studies.study import StudyClaim

SLACK_AGREEMENT = 1e-8  # degrees
GROWTH_AGREEMENT = 0.01


def free_swing(full: bool) -> Judgement:
    swing = motion.free_swing()
    spherical = {SX: equations.circular()["stiffness"][0].subs(k, 0)}
    residuals = [swing[name].xreplace(spherical) - 3 for name in ("frequency_squared", "hanging")]
    return vanishes(
        "The difference from 3 of the squared frequency, and of the tension,",
        residuals,
        proof=swing,
    )


def slack_amplitude(full: bool) -> Judgement:
    found, uncertainty = map(math.degrees, runs.slack_amplitude())
    derived = math.degrees(cable.slack_amplitude(3)[0])
    what = f"Simulation finds {found:.6f}°. Its difference from the derived amplitude"
    return at_most(what, abs(found - derived), SLACK_AGREEMENT, error=uncertainty, unit="degrees")


def elastic_jerks(full: bool) -> Judgement:
    steady = steady_jacobi(False, full)
    slacks = runs.elastic_run(False, 10).events(Change.SLACK)
    went_slack = at_least("The number of times that it goes slack", len(slacks), 1, error=0)
    return all_of(steady, went_slack, summary=steady.summary)


def averaging_taut(full: bool) -> Judgement:
    return order_of("The error in the mean angle and tension", runs.forced_swing_errors(), 2)


def averaging_loose(full: bool) -> Judgement:
    measured, scatter = runs.resonant_growth()
    model = runs.resonant_runs()[0].model
    derived = abs(cable.resonant_growth(model.solar, model.shadow)[0])
    what = (
        f"The averaged model's radial error grows by {measured / model.solar:.4f} b a radian. "
        "The relative difference from the derived rate"
    )
    return at_most(what, abs(measured / derived - 1), GROWTH_AGREEMENT, error=scatter / derived)


def inertial_frame(full: bool) -> Judgement:
    return order_of("The error, in cable lengths,", runs.inertial_errors(), 1)


def elliptic_equations(full: bool) -> Judgement:
    return order_of("The error, in cable lengths,", runs.elliptic_errors(), 1)


CLAIMS = (
    StudyClaim(
        "cable/free-swing",
        "An unperturbed cable swings at √3 n, and hangs with the tension 3 m n² L",
        "ours",
        free_swing,
    ),
    StudyClaim(
        "cable/slack-amplitude",
        "A free swing first goes slack at the derived amplitude, asin √(5/6)",
        "ours",
        slack_amplitude,
    ),
    StudyClaim(
        "cable/elastic-jerks",
        "The derived Jacobi integral lasts through taut swings, slack and elastic jerks",
        "ours",
        elastic_jerks,
        f"The averaged model, released taut at {math.degrees(runs.WIDE_SWING):g}°.",
    ),
    StudyClaim(
        "cable/averaging-taut",
        "On a taut cable, averaging gives the mean angle and tension with error of order 2",
        "ours",
        averaging_taut,
        "The order is in the solar force. The means are those of the swing that repeats each "
        "orbit.",
    ),
    StudyClaim(
        "cable/averaging-fails-loose",
        "On a loose cable averaging fails: sunlight is resonant, and X grows at the derived rate",
        "ours",
        averaging_loose,
        "Ten orbits of a spherical Earth. Oblateness detunes the resonance only after about a "
        "hundred, in a low orbit.",
    ),
    StudyClaim(
        "cable/inertial-frame",
        "The circular model matches two point masses under J2, with error of order 1 in L/R",
        "ours",
        inertial_frame,
        "One and a half orbits with sunlight, shadow and drag: taut, slack, a jerk, and taut "
        "again.",
    ),
    StudyClaim(
        "cable/elliptic-equations",
        "The derived elliptic equations match two point masses, with error of order 1 in L/R",
        "ours",
        elliptic_equations,
        f"One loose orbit of eccentricity {runs.ECCENTRICITY}, with sunlight and drag. The Earth "
        "is "
        "a sphere, so that the centre of mass keeps to its ellipse.",
    ),
)
