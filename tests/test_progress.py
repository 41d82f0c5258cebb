import io
import sys

from orbitproof import progress as module
from orbitproof.progress import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_short_work_is_silent(capsys, monkeypatch):
    monkeypatch.setattr(module, "_SECONDS_BETWEEN_LINES", 1e9)
    with progress("Quick") as report:
        report(0.5)
    assert capsys.readouterr() == ("", "")


def test_a_log_gets_plain_lines_on_standard_error(capsys, monkeypatch):
    monkeypatch.setattr(module, "_SECONDS_BETWEEN_LINES", -1)
    with progress("Slow") as report:
        report(0.5)
    assert capsys.readouterr() == ("", "Slow: 50%\n")


def test_nested_work_shares_a_terminal(monkeypatch):
    monkeypatch.setattr(module, "_QUIET_SECONDS", -1)
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setenv("TERM", "xterm")
    with progress("Outer [red]"), progress("Inner") as report:
        report(0.25)
    for part in ("Outer [red]", "Inner", "25%"):
        assert part in sys.stderr.getvalue()
