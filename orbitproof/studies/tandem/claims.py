"""The claims of the tandem study."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import sympy as sp

from orbitproof.claims.files import read_claims
from orbitproof.claims.measured import all_of, at_least, at_most, has_order, vanishes
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.derive.studies.tandem import distance, swing, symbols
from orbitproof.derive.typeset import latex
from orbitproof.numeric.earth.constants import J2
from orbitproof.numeric.errors import NumericError
from orbitproof.studies.study import GRAVITY_DEGREE, StudyClaim
from orbitproof.studies.tandem import measures, runs, theory
from orbitproof.studies.tandem.flight import Flight
from orbitproof.studies.tandem.formation import KILOMETRE
from orbitproof.studies.tandem.runs import ONE_THRUSTER, STANDARD, TWO_BODY, Case, case

# What the paper's words are taken to mean. Shares are in per cent.
FEW_PER_CENT = 5
SIMILAR_SIZE = 25
COPLANAR = 0.1  # of Δe, in radians
TOGETHER = 10 * STANDARD.a * STANDARD.e / KILOMETRE
NOISE = 0.1
# Our own predictions are first order in e, so they may err by a few times e.
PREDICTED_PERIOD = 1
PREDICTED_DISTANCE = 5

_ROUNDING = 1e-15


def mean_distance(full: bool) -> Judgement:
    derivation = distance.mean_distance()
    parts = all_of(
        has_order("The series' error in s", *runs.series_errors(), 6, noise=_ROUNDING),
        has_order(
            "The error in e against Kepler orbits", *runs.ellipse_errors(), 3, noise=_ROUNDING
        ),
        read_claims(Path(__file__).with_name("averages.toml"))["mean distance"].judge(),
    )
    return replace(parts, derived=latex(derivation["series"]), proof=derivation)


def period(full: bool) -> Judgement:
    cases = runs.amplitude_sweep(full)
    largest = max(measures.amplitude(runs.flight(each)) for each in cases)
    what = (
        f"The harmonic period's largest error, over {cases[0].span} of two-body flight at "
        f"{len(cases)} amplitudes of s up to {largest:.2f},"
    )
    judgement = _periods(what, cases, _harmonic, FEW_PER_CENT)
    return replace(judgement, evidence={**judgement.evidence, "periods": runs.table(full)})


def any_power(full: bool) -> Judgement:
    derivation = distance.any_power()
    judgement = vanishes("What the proof leaves over", derivation["residuals"], proof=derivation)
    summary = (
        "Integration by parts makes c(k) the mean of k² sin²ψ Δ^(k-2), which is never negative "
        "and is positive at ψ = π/2."
    )
    return replace(all_of(judgement, summary=summary), derived=latex(derivation["curvature"]))


def attraction(full: bool) -> Judgement:
    which = case(runs.ATTRACTED, TWO_BODY, full)
    what = f"The harmonic period's error over {which.span}"
    return _periods(what, [which], _harmonic, FEW_PER_CENT)


def any_amplitude(full: bool) -> Judgement:
    cases = [*runs.amplitude_sweep(full), *(case(f, J2, full) for f in (STANDARD, ONE_THRUSTER))]

    def range_error(which: Case, flight: Flight) -> float:
        predicted = runs.predicted(which)
        misses = predicted.nearest - flight.nearest, predicted.farthest - flight.farthest
        return 100 * max(map(abs, misses)) / flight.formation.size

    hardest = max(cases, key=lambda which: range_error(which, runs.flight(which)))
    worst, error = runs.measure(partial(range_error, hardest), hardest)
    return all_of(
        _periods(
            f"Over {len(cases)} flights of {cases[0].span}, the period's largest error",
            cases,
            lambda which: runs.predicted(which).period,
            PREDICTED_PERIOD,
        ),
        at_most("That of the distances", worst, PREDICTED_DISTANCE, error=error, unit="% of a Δe"),
    )


def j2_drops_out(full: bool) -> Judgement:
    derivation = swing.frequency()
    residual = sp.Matrix([derivation["j2_torque"], derivation["j2_factor"].subs(symbols.j2, 0) - 1])
    oblate, spherical = case(STANDARD, J2, full), case(STANDARD, TWO_BODY, full)
    change, error = _period_change(oblate, spherical)
    return all_of(
        vanishes("J2's part in the torque on θ", residual, proof=derivation),
        at_most(
            f"Its change to the period over {oblate.span}",
            change,
            FEW_PER_CENT,
            error=error,
            unit="%",
        ),
    )


def relative_eccentricity(full: bool) -> Judgement:
    which = case(STANDARD, J2, full)
    each, relative = measures.eccentricities(runs.flight(which))

    def spread(part: int) -> tuple[float, float]:
        def least(flight: Flight) -> float:
            values = measures.eccentricities(flight)[part]
            return float(np.min(100 * np.ptp(values, axis=0) / values.mean(axis=0)))

        return runs.measure(least, which)

    (varies, its_error), (steady, error) = spread(0), spread(1)
    steady_what = (
        f"Over {which.span}, Δe keeps from {relative.min():.5f} to {relative.max():.5f}: its range"
    )
    varies_what = f"Each e goes from {each.min():.4f} to {each.max():.4f}: its range"
    return all_of(
        at_most(steady_what, steady, FEW_PER_CENT, error=error, unit="%"),
        at_least(varies_what, varies, FEW_PER_CENT, error=its_error, unit="%"),
    )


def coplanar(full: bool) -> Judgement:
    def largest(flight: Flight) -> float:
        return float(measures.tilt(flight).max() / flight.formation.delta_e)

    which = case(STANDARD, J2, full)
    angle, error = runs.measure(largest, which)
    what = f"With two thrusters and J2, the largest angle between the planes in {which.span}"
    judgement = at_most(what, angle, COPLANAR, error=error, unit="Δe")
    real = runs.real_case(full)
    lopsided, perturbed = (largest(runs.flight(c)) for c in (case(ONE_THRUSTER, J2, full), real))
    summary = (
        f"{judgement.summary} With one thruster it reaches {lopsided:.2g} Δe, and with two in "
        f"{real.span} of {real.model} it reaches {perturbed:.2g} Δe."
    )
    evidence = {**judgement.evidence, "one_thruster": lopsided, "full_model": perturbed}
    return replace(judgement, summary=summary, evidence=evidence)


def bounded(full: bool) -> Judgement:
    parts = []
    for formation, words, test in (
        (STANDARD, f"Over {case(STANDARD, J2, full).span}, the greatest distance", at_most),
        (ONE_THRUSTER, "With one thruster it", at_most),
        (runs.COASTING, "Without thrust it", at_least),
    ):
        far, error = runs.measure(lambda f: f.farthest / KILOMETRE, case(formation, J2, full))
        parts.append(test(words, far, TOGETHER, error=error, unit="km"))
    return all_of(*parts)


def full_field(full: bool) -> Judgement:
    try:
        forces = runs.real_earth(full)
    except NumericError as missing:
        return Judgement(Verdict.UNDECIDED, f"{missing}.")
    real = case(STANDARD, forces, full)
    oblate = replace(real, earth=J2)
    change, blur = _period_change(real, oblate)

    def period_change(first: Flight, second: Flight) -> float:
        return 100 * (measures.period(first) / measures.period(second) - 1)

    def amplitude_change(first: Flight, second: Flight) -> float:
        return 100 * abs(measures.amplitude(first) / measures.amplitude(second) - 1)

    signed, error = runs.measure(period_change, real, oblate)
    growth, its_error = runs.measure(amplitude_change, real, oblate)
    lag = 360 * real.duration / runs.period(real)[0] * signed / 100
    what = f"With {forces.label}, over {real.span}, the change of period from the J2 model"
    judgement = all_of(
        at_most(what, change, FEW_PER_CENT, error=blur + error, unit="%"),
        at_most("That of the amplitude", growth, SIMILAR_SIZE, error=its_error, unit="%"),
    )
    summary = (
        f"{judgement.summary} The phase ends {abs(lag):.3g}° {'behind' if lag > 0 else 'ahead'}."
    )
    if forces.gravity.degree < GRAVITY_DEGREE:
        summary += " Degree 36 was not tried: it needs pip install 'orbitproof[earth]'."
    evidence = {**judgement.evidence, "phase_lag_degrees": lag, "model": forces.label}
    return replace(judgement, summary=summary, evidence=evidence)


def cluster(full: bool) -> Judgement:
    parts = []
    for count in (3, 6):
        which = case(runs.cluster(count), J2, full)
        size, error = runs.measure(_size, which)
        what = (
            f"Over {which.span}, {count} satellites come within "
            f"{runs.flight(which).nearest / KILOMETRE:.2g} km of each other; their greatest "
            "distance from the centre"
        )
        parts.append(at_most(what, size, TOGETHER, error=error, unit="km"))
    return all_of(*parts)


def pointing_noise(full: bool) -> Judgement:
    parts = []
    for count in (3, 6) if full else (3,):
        noisy, exact = (case(runs.cluster(count, noise), J2, full) for noise in (NOISE, 0.0))
        change, error = runs.measure(lambda a, b: 100 * abs(_size(a) / _size(b) - 1), noisy, exact)
        what = f"For {count} satellites over {noisy.span}, the change of the largest size"
        parts.append(at_most(what, change, SIMILAR_SIZE, error=error, unit="%"))
    return all_of(*parts)


def _periods(
    what: str, cases: list[Case], predict: Callable[[Case], float], bound: float
) -> Judgement:
    measured, blur = np.array([runs.period(each) for each in cases]).T
    errors = 100 * np.abs([predict(each) for each in cases] / measured - 1)
    return at_most(what, errors.max(), bound, error=100 * (blur / measured).max(), unit="%")


def _period_change(which: Case, base: Case) -> tuple[float, float]:
    (first, blur), (second, its_blur) = runs.period(which), runs.period(base)
    return 100 * abs(first / second - 1), 100 * (blur + its_blur) / second


def _harmonic(which: Case) -> float:
    return theory.harmonic_period(which.formation)


def _size(flight: Flight) -> float:
    return float(measures.radius(flight).max() / KILOMETRE)


CLAIMS = (
    StudyClaim(
        "tandem/mean-distance",
        "The mean distance is a Δe (4E/π + (4E - K) s²/6π + ...), with s = θ/Δe",
        "paper",
        mean_distance,
        "E and K are the complete elliptic integrals of parameter 3/4. The ellipse is first order "
        "in e, and the terms of second order average to zero.",
    ),
    StudyClaim(
        "tandem/period",
        "The harmonic period is right to 5 % while the amplitude of s stays under 1.5",
        "paper",
        period,
        "The paper says a few per cent. The measured period is that of the highest peak in θ's "
        "spectrum, under a Hann window.",
    ),
    StudyClaim(
        "tandem/any-power",
        "Every power law holds the pair together: c(k) > 0 for every k ≠ 0",
        "paper",
        any_power,
        "The paper shows this by a plot. The proof is ours.",
    ),
    StudyClaim(
        "tandem/attraction",
        "An inverse-square attraction gives the harmonic period too, to 5 %",
        "paper",
        attraction,
        "With ε = 1e-9 and Δa = 10 m.",
    ),
    StudyClaim(
        "tandem/any-amplitude",
        "The unexpanded average gives the period to 1 %, and the range of distance to 5 % of a Δe",
        "ours",
        any_amplitude,
        "For amplitudes of s up to 1.5. It starts from the mean Δa, which J2 and the thrust shift.",
    ),
    StudyClaim(
        "tandem/j2-drops-out",
        "Secular J2 leaves θ's equation alone at leading order",
        "paper",
        j2_drops_out,
        "The flights start from the same osculating elements, so J2 changes their mean Δa, and "
        "with it the amplitude.",
    ),
    StudyClaim(
        "tandem/relative-eccentricity",
        "Δe stays nearly constant while each e varies",
        "paper",
        relative_eccentricity,
        "Nearly constant is taken as a range under 5 % of the mean, in the J2 model.",
    ),
    StudyClaim(
        "tandem/coplanar",
        "Under J2, with two thrusters, the orbit planes stay within 0.1 Δe radians of each other",
        "paper",
        coplanar,
        "The paper says almost coplanar; the bound is ours. It is judged on the standard case in "
        "the J2 model, for which the paper says so. Other cases need not keep that bound.",
    ),
    StudyClaim(
        "tandem/bounded",
        "The pair stays together for 2.6 years, with two thrusters or one",
        "paper",
        bounded,
        "Together is taken as within 10 a e, in the J2 model. A coasting pair is the control.",
    ),
    StudyClaim(
        "tandem/full-field",
        "Degree 36, Sun and Moon change θ's period by under 5 % and its amplitude by under 25 %",
        "paper",
        full_field,
        "The paper says that the motion is very similar to the J2 model's; the bounds are ours. "
        "The flight starts at J2000.",
    ),
    StudyClaim(
        "tandem/cluster",
        "Three and six satellites, each pushed away from the others' mean direction, stay together",
        "paper",
        cluster,
        "Within 10 a e of their centre, in the J2 model, with semi-major axes that rise evenly by "
        "1 km. Staying together is not staying apart: nothing keeps the six from colliding.",
    ),
    StudyClaim(
        "tandem/pointing-noise",
        "Noise of 0.1 in each direction cosine changes the cluster's largest size by under 25 %",
        "paper",
        pointing_noise,
        "The paper saw no noticeable effect; the bound is ours. Each error is normal, seeded, and "
        "held for one orbit.",
    ),
)
