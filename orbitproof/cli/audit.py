"""`orbitproof audit`."""

from pathlib import Path
from typing import Annotated

import typer

from orbitproof.tools.options import GravityOption


def command(
    studies: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[STUDY]...",
            help="hill, tandem, track, quasi-satellite, hover or cable. All, if none is named.",
        ),
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Take no shortcuts. This needs a few minutes.")
    ] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The report's folder.")] = Path("report"),
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the verdicts as one JSON object.")
    ] = False,
    gravity: GravityOption = None,
) -> None:
    """Derive, compile, judge the papers' claims, and write a report.

    Exits 0 if the self-check and our own results hold, and 1 if not. A paper's refuted claim is a
    finding, not a failure.
    """
    from orbitproof.auditing.run import audit
    from orbitproof.report import terminal

    result = audit(*studies or (), full=full, out=out, gravity=gravity)
    if as_json:
        print(result.to_json())
    else:
        for chapter in result.chapters:
            terminal.print_study(chapter.findings, "" if full else chapter.shortcuts)
        terminal.print_tally(result)
    terminal.print_self_check(result.checks, err=as_json)
    typer.echo(f"Report: {out / 'index.html'}", err=as_json)
    raise typer.Exit(result.exit_status)
