from pathlib import Path

import pytest

from orbitproof.claims.files import read_claims
from orbitproof.claims.judging import verdict_of

HERE = Path(__file__).parent
# Each of these takes many seconds; `orbitproof check` on its file judges it.
SLOW = {
    ("averaging", "wrong: the plain frequency"),
    ("chaos", "after doubles have lost it"),
    ("chaos", "wrong: as doubles have it"),
    ("decay", "wrong: the faint crossings left out"),
    ("integrals", "nearly conserved"),
    ("means", "the anomalies run from 0 to 2 pi"),
    ("series-in-motion", "wrong: a faint low term"),
}


@pytest.mark.parametrize("path", sorted(HERE.glob("*/*.toml")), ids=lambda path: path.stem)
def test_known_verdicts(path):
    wrong = []
    for claim in read_claims(path):
        if (path.stem, claim.name) not in SLOW:
            judgement = verdict_of(claim)
            label = claim.name.partition(":")[0]
            expected = {"wrong": {"refuted"}, "open": {"undecided"}}
            if judgement.verdict not in expected.get(label, {"proved", "confirmed"}):
                wrong.append(f"{claim.name}: {judgement.verdict}: {judgement.summary}")
            assert (judgement.verdict == "refuted") == bool(judgement.counterexample), claim.name
    assert not wrong


@pytest.mark.parametrize(
    ("file", "name", "order"),
    [
        ("orders", "less than the true order", 7),
        ("orders", "wrong: eight", 7),
        ("orders", "wrong: a faint low term", 2),
        ("orders", "wrong: two for three halves", 1.5),
        ("orders", "wrong: lower at the end of a range", 0.5),
        ("series-in-motion", "wrong: eight", 7),
    ],
)
def test_measured_order(file, name, order):
    claim = read_claims(HERE / "cases" / f"{file}.toml")[name]
    assert verdict_of(claim).order == pytest.approx(order, abs=0.01)


def test_undefined_points_are_reported():
    claims = read_claims(HERE / "cases" / "branches.toml")
    assert "undefined at x = 1," in verdict_of(claims["a removable pole"]).evidence["notes"][0]
    assert "left out" in verdict_of(claims["both sides complex in part"]).evidence["notes"][0]
    example = verdict_of(claims["wrong: the square of a root"]).counterexample
    assert float(example["x"]) < 0
    assert example["left side"] == "complex"


def test_a_chosen_span_is_reported():
    judgement = verdict_of(read_claims(HERE / "cases" / "integrals.toml")["only on these starts"])
    assert judgement.evidence["until"] == 12  # twelve time scales of the slowest start, w = 1
