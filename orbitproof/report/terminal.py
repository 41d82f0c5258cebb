"""Verdicts as a table for the terminal."""

import shutil
from collections.abc import Iterable, Sequence

import typer

from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Finding, Verdict
from orbitproof.derive.codegen.statements import prose
from orbitproof.report.content import SelfCheck, counted, self_check_summary, tally

_COLOURS = {
    Verdict.PROVED: "blue",
    Verdict.CONFIRMED: "green",
    Verdict.REFUTED: "red",
    Verdict.UNDECIDED: "yellow",
}
_VERDICT_WIDTH = max(map(len, Verdict))


def print_findings(findings: Findings) -> None:
    """A user's claims, each with its evidence, and their tally."""
    print_title(findings.title)
    for finding in findings:
        _print_row(finding, "", [finding.name, *_evidence(finding, figures=True)])
    print_tally(findings)


def print_study(findings: Findings, shortcuts: str) -> None:
    """A study's claims, with the evidence of those that do not hold."""
    print_title(findings.title)
    for finding in findings:
        details = [] if finding.verdict.holds else _evidence(finding, figures=False)
        _print_row(finding, f"{finding.source:5}  ", [f"{finding.id}: {finding.name}", *details])
    for line in prose(
        shortcuts and f"Without --full: {shortcuts}", _columns() - 2, at_hyphens=False
    ):
        typer.secho(f"  {line}", dim=True)
    typer.echo()


def print_title(title: str) -> None:
    for line in prose(title, _columns()):
        typer.secho(line, bold=True)


def print_tally(findings: Iterable[Finding]) -> None:
    counts = tally(findings)
    parts = ", ".join(f"{count} {verdict}" for verdict, count in counts.items() if count)
    typer.echo(counted(sum(counts.values()), "claim") + (f": {parts}" if parts else ""))


def print_self_check(checks: Sequence[SelfCheck], *, err: bool) -> None:
    faults = [check for check in checks if check.fault]
    for line in prose(self_check_summary(checks), _columns()):
        typer.secho(line, fg="red" if faults else None, err=err)
    for check in faults:
        for line in prose(f"{check.subject}: {check.fault}", _columns() - 2, "  "):
            typer.echo(f"  {line}", err=err)


def _columns() -> int:
    return max(shutil.get_terminal_size((100, 24)).columns, 50)


def _evidence(finding: Finding, *, figures: bool) -> list[str]:
    judgement = finding.judgement
    lines = [judgement.summary, *judgement.evidence.get("notes", ())]
    if figures and judgement.counterexample:
        values = (f"{name} = {value}" for name, value in judgement.counterexample.items())
        lines.append(f"counterexample: {', '.join(values)}")
    if judgement.repair:
        lines.append(f"repair: {judgement.repair}")
    return lines


def _print_row(finding: Finding, label: str, paragraphs: list[str]) -> None:
    margin = 2 + _VERDICT_WIDTH + 2 + len(label)
    room = _columns() - margin
    lines = [line for text in paragraphs for line in prose(text, room, "  ", at_hyphens=False)]
    verdict = typer.style(
        finding.verdict.ljust(_VERDICT_WIDTH), fg=_COLOURS[finding.verdict], bold=True
    )
    typer.echo(f"  {verdict}  {label}{lines[0] if lines else ''}")
    for line in lines[1:]:
        typer.echo(" " * margin + line)
