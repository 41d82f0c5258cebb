"""What is claimed about a pair on one track. Thresholds of qualitative claims are set here."""

from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp

from orbitproof.claims.measured import all_of, at_least, at_most, has_order, vanishes, within
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.methods.lie import TAU
from orbitproof.derive.studies import track as derived
from orbitproof.derive.studies.earth import POSITION, n0
from orbitproof.studies.study import StudyClaim
from orbitproof.studies.track import precise_runs, runs

FULL_PRECISION = 1e-15  # a few roundings of a double
LOST_PRECISION = 1e-8  # half of a double's digits
ABOUT = 3  # "about nτ" is within this factor
SAME_TRACK = 1e-8  # of the distance: 2 mm in the paper's example
HIGH_ORBIT_FACTOR = 10
HIGH_RADIUS = 4 * runs.GEOSTATIONARY  # where the Earth turns much faster than the satellite
CAUSES = "state", "force model"


def lie_series(full: bool) -> Judgement:
    parts = [
        has_order(
            f"The error of the {name} series cut after τ^{n}",
            precise_runs.DELAYS,
            errors,
            n + 1,
            noise=precise_runs.NOISE,
            exactly=True,
        )
        for name in precise_runs.EXPANSIONS
        for n, errors in precise_runs.truncation_errors(name).items()
    ]
    reach = ", ".join(
        f"{max(precise_runs.truncation_errors(name))} ({name})" for name in precise_runs.EXPANSIONS
    )
    summary = f"Cut after τ^N, the error is of order N + 1 for every N up to {reach}."
    return replace(all_of(*parts, summary=summary), order=None)


def relative_position(full: bool) -> Judgement:
    # Equation (3) as printed, and the definition of the pair in Earth-fixed axes.
    later, inverse = POSITION + derived.SHIFT, derived.rotation(n0 * TAU).T
    printed = inverse * (later - POSITION) + (inverse - sp.eye(3)) * POSITION
    now, then = derived.rotation(n0 * derived.t), derived.rotation(n0 * (derived.t + TAU))
    defined = now * (then.T * later - now.T * POSITION)
    return all_of(
        vanishes("Equation (3) less its definition", printed - defined, proof=derived.same_track()),
        at_most(
            "Its relative error against integration in Earth-fixed axes",
            precise_runs.equation_three_error(),
            1e4 * precise_runs.NOISE,
            error=100 * precise_runs.NOISE,
        ),
    )


def rotation_eigenvalue(full: bool) -> Judgement:
    printed = 2 * sp.sin(n0 * TAU / 2)
    return vanishes(
        "The largest modulus squared, less the square of 2 sin(n0 τ/2),",
        derived.same_track()["modulus"] ** 2 - printed**2,
        proof=derived.same_track(),
    )


def cancellation(full: bool) -> Judgement:
    summed, subtracted = precise_runs.rounding_errors()
    seconds = precise_runs.SHRINKING_DELAYS / runs.MEAN_MOTION
    noise = precise_runs.NOISE / precise_runs.SHRINKING_DELAYS.min()
    return all_of(
        at_most(
            "For τ from 1 s to 1 ns, the series' worst relative error in doubles",
            summed[seconds < 2].max(),
            FULL_PRECISION,
            error=noise,
        ),
        at_least("That of subtraction", subtracted.max(), LOST_PRECISION, error=noise),
    )


def error_reduction(full: bool) -> Judgement:
    parts, factors = [], []
    for radius, small in ((runs.SEMI_MAJOR_AXIS, "nτ"), (HIGH_RADIUS, "n0τ")):
        scale = runs.leading_rate(radius) * runs.DELAYS
        for cause in CAUSES:
            ratio = runs.error_ratios(full, cause, radius)
            what = f"At {radius / 1e3:.0f} km, for a wrong {cause}, relative over absolute error"
            factor, error = ratio.value / scale, ratio.error / scale
            worst = np.abs(np.log(factor)).argmax()
            parts.append(
                within(f"{what} over {small}", factor[worst], 1 / ABOUT, ABOUT, error=error[worst])
            )
            factors.append(f"{factor[worst]:.2f} {small}")
    summary = (
        "Relative over absolute error is {} for a wrong state and {} for a wrong force model at "
        "7400 km, and {} and {} at four geostationary radii (claimed: within a factor of {})."
    )
    return all_of(*parts, summary=summary.format(*factors, ABOUT))


