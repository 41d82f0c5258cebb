"""`orbitproof derive`."""

import shutil
from enum import StrEnum
from typing import Annotated

import typer


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    LATEX = "latex"


def command(
    subject: Annotated[
        str,
        typer.Argument(
            metavar="STUDY|FILE", help="A study such as hill, or a claim file with [equations]."
        ),
    ],
    form: Annotated[Format, typer.Option("--format", help="How to show the steps.")] = Format.TEXT,
) -> None:
    """Show a derivation step by step: a study's, or what can be found from your equations."""
    from orbitproof.derive import render
    from orbitproof.deriving import derivations

    found = derivations(subject)
    if form is Format.LATEX:
        print(render.as_latex(f"Derivations: {subject}", found), end="")
    elif form is Format.MARKDOWN:
        print(render.as_markdown(found), end="")
    else:
        print(render.as_text(found, max(shutil.get_terminal_size((100, 24)).columns, 40)), end="")
