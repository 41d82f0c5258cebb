import pytest

from orbitproof.plots import render
from orbitproof.studies.quasi_satellite import claims, printed
from orbitproof.studies.quasi_satellite.model import Secondary
from orbitproof.studies.quasi_satellite.study import STUDY

REFUTED = {"printed-j2-term", "j2-changes-nothing", "survivors-vanish"}
CLAIMS = {claim.id.removeprefix("quasi-satellite/"): claim for claim in STUDY.claims}


@pytest.mark.parametrize("name", CLAIMS)
def test_verdicts(name):
    judgement = CLAIMS[name].judge(False)
    if name in REFUTED:
        assert judgement.verdict == "refuted"
        assert all(
            (judgement.printed, judgement.derived, judgement.repair, judgement.counterexample)
        )
    else:
        assert judgement.verdict.holds, judgement.summary


@pytest.mark.parametrize(
    ("name", "home", "figure", "planted"),
    [
        ("printed-j2-term", printed, "J2_TERM", -printed.J2_TERM),
        ("reach", printed, "REACH", {1e-9: 6.5}),
        ("speed-band", printed, "SPEED_BAND", (1.0028, 1.0031)),
        ("mean-distance", printed, "LARGEST_MEAN_DISTANCE", 6.0),
        ("likenesses", printed, "ALIKE", [((1e-10, 1e-4), (1e-8, 1e-3))]),
        ("j2-changes-nothing", printed, "OBLATENESS", 0.0),
        ("survivors-vanish", claims, "ON_THE_LINE", claims.ON_THE_LINE + 4),
        ("jacobi-integral", claims.generated, "jacobi", lambda x, y, u, v, *p: (0, u * u + v * v)),
    ],
)
def test_a_verdict_turns_when_its_subject_does(monkeypatch, name, home, figure, planted):
    monkeypatch.setattr(home, figure, planted)
    verdict = CLAIMS[name].judge(False).verdict
    assert verdict.holds if name in REFUTED else verdict == "refuted"


def test_the_papers_likenesses_are_among_its_17_cases_and_share_a_kappa():
    cases = {(mu, radius) for radius, ratios in printed.CASES.items() for mu in ratios}
    assert len(cases) == 17
    for one, other in printed.ALIKE:
        assert {one, other} <= cases
        assert Secondary.of(*one).kappa == pytest.approx(Secondary.of(*other).kappa)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("plot", [plot for plot in STUDY.plots if not plot.full_only])
def test_plots_draw_with_labelled_axes(plot):
    figure = plot.draw(False)
    render(figure, "png", dpi=40)
    assert all(axes.get_xlabel() for axes in figure.axes)
