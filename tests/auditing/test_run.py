import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest
import sympy as sp
from command_line import orbitproof

from orbitproof.auditing import jobs, self_check
from orbitproof.auditing.run import audit
from orbitproof.claims.measured import at_most
from orbitproof.derive.steps import Derivation, Step
from orbitproof.derive.studies import hill as derived
from orbitproof.generated import hill, hover
from orbitproof.studies import load_study
from orbitproof.studies.study import Plot, StudyClaim


def claim(name, source, error):
    return StudyClaim(
        f"hill/{name}", name, source, lambda full: at_most("The error", error(full), 1, error=0)
    )


TRUE = claim("true", "ours", lambda full: 0)
MISPRINT = claim("misprint", "paper", lambda full: 5)


@pytest.fixture
def study(monkeypatch):
    """Gives the hill study other claims."""

    def change(*claims, plots=(), loaded=()):
        changed = replace(load_study("hill"), claims=claims, plots=plots)
        monkeypatch.setattr(jobs, "load_study", lambda name: changed)
        monkeypatch.setattr(jobs, "modules_in_use", lambda: list(loaded))

    return change


def verdicts(result):
    return [finding.verdict.value for finding in result]


def negated(function):
    return lambda *arguments, **options: tuple(-x for x in function(*arguments, **options))


def test_a_papers_refuted_claim_is_a_finding_and_not_a_failure(study, tmp_path):
    study(TRUE, MISPRINT)
    done = orbitproof("audit", "hill", "--out", tmp_path)
    assert done.status == 0
    assert "refuted    paper  hill/misprint" in done.out
    assert "2 claims: 1 confirmed, 1 refuted\nSelf-check passed" in done.out
    assert "<math" in (tmp_path / "index.html").read_text("utf-8")


def test_a_changed_sign_fails_the_audit_and_refutes_no_paper(study, monkeypatch, tmp_path):
    study(TRUE, MISPRINT)
    monkeypatch.setattr(hill, "two_body", negated(hill.two_body))
    done = orbitproof("audit", "hill", "--json", "--out", tmp_path)
    document = json.loads(done.out)
    assert done.status == 1
    assert [one["verdict"] for one in document["claims"]] == ["undecided", "undecided"]
    assert document["self_check"]["faults"][0]["subject"] == "generated/hill.py, two_body"
    assert "generated/hill.py, two_body" in (tmp_path / "index.html").read_text("utf-8")


def test_so_does_one_in_a_kernel_that_the_study_uses_without_naming_it(study, monkeypatch):
    study(TRUE, MISPRINT, loaded=["hover"])
    name = self_check.derivation_module("hover").routines()[0].name
    monkeypatch.setattr(hover, name, negated(getattr(hover, name)))
    result = audit("hill")
    assert (verdicts(result), result.exit_status) == (["confirmed", "undecided"], 1)


def test_so_does_any_edit_of_the_python_or_the_c(study, monkeypatch):
    study(MISPRINT)
    read = self_check._generated_text
    edited = lambda path: " + ".join(read(path).rsplit(" - ", 1))  # noqa: E731
    monkeypatch.setattr(self_check, "_generated_text", edited)
    subjects = [fault.subject for fault in audit("hill").faults]
    assert subjects == ["generated/hill.py", "generated/c/hill.c"]


def test_so_does_a_residual_that_does_not_vanish(study, monkeypatch):
    study(MISPRINT)
    x = sp.Symbol("x", real=True)
    steps = (Step("Right.", (), sp.sin(x) ** 2 + sp.cos(x) ** 2 - 1), Step("Wrong.", (), x / 10**9))
    monkeypatch.setattr(derived, "derivations", lambda: (Derivation("Two steps", steps),))
    result = audit("hill")
    assert [fault.subject for fault in result.faults] == ["hill, “Two steps”, step 2"]
    assert verdicts(result) == ["undecided"]


def test_a_refuted_result_of_ours_fails_the_audit_and_refutes_no_paper(study):
    study(claim("mistake", "ours", lambda full: 5), MISPRINT)
    result = audit("hill")
    assert (verdicts(result), result.passed) == (["refuted", "undecided"], False)


def test_a_crash_is_our_fault_and_the_rest_still_run(study, tmp_path):
    broken = claim("broken", "paper", lambda full: 1 / 0)
    study(broken, TRUE, plots=[Plot("A plot.", lambda full: [][0])])
    result = audit("hill", out=tmp_path)
    assert (verdicts(result), result.exit_status) == (["undecided", "confirmed"], 1)
    assert [fault.subject for fault in result.faults] == ["hill/broken", "hill, plot 1"]
    assert "ZeroDivisionError at test_run.py" in result._repr_html_()


def test_full_reaches_the_claims(study):
    study(claim("cheap", "paper", lambda full: 5 if full else 0))
    assert verdicts(audit("hill", full=True)) == ["refuted"]


def test_studies_run_side_by_side_from_a_folder_with_a_derive_py(tmp_path):
    for name in ("derive", "numeric", "generated"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the user\\'s own file ran')")
    command = [sys.executable, "-m", "orbitproof", "audit", "hover", "hill", "--json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    found = {one["id"]: one["verdict"] for one in json.loads(done.stdout)["claims"]}
    assert list(found) == [c.id for name in ("hover", "hill") for c in load_study(name).claims]
    assert found["hover/printed-finite-offset"] == "refuted"
    page = (tmp_path / "report" / "index.html").read_text("utf-8")
    assert page.count(f"<h4>{derived.derivations()[0].title}</h4>") == 1
    assert page.count("data:image/png") >= 4


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_stops_the_workers_and_keeps_the_old_report(tmp_path):
    (tmp_path / "index.html").write_text("old")
    # It reports once a job has been handed out.
    script = """
import sys
from orbitproof.auditing.study_run import StudyRun
from orbitproof.cli import main
check = StudyRun._check
StudyRun._check = lambda *arguments: (print(flush=True), check(*arguments))
main(["audit", "--full", "--out", sys.argv[1]])
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "start_new_session": True}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], **pipes) as process:
        process.stdout.readline()
        time.sleep(0.2)
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=60)
    assert process.returncode == 130
    assert b"Traceback" not in errors
    assert (tmp_path / "index.html").read_text() == "old"
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
