from dataclasses import replace
from functools import cache

import pytest
import sympy as sp

from orbitproof.claims.verdicts import Verdict
from orbitproof.derive.studies.cable.symbols import Y, f
from orbitproof.generated import cable as generated
from orbitproof.studies.cable import model_claims, paper_claims, runs
from orbitproof.studies.cable.model import Model
from orbitproof.studies.cable.study import STUDY

PROVED = ["shadow-average", "jacobi-integral", "equilibrium", "elliptic-other-terms", "free-swing"]
REFUTED = [
    "shadow-placement",
    "zero-velocity",
    "equilibrium-is-taut",
    "oblateness-dimension",
    "along-track-stiffness",
    "elliptic-solar-pressure",
    "drag-speed",
]
CLAIMS = {claim.id.removeprefix("cable/"): claim for claim in STUDY.claims}


@cache
def judged(name):
    return CLAIMS[name].judge(False)


@pytest.mark.parametrize("name", PROVED)
def test_proved(name):
    assert judged(name).verdict is Verdict.PROVED


@pytest.mark.parametrize("name", REFUTED)
def test_a_refutation_shows_both_formulas_and_a_repair(name):
    found = judged(name)
    assert found.verdict is Verdict.REFUTED
    assert found.counterexample
    assert found.repair
    assert found.printed != found.derived
    assert CLAIMS[name].source == "paper"


@pytest.mark.parametrize("name", [name for name in CLAIMS if name not in PROVED + REFUTED])
def test_our_results_hold(name):
    assert judged(name).verdict.holds


def test_the_zero_velocity_curves_need_twice_the_drag_term():
    assert "- 2 f Y" in judged("zero-velocity").repair


def test_the_printed_oblateness_misses_two_point_masses_however_short_the_cable():
    assert runs.neighbour_errors(printed=True).errors.min() > 0.04
    assert runs.neighbour_errors(printed=False).errors.min() < 1e-4


@pytest.fixture
def fresh_runs(monkeypatch):
    """Runs that neither read nor fill the cache."""
    for name, function in vars(runs).items():
        if hasattr(function, "cache_clear"):
            monkeypatch.setattr(runs, name, function.__wrapped__)


def test_a_wrong_printed_average_or_integral_is_caught(monkeypatch):
    monkeypatch.setattr(paper_claims, "PRINTED_MEAN", sp.diag(1, -1) * paper_claims.PRINTED_MEAN)
    monkeypatch.setattr(paper_claims, "PRINTED_CONSTANT", paper_claims.PRINTED_CONSTANT - f * Y)
    assert paper_claims.shadow_average(False).verdict is Verdict.REFUTED
    assert paper_claims.jacobi_integral(False).verdict is Verdict.REFUTED


@pytest.mark.usefixtures("fresh_runs")
def test_a_jerk_that_leaks_energy_is_caught(monkeypatch):
    jerk = generated.jerk
    monkeypatch.setattr(generated, "jerk", lambda *state: jerk(*state[:4], state[4] - 1e-11))
    assert model_claims.elastic_jerks(False).verdict is Verdict.REFUTED


@pytest.mark.usefixtures("fresh_runs")
def test_a_mean_force_of_the_wrong_sign_is_caught(monkeypatch):
    averaged = Model.averaged
    monkeypatch.setattr(Model, "averaged", lambda m: averaged(replace(m, solar=-m.solar)))
    assert model_claims.averaging_taut(False).verdict is Verdict.REFUTED


@pytest.mark.usefixtures("fresh_runs")
def test_drag_of_the_wrong_sign_is_caught(monkeypatch):
    forces = generated.scaled_forces
    monkeypatch.setattr(generated, "scaled_forces", lambda *a: (forces(*a)[0], -forces(*a)[1]))
    assert model_claims.inertial_frame(False).verdict is Verdict.REFUTED
