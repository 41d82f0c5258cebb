import pytest
import sympy as sp

from orbitproof.claims.measured import vanishes
from orbitproof.derive.studies import earth, track
from orbitproof.derive.studies.track import j, p, q, u


def test_the_f_and_g_coefficients_of_sconzo_leschack_and_tobey():
    series = track.f_and_g()
    published = {
        ("F", 4): u * (u + 3 * q - 15 * p**2),
        ("G", 5): u * (u + 9 * q - 45 * p**2),
        ("F", 6): u
        * (-(u**2) - 24 * u * q - 45 * q**2 + 210 * u * p**2 + 630 * q * p**2 - 945 * p**4),
    }
    for (name, k), expected in published.items():
        assert sp.expand(series[name][k] - expected) == 0


def test_a_circular_orbit_gives_cosine_and_sine_to_any_order():
    series = track.f_and_g(10)
    circular = {u: 1, p: 0, q: 0}
    assert [term.xreplace(circular) for term in series["F"]] == [1, 0, -1, 0] * 2 + [1, 0, -1]
    assert [term.xreplace(circular) for term in series["G"]] == [0, 1, 0, -1] * 2 + [0, 1, 0]


def test_without_j2_the_oblate_series_is_keplers():
    oblate, kepler = track.oblate_series(), track.f_and_g()
    for k in range(track.OBLATE_ORDER + 1):
        without = [oblate[name][k].xreplace({j: 0}) for name in "FGH"]
        assert without == [kepler["F"][k], kepler["G"][k], 0]


@pytest.mark.parametrize("module", [earth, track])
def test_every_step_checks_out(module):
    for derivation in module.derivations():
        for step in derivation.steps:
            if step.residual is not None:
                assert vanishes(step.why, step.residual).verdict.holds, step.why
