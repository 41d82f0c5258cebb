"""`orbitproof check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from orbitproof.claims.limits import CLAIM_SECONDS


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Claim files.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write an HTML report to this folder.")
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the verdicts as one JSON object.")
    ] = False,
    seconds: Annotated[
        float, typer.Option(help="The time limit for each claim, past which it is undecided.")
    ] = CLAIM_SECONDS,
) -> None:
    """Judge your own claims: is a formula right, to what order, and what would mend it?

    Exits 0 if all hold, 1 if any is refuted, 2 for bad input, and 3 if none is refuted but some are
    undecided.
    """
    from orbitproof.claims.worker import quick_imports, shared_worker

    with shared_worker() as worker, quick_imports():
        worker.start()
        import orbitproof.claims.statements  # noqa: F401
        from orbitproof.claims.check import judge_all, load
        from orbitproof.claims.findings import Findings
        from orbitproof.progress import progress
        from orbitproof.report.terminal import print_findings

    loaded = [(path, load(path)) for path in files]  # a mistake in any shows before the long work
    reports = []
    for path, claims in loaded:
        with progress(f"Checking {path.name}") as advance:
            reports.append(findings := judge_all(claims, path, seconds, advance))
        for warning in findings.warnings:
            print(f"warning: {warning}", file=sys.stderr)
        if not as_json:
            print_findings(findings)
    everything = Findings(
        (finding for report in reports for finding in report),
        warnings=(warning for report in reports for warning in report.warnings),
    )
    if as_json:
        print(everything.to_json())
    if out is not None:
        from orbitproof.report.pages import write_check_report

        typer.echo(f"Report: {write_check_report(out, reports)}", err=as_json)
    raise typer.Exit(everything.exit_status)