def distance(full: bool) -> Judgement:
    found = runs.distance_range()
    least, greatest, error = (
        found.value.min() / 1e3,
        found.value.max() / 1e3,
        found.error.max() / 1e3,
    )
    return all_of(
        at_least("The least distance", least, 160, error=error, unit="km"),
        at_most("The greatest", greatest, 200, error=error, unit="km"),
    )


def autonomous_forces(full: bool) -> Judgement:
    fixed, moving = (
        {name: runs.track_miss(forces) for name, forces in group.items()}
        for group in runs.single_forces(full)
    )

    def judged(test: Any, misses: dict[str, runs.Measured]) -> list[Judgement]:
        return [
            test(f"Under {name}, the miss over the distance", m.value, SAME_TRACK, error=m.error)
            for name, m in misses.items()
        ]

    summary = (
        f"In a day the second satellite strays by at most "
        f"{max(float(m.value) for m in fixed.values()):.1g} of the distance (threshold: "
        f"{SAME_TRACK:g}). As a control, forces not fixed to the Earth give "
        f"{min(float(m.value) for m in moving.values()):.1g} or more."
    )
    return all_of(*judged(at_most, fixed), *judged(at_least, moving), summary=summary)


def high_orbits(full: bool) -> Judgement:
    miss = runs.sun_and_moon_miss()
    ends = [0, np.abs(runs.RADII - 2 * runs.GEOSTATIONARY).argmin()]
    low, high = miss.value[ends]
    return at_least(
        f"The miss over the distance is {low:.2g} at 7400 km and {high:.2g} at twice the "
        "geostationary radius. Their ratio",
        high / low,
        HIGH_ORBIT_FACTOR,
        error=high / low * np.sum(miss.error[ends] / miss.value[ends]),
    )


def break_even(full: bool) -> Judgement:
    radius, error = np.array(runs.break_even()) / runs.GEOSTATIONARY
    what = "The radius at which the Sun and Moon's miss equals J2's effect on the pair"
    return within(what, radius, 1 / 2, 2, error=error, unit="geostationary radii")


_OUR_ORBIT = "We take e = 0.01, i = 60°, and a day from 1 January 2000."

CLAIMS = (
    StudyClaim(
        "track/lie-series",
        "Cut after τ^N, the Lie series has an error of order N + 1",
        "ours",
        lie_series,
    ),
    StudyClaim(
        "track/relative-position",
        "Equation (3) gives the relative position",
        "paper",
        relative_position,
        "The Earth turns uniformly about a fixed pole.",
    ),
    StudyClaim(
        "track/rotation-eigenvalue",
        "The largest eigenvalue of A⁻¹(τ) - E has the modulus 2 sin(n0 τ/2)",
        "paper",
        rotation_eigenvalue,
        "For τ from 0 to a sidereal day, where the sine is not negative.",
    ),
    StudyClaim(
        "track/cancellation",
        "The series keeps its digits as τ shrinks, where subtraction loses them",
        "paper",
        cancellation,
    ),
    StudyClaim(
        "track/error-reduction",
        "Errors of state and of the force model shrink by about nτ or n0τ",
        "paper",
        error_reduction,
        "The error is one that both satellites share: the pair is taken to be on one track. An "
        f"error in placing the second satellite alone does not shrink. {_OUR_ORBIT}",
    ),
    StudyClaim(
        "track/distance",
        "With a = 7400 km, e = 0.01 and τ = 25 s the distance stays from 160 to 200 km",
        "paper",
        distance,
        "The paper gives no inclination or perigee, so all are tried, in two-body motion.",
    ),
    StudyClaim(
        "track/autonomous-forces",
        "The geopotential, drag, relativity and the Lorentz force keep the shared track",
        "paper",
        autonomous_forces,
        "The satellites are alike, the air and the dipole turn with the Earth, and relativity is "
        f"Schwarzschild's term. {_OUR_ORBIT}",
    ),
    StudyClaim(
        "track/high-orbits",
        "The Sun and Moon spoil the shared track far more above the geostationary orbit",
        "paper",
        high_orbits,
        f"The paper gives no figure; we ask for a factor of {HIGH_ORBIT_FACTOR}. {_OUR_ORBIT}",
    ),
    StudyClaim(
        "track/break-even",
        "The advantage ends near the geostationary orbit",
        "paper",
        break_even,
        "We put its end where the forces that the pair does not share do as much as the largest "
        f"perturbation that it does share, and read near as within a factor of 2. {_OUR_ORBIT}",
    ),
)
