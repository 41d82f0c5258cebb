import pytest

from orbitproof.claims.verdicts import Verdict
from orbitproof.generated import tandem as generated
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.errors import NumericError
from orbitproof.studies.tandem import claims, runs
from orbitproof.studies.tandem.study import STUDY


@pytest.mark.parametrize("claim", STUDY.claims, ids=lambda claim: claim.id)
def test_every_claim_holds(claim):
    judgement = claim.judge(False)
    expected = Verdict.PROVED if claim.id == "tandem/any-power" else Verdict.CONFIRMED
    assert judgement.verdict is expected, judgement.summary


@pytest.mark.parametrize("plot", STUDY.plots, ids=lambda plot: plot.draw.__name__)
def test_every_plot_has_data_and_labels(plot):
    panels = plot.draw(False).axes
    assert all(axes.has_data() for axes in panels)
    assert panels[0].get_ylabel()
    assert panels[-1].get_xlabel()


@pytest.mark.parametrize(
    ("routine", "factor", "judge"),
    [("mean_distance", 1 + 1e-9, claims.mean_distance), ("frequency_squared", 0.5, claims.period)],
)
def test_a_planted_error_is_refuted(monkeypatch, routine, factor, judge):
    judge(False)  # so that what the claims cache is true
    right = getattr(generated, routine)
    monkeypatch.setattr(generated, routine, lambda *given: (factor * right(*given)[0],))
    assert judge(False).verdict is Verdict.REFUTED


def test_a_pair_whose_thruster_is_off_does_not_stay_together(monkeypatch):
    monkeypatch.setattr(claims, "ONE_THRUSTER", runs.COASTING)
    assert claims.bounded(False).verdict is Verdict.REFUTED


def test_without_the_earth_extra_nothing_is_quietly_smaller(monkeypatch):
    def missing(degree):
        raise NumericError("install the earth extra")

    monkeypatch.setattr(Gravity, "egm2008", missing)
    monkeypatch.setattr(runs, "real_earth", runs.real_earth.__wrapped__)
    full, default = claims.full_field(True), claims.full_field(False)
    assert full.verdict is Verdict.UNDECIDED
    assert "earth extra" in full.summary
    assert "J2 to J6" in default.summary
    assert "Degree 36 was not tried" in default.summary
