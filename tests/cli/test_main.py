import subprocess
import sys
from importlib.metadata import version

import pytest
from command_line import orbitproof

from orbitproof import deriving


def test_help_lists_every_command_and_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "orbitproof", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    listed = {line.split()[0] for line in done.stdout.split("Commands:")[1].strip().splitlines()}
    assert listed >= {"audit", "check", "derive", "generate", "map"}
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"sympy", "numpy", "numba", "scipy", "matplotlib", "pint", "mpmath"}


def test_version():
    assert orbitproof("--version") == (0, f"orbitproof {version('orbitproof')}\n", "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["audit", "hil"], "Did you mean hill?"),
        (["derive", "tandom"], "Did you mean tandem?"),
        (["derive", "missing.toml"], "missing.toml"),
        (["derive", "hill", "--format", "pdf"], "markdown"),
        (["generate", "--only", "hills"], "Did you mean hill?"),
        (["generate", "--lang", "c"], "need a FILE"),
        (["generate", "a.toml", "--check"], "take no FILE"),
        (["audit", "hill", "--gravity", "missing.gfc"], "missing.gfc"),
        (["audit", "hill", "--out", __file__], "test_main.py"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(arguments, message):
    done = orbitproof(*arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_ctrl_c_ends_quietly(monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(deriving, "derivations", interrupted)
    done = orbitproof("derive", "hill")
    assert (done.status, done.err.strip()) == (130, "")


@pytest.mark.parametrize(
    ("form", "mark"), [("text", "───"), ("markdown", "\n$$\n"), ("latex", r"\end{document}")]
)
def test_derive_shows_a_studys_steps(form, mark):
    done = orbitproof("derive", "hill", "--format", form)
    assert done.status == 0
    assert mark in done.out
    assert all(one.title in done.out for one in deriving.derivations("hill"))
