"""`orbitproof generate`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from orbitproof.errors import InputError


class Language(StrEnum):
    PYTHON = "python"
    C = "c"
    LATEX = "latex"


def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="A claim file with your equations.")
    ] = None,
    lang: Annotated[
        Language | None,
        typer.Option(case_sensitive=False, help="With FILE: the language.  [default: python]"),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="With FILE: the folder.  [default: .]")
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing, and fail if generated/ is stale.")
    ] = False,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="MODULE", help="Only this module of derive/studies. May be repeated."),
    ] = None,
) -> None:
    """Write code for your equations, or rewrite generated/ in a checkout."""
    if file is None:
        if lang or out:
            raise InputError("--lang and --out need a FILE of equations")
        _regenerate(only, check)
    elif check or only:
        raise InputError("--check and --only are about generated/, and take no FILE")
    else:
        from orbitproof.own_equations import generate

        for path in generate(file, (lang or Language.PYTHON).value, out or "."):
            print(f"wrote {path}")


def _regenerate(only: list[str] | None, check: bool) -> None:
    from orbitproof import generating

    folder = generating.checkout_folder()
    lines = generating.differences(folder, only) if check else generating.rewrite(folder, only)
    print("\n".join(lines) or "generated/ is up to date.")
    if check and lines:
        print("generated/ is stale: run `orbitproof generate`.")
        raise typer.Exit(1)
