from dataclasses import replace

import pytest

from orbitproof.derive.studies.hover.loop import R, r0
from orbitproof.generated import hover
from orbitproof.studies.hover import claims, comparison, flight_claims, runs
from orbitproof.studies.hover.study import STUDY

EXPECTED = {claim.id: "confirmed" for claim in STUDY.claims} | {
    "hover/printed-origin": "proved",
    "hover/printed-finite-offset": "refuted",
}


@pytest.fixture
def fresh():
    """Keeps measurements made with a planted error out of the cache."""
    runs.convergence.cache_clear()
    yield
    runs.convergence.cache_clear()


def test_verdicts():
    assert {claim.id: claim.judge(False).verdict for claim in STUDY.claims} == EXPECTED


def test_the_refutation_carries_its_evidence():
    found = claims.printed_finite_offset(False)
    assert found.order == pytest.approx(2, abs=0.02)
    assert found.counterexample["two-body Δv / (n R)"] == "2.880035276"
    assert "order 3.00" in found.repair
    assert found.printed != found.derived


@pytest.mark.usefixtures("fresh")
@pytest.mark.parametrize(
    ("routine", "output", "judge"),
    [
        ("delta_v", 0, claims.delta_v),
        ("box", 1, claims.box),
        ("corrections", 1, claims.series),
        ("arc", 2, claims.exact_delta_v),
    ],
)
def test_a_wrong_coefficient_is_caught(routine, output, judge, monkeypatch):
    true = getattr(hover, routine)

    def planted(*given):
        return [value * (1.2 if j == output else 1) for j, value in enumerate(true(*given))]

    monkeypatch.setattr(hover, routine, planted)
    assert judge(False).verdict == "refuted"


def test_another_printed_formula_has_another_origin(monkeypatch):
    monkeypatch.setattr(claims, "PRINTED", claims.PRINTED * (1 + R / r0))
    assert claims.printed_origin.__wrapped__(False).verdict == "refuted"


def test_wrong_trends_are_caught(monkeypatch):
    true = claims.printed_delta_v
    monkeypatch.setattr(claims, "printed_delta_v", lambda k, delta: k * true(k, 0.11 - delta))
    assert claims.peak_at_four(False).verdict == "refuted"
    assert claims.grows_with_offset(False).verdict == "refuted"


def test_a_flight_that_strays_is_caught(monkeypatch):
    case = comparison.cases(False)[0]
    monkeypatch.setattr(
        comparison, "cases", lambda full: [replace(case, retargeted=case.open_loop)]
    )
    monkeypatch.setattr(comparison.Case, "roughly", lambda self: self)
    assert flight_claims.flown(False).verdict == "refuted"


@pytest.mark.parametrize("plot", STUDY.plots, ids=lambda plot: plot.draw.__name__)
def test_plots_have_labelled_axes(plot):
    assert all(axes.get_ylabel() for axes in plot.draw(False).axes)
