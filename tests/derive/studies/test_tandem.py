"""The expected figures were computed separately, with mpmath."""

import pytest
import sympy as sp

from orbitproof.claims.measured import vanishes
from orbitproof.derive.studies import tandem
from orbitproof.derive.studies.tandem import distance, oblateness, swing
from orbitproof.derive.studies.tandem.symbols import (
    a,
    delta_e,
    e,
    inclination,
    j2,
    k,
    strength,
    thrusters,
)


def test_every_step_leaves_no_residual():
    steps = [step for derivation in tandem.derivations() for step in derivation.steps]
    residuals = [step.residual for step in steps if step.residual is not None]
    assert len(residuals) > 10
    for residual in residuals:
        assert vanishes("A step's residual", residual).verdict.holds, residual


def test_the_mean_distance_and_its_derivatives():
    expected = [1.54196442519004004, 0, 0.285174724960288318, 0, 0.0616194478743555, 0]
    found = [float(value) for value in distance.mean_distance()["derivatives"]]
    assert found == pytest.approx(expected, abs=1e-15)


@pytest.mark.parametrize(
    ("power", "expected"),
    [(-3, 0.364355615726049), (-2, 0.25), (-1, 0.100316381337222), (2, 2), (3, 8.04798997509358)],
)
def test_the_curvature_of_any_power(power, expected):
    found = distance.any_power()["curvature"].subs(k, power)
    assert float(found.evalf(20)) == pytest.approx(expected, rel=1e-14)


def test_the_secular_j2_term_is_the_textbook_one():
    expected = (
        j2 * (2 - 3 * sp.sin(inclination) ** 2) / (4 * a**3 * (1 - e**2) ** sp.Rational(3, 2))
    )
    assert sp.simplify(oblateness.secular_j2()["secular"] - expected) == 0


def test_the_mean_longitude_turns_at_the_sum_of_the_textbook_rates():
    eta, cosine = sp.Symbol("eta", positive=True), sp.cos(inclination)
    anomaly, perigee, node = eta * (3 * cosine**2 - 1), 5 * cosine**2 - 1, -2 * cosine
    expected = (1 + 3 * j2 * (anomaly + perigee + node) / (4 * a**2 * eta**4)) / sp.sqrt(a**3)
    assert sp.expand(swing.frequency()["longitude_rate"] - expected) == 0


def test_the_frequency_with_two_thrusters():
    expected = 6 * strength * distance.CURVATURE(k) * (a * delta_e) ** (k - 2)
    assert sp.simplify(swing.frequency()["frequency_squared"].subs(thrusters, 2) - expected) == 0
