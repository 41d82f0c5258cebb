from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from orbitproof.numeric.earth.constants import J2
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.kepler import propagate_kepler
from orbitproof.studies.tandem import measures, runs
from orbitproof.studies.tandem.flight import distances, fly
from orbitproof.studies.tandem.formation import KILOMETRE, LENGTH
from orbitproof.studies.tandem.runs import STANDARD


@pytest.mark.parametrize(
    ("row", "period", "nearest", "farthest"),
    [
        (0, 711.7, 140, 288),
        (1, 699.5, 109, 432),
        (2, 970.7, 70, 490),
        (3, 208.1, 0, 73),
        (4, 706.0, 128, 377),
        (5, 992.5, 115, 417),
        (6, None, None, 14128),
        (7, 832.4, None, None),
    ],
)
def test_the_table_of_periods_over_the_papers_span(row, period, nearest, farthest):
    """The expected figures are from heyoka, with the distances sampled and rounded to 1 km."""
    which = runs.case(*runs.TABLE[row], full=True)
    flight = fly(which.formation, which.earth, which.duration)
    if period is not None:
        assert measures.period(flight) == pytest.approx(period, rel=0.002)
        assert runs.predicted(which).period == pytest.approx(period, rel=0.002)
    if nearest is not None:
        assert flight.nearest / KILOMETRE == pytest.approx(nearest, abs=1)
    if farthest is not None:
        assert flight.farthest / KILOMETRE == pytest.approx(farthest, abs=1)


def test_the_mean_delta_a_accounts_for_the_thrusts_ripple():
    """Without the ripple this swing would be a fifth of the size that is flown."""
    which = runs.case(runs.SMALL_SWING, runs.TWO_BODY, full=False)
    flown = measures.amplitude(runs.flight(which))
    assert runs.predicted(which).amplitude == pytest.approx(flown, rel=0.1)


def test_the_closest_approach_is_found_between_samples():
    pair = replace(runs.COASTING, delta_a=0.0)
    flight = fly(pair, 0.0, 0.8 * pair.orbital_period, start=propagate_kepler(pair.start(), 1, 1))

    def apart(t):
        return distances(propagate_kepler(pair.start(), 1 + t, 1)[None]).item()

    least = minimize_scalar(apart, bounds=(1, 4), options={"xatol": 1e-9})
    assert flight.nearest == pytest.approx(least.fun, rel=1e-11)
    assert flight.nearest_time == pytest.approx(least.x, abs=1e-5)
    assert distances(flight.states).min() > flight.nearest * (1 + 1e-7)


def test_both_integrators_fly_the_same_noisy_pair():
    pair, gravity = replace(STANDARD, noise=0.1, seed=3), Gravity.zonal(2)
    taylor = fly(pair, J2 * (gravity.radius / LENGTH) ** 2, 100)
    collocation = fly(pair, ForceModel(gravity), 100)
    assert np.abs(taylor.states - collocation.states).max() * LENGTH < 1e-3
    assert taylor.nearest == pytest.approx(collocation.nearest, rel=1e-8)


def test_noise_follows_its_seed():
    ends = [fly(replace(STANDARD, noise=0.1, seed=s), J2, 50).states[-1] for s in (1, 1, 2)]
    assert np.array_equal(ends[0], ends[1])
    assert np.abs(ends[0] - ends[2]).max() * LENGTH > 1


def test_the_spectral_peak_is_the_strongest_period():
    t = np.arange(0, 5000, 2.7)
    signal = 3 + np.sin(2 * np.pi * t / 613 + 1) + 0.5 * np.sin(2 * np.pi * t / 47)
    assert measures.spectral_peak(t, signal) == pytest.approx(613, rel=1e-4)
    assert np.isnan(measures.spectral_peak(t[:300], signal[:300]))
    assert np.isnan(measures.spectral_peak(t, t))
