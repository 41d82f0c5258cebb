from dataclasses import replace

import pytest

from orbitproof.derive.studies.tandem.swing import any_amplitude
from orbitproof.numeric.earth.constants import J2
from orbitproof.studies.tandem import runs, theory
from orbitproof.studies.tandem.formation import KILOMETRE, PowerLaw
from orbitproof.studies.tandem.runs import STANDARD


@pytest.mark.parametrize(
    ("pair", "harmonic", "unexpanded"),
    [
        (STANDARD, 711.6, 700.3),
        (runs.ONE_THRUSTER, 1006.4, 972.2),
        (runs.CROSSING, 225.0, 205.5),
        (runs.ATTRACTED, 832.9, 832.8),
    ],
)
def test_periods_agree_with_separate_quadrature(pair, harmonic, unexpanded):
    assert theory.harmonic_period(pair) == pytest.approx(harmonic, abs=0.05)
    assert theory.swing(pair, pair.delta_a).period == pytest.approx(unexpanded, abs=0.05)


@pytest.mark.parametrize("metres", [0, 1e-9, 1, 1.9, 2, 10, 50])
def test_a_small_swing_follows_the_derived_series(metres):
    swing = theory.swing(STANDARD, metres / 1000 * KILOMETRE)
    expected = 1 + float(any_amplitude()["shortening"]) * swing.amplitude**2
    assert swing.period / theory.harmonic_period(STANDARD) == pytest.approx(expected, abs=2e-7)


def test_a_square_law_has_one_period_at_every_amplitude():
    pair = replace(STANDARD, laws=(PowerLaw(1e-5, 2),))
    swing = theory.swing(pair, 30 * KILOMETRE)
    assert swing.amplitude > 10
    assert swing.period == pytest.approx(theory.harmonic_period(pair), rel=1e-9)


def test_a_weak_attraction_and_no_thrust_hold_nothing():
    assert theory.swing(runs.ATTRACTED, 20 * KILOMETRE) is None
    assert theory.swing(runs.COASTING, KILOMETRE) is None


@pytest.mark.parametrize("km", [20, 69, 71, 130])
def test_the_least_thrust_gives_just_the_clearance(km):
    factor = theory.thrust_factor(STANDARD, km * KILOMETRE, J2)
    pair = replace(STANDARD, laws=(PowerLaw(factor * 1e-6),))
    swing = theory.swing(pair, theory.mean_delta_a(pair, J2))
    assert swing.nearest / KILOMETRE == pytest.approx(km, rel=1e-8)


def test_the_thrusts_own_ripple_limits_the_clearance():
    assert theory.thrust_factor(STANDARD, 139.9 * KILOMETRE, J2) is None
