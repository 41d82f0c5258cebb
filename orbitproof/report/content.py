"""What a report is made of. It is plain data, so that worker processes can hand it over."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Finding, Verdict


@dataclass(frozen=True)
class SelfCheck:
    """A test of orbitproof's own work. `fault` says what is wrong, and is empty if nothing is."""

    kind: str
    subject: str
    fault: str = ""


@dataclass(frozen=True)
class Picture:
    caption: str
    png: bytes


@dataclass(frozen=True)
class Chapter:
    """One study, or one claim file. `derivations` are already typeset as HTML."""

    name: str
    findings: Findings
    paper: str = ""
    question: str = ""
    caveats: tuple[str, ...] = ()
    shortcuts: str = ""
    pictures: tuple[Picture, ...] = ()
    derivations: tuple[str, ...] = ()


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(findings: Iterable[Finding]) -> dict[Verdict, int]:
    counts = Counter(finding.verdict for finding in findings)
    return {verdict: counts[verdict] for verdict in Verdict}


def self_check_summary(checks: Iterable[SelfCheck]) -> str:
    """One sentence on whether our own work passed."""
    checks = list(checks)
    if faults := sum(1 for check in checks if check.fault):
        return (
            f"The self-check found {counted(faults, 'fault')} in orbitproof itself, "
            "so no paper's claim is reported as refuted."
        )
    kinds = Counter(check.kind for check in checks)
    return (
        f"Self-check passed: {counted(kinds['kernel'], 'generated kernel')} against the "
        f"derivations, and {counted(kinds['step'], 'step')} against a residual."
    )
