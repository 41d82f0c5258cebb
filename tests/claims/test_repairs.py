import random
import runpy
from pathlib import Path

import pytest

from orbitproof import Claims
from orbitproof.claims.files import claims_from, read_claims

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    ("file", "name", "mended"),
    [
        ("cable-loose", "wrong: drag term halved", "Y^2) + 2 f Y"),
        ("hill-solution", "wrong: one sign flipped along-track", "y0 - 2 (1 - c) u0/n"),
        ("hill-solution", "wrong: Jacobi integral with 2 for 3", "x'^2 + y'^2 - 3 n^2 x^2"),
        ("kepler-series", "wrong: 9 for 8 in the last term", "(3 sin(3M) - sin(M))/8"),
    ],
)
def test_reference_repairs(file, name, mended):
    assert mended in read_claims(HERE / "reference" / f"{file}.toml")[name].judge().repair


@pytest.mark.parametrize(
    ("left", "right", "mended"),
    [
        ("cos(3x)", "3 cos(x)^3 - 4 cos(x)", "4 cos(x)^3 - 3 cos(x)"),
        ("cos(2x)", "-1 - 2 sin(x)^2", "1 - 2 sin(x)^2"),
        ("2 sin(x) cos(x)", "sin(3x)", "sin(2x)"),
        ("(1 + x) (1 - x)", "1 − x³", "1 − x^2"),
        ("(1 + x)^2", "1 + 2x + x^2 + sin(x)", "1 + 2x + x^2"),
        ("exp(x) - exp(x)/2", "exp(x)/7", "exp(x)/2"),
    ],
)
def test_the_smallest_change_is_offered(left, right, mended):
    judgement = Claims({"x": (0.1, 2)}).equality(left, right).judge()
    assert judgement.evidence["repaired"] == {"right": mended}


def test_no_repair_is_invented():
    assert Claims({"x": (0.1, 2)}).equality("sin(x)", "x - x^3/6").judge().repair is None
    spring = Claims({"x": (1, 2), "x'": (1, 2)}, equations={"x''": "-x"})
    assert spring.conserved("1 + x").judge().repair is None  # dropping x would leave no claim


def test_planted_errors_are_caught_and_rewrites_upheld():
    cases = list(runpy.run_path(HERE.parents[1] / "benchmarks" / "planted.py")["cases"]())
    assert sum(case.change != "rewrite" for case in cases) >= 300
    groups = {}
    for case in cases:
        groups.setdefault((case.kind, case.change == "rewrite"), []).append(case)
    assert len(groups) == 2 * 7
    chance = random.Random(7)
    for (_, is_true), group in groups.items():
        case = chance.choice(group)
        verdict = claims_from(case.document)[0].judge().verdict
        assert verdict.holds if is_true else verdict == "refuted", case.formula
