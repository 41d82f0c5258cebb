import json
import operator
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp

import orbitproof as op
from orbitproof.claims.limits import attempt
from orbitproof.claims.worker import Worker, run_limited

x, v, t, k = sp.symbols("x v t k")


@pytest.fixture(scope="module")
def findings():
    claims = op.Claims({x: 1, v: 0, k: (1, 2)}, equations={x: v, v: -(k**2) * x}, time=t)
    claims.solution({x: sp.cos(k * t)}, until=5, name="cosine")
    claims.conserved(v**2 + 2 * k**2 * x**2, name="energy")
    claims.equality(0.1 + k, k + sp.Rational(1, 10))
    return op.check(claims)


def test_claims_from_sympy(findings):
    assert [finding.verdict for finding in findings] == ["proved", "refuted", "proved"]
    assert findings["energy"] is findings[1] is findings["claim/2"]
    assert findings.exit_status == 1
    assert not findings
    assert "energy" in findings._repr_html_()
    with pytest.raises(KeyError, match="did you mean 'energy'"):
        findings["enrgy"]


def test_a_failed_assertion_gives_the_evidence(findings):
    findings[:1].assert_holds()
    with pytest.raises(AssertionError, match=r"(?s)refuted: energy.*counterexample.*repair"):
        findings.assert_holds()


def test_json(findings):
    document = json.loads(findings.to_json())
    assert document["format"] == 1
    first, second, _ = document["claims"]
    assert list(first)[:4] == ["id", "name", "source", "verdict"]
    assert {"counterexample", "repair"} <= second.keys() - first.keys()


def test_a_slow_claim_is_undecided_and_the_rest_run_from_any_thread():
    claims = op.Claims({"x": 1, "x'": 0}, equations={"x''": "-sin(x)"})
    claims.state({"x": 0}, at=1e9)
    claims.conserved("x'^2/2 - cos(x)")
    with ThreadPoolExecutor(1) as pool:
        slow, quick = findings = pool.submit(op.check, claims, seconds=1.5).result()
    assert "time limit" in slow.judgement.summary
    assert quick.verdict == "proved"
    assert findings.exit_status == 3


def test_a_stuck_big_integer_operation_is_killed():
    with Worker() as worker:
        with pytest.raises(TimeoutError):
            worker.call(pow, 9, 9**9, seconds=0.2)
        assert worker.call(operator.add, 1, 2) == 3


def test_the_worker_keeps_errors_and_unevaluated_equations():
    with pytest.raises(ZeroDivisionError):
        run_limited(operator.truediv, 1, 0)
    equation = sp.Eq(x, x, evaluate=False)
    assert run_limited(list, [equation]) == [equation]


def test_limits_nest():
    def spin():
        while True:
            time.process_time()

    assert attempt(5, lambda: (attempt(0.05, spin), "went on")) == (None, "went on")
    assert attempt(0.05, attempt, 5, spin) is None


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: op.Claims({x: 1}).equality(x, v), "unknown name 'v'"),
        (lambda: op.Claims({x: 1}).equality(x, 1, tol=1), "unknown key 'tol'"),
        (lambda: op.Claims({sp.Symbol("p", positive=True): (-1, 1)}), "assumed nonnegative"),
        (lambda: op.Claims({x: 1}).equality(sp.Function("f")(x), 1), "unknown function"),
        (lambda: op.check(op.Claims({x: 1})), "no claims"),
    ],
)
def test_mistakes_from_python(make, message):
    with pytest.raises(op.InputError, match=message):
        make()
