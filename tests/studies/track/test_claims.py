import sys

import numpy as np
import pytest

from orbitproof.claims.verdicts import Verdict
from orbitproof.generated import track
from orbitproof.numeric.earth import gravity
from orbitproof.studies.track import claims, precise_runs, runs
from orbitproof.studies.track.study import STUDY


@pytest.fixture
def fresh():
    """Forget shared runs before and after a test that plants an error."""

    def forget():
        for module in (runs, precise_runs):
            for function in vars(module).values():
                if getattr(function, "__module__", "") == module.__name__:
                    getattr(function, "cache_clear", lambda: None)()

    forget()
    yield
    forget()


@pytest.mark.parametrize("claim", STUDY.claims, ids=lambda claim: claim.id)
def test_every_claim_holds_without_the_earth_extra(claim, monkeypatch):
    monkeypatch.setitem(sys.modules, "brahe", None)
    gravity._egm2008.cache_clear()
    verdict = claim.judge(False).verdict
    assert verdict is (Verdict.PROVED if "eigenvalue" in claim.id else Verdict.CONFIRMED)


def test_the_full_field_keeps_the_track_too():
    pytest.importorskip("brahe")
    assert claims.autonomous_forces(True).verdict.holds


def test_the_distances_of_the_papers_example():
    km = runs.distance_range().value[:, [0, -1]].T / 1e3
    np.testing.assert_allclose(km, [[168.03, 171.97], [195.28, 198.68]], atol=0.005)


@pytest.mark.parametrize("plot", STUDY.plots, ids=lambda plot: plot.draw.__name__)
def test_plots_have_data_and_labels(plot):
    for axes in plot.draw(False).axes:
        assert axes.has_data()
        assert axes.get_xlabel()


def spoil(monkeypatch, name, output, factor):
    right = getattr(track, name)

    def wrong(*arguments, **options):
        values = list(right(*arguments, **options))
        values[output] = values[output] * factor
        return tuple(values)

    monkeypatch.setattr(track, name, wrong)


@pytest.mark.parametrize(
    ("name", "output", "factor", "claim"),
    [
        ("kepler_coefficients", -2, 1.5, claims.lie_series),
        ("oblate_coefficients", 5, -1, claims.lie_series),
        ("earth_fixed_coefficients", 6, -1, claims.lie_series),
        ("relative_position", 0, 1 + 1e-12, claims.relative_position),
        ("relative_position", 0, 1 + 1e-12, claims.cancellation),
        ("relative_position", 1, 1.1, claims.distance),
        ("turn", 0, 1 + 1e-9, claims.autonomous_forces),
        ("turn", 0, 1.2, claims.error_reduction),
    ],
)
def test_a_planted_error_is_caught(fresh, monkeypatch, name, output, factor, claim):
    spoil(monkeypatch, name, output, factor)
    assert claim(False).verdict is Verdict.REFUTED
