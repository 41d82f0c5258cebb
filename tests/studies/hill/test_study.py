import numpy as np
import pytest

from orbitproof.claims.measured import vanishes
from orbitproof.derive.studies.hill import circular, eccentric
from orbitproof.derive.studies.hill.two_body import t
from orbitproof.generated import hill
from orbitproof.studies.hill import claims, runs
from orbitproof.studies.hill.study import STUDY

EXPECTED = {
    "hill/variational": "confirmed",
    "hill/equations": "proved",
    "hill/solution": "proved",
    "hill/against-kepler": "confirmed",
    "hill/element-derivatives": "proved",
    "hill/eccentric-transition": "confirmed",
}


def test_verdicts():
    assert {claim.id: claim.judge(False).verdict for claim in STUDY.claims} == EXPECTED


@pytest.mark.parametrize(
    ("routine", "errors"),
    [
        ("circular_transition", runs.circular_errors),
        ("eccentric_transition", runs.eccentric_errors),
    ],
)
def test_a_flipped_sign_in_a_matrix_is_caught(routine, errors, monkeypatch):
    true = getattr(hill, routine)
    signs = np.where(np.arange(36) == 9, -1, 1)
    monkeypatch.setattr(
        hill, routine, lambda *given: [s * x for s, x in zip(signs, true(*given), strict=True)]
    )
    found = claims.order_of("The error", errors.__wrapped__(), 2)
    assert (found.verdict, round(found.order)) == ("refuted", 1)


def test_a_wrong_solution_leaves_a_residual():
    matrix = circular.transition()["matrix"].copy()
    matrix[1, 4] += t
    residual = matrix.diff(t) - circular.clohessy_wiltshire()["matrix"] * matrix
    assert vanishes("The residual", residual).verdict == "refuted"


def test_only_the_semi_major_axis_is_secular():
    solutions = eccentric.element_derivatives()["solutions"]
    assert [element for element, value in solutions.items() if value.has(t)] == [eccentric.a]


@pytest.mark.parametrize("plot", STUDY.plots, ids=lambda plot: plot.draw.__name__)
def test_plots_have_labelled_axes(plot):
    assert all("[" in a.get_xlabel() and "[" in a.get_ylabel() for a in plot.draw(False).axes)
