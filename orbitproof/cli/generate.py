"""`orbitproof generate`."""

from typing import Annotated

import typer


def command(
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="MODULE", help="Only this module of derive/studies. May be repeated."),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; fail if generated/ is stale.")
    ] = False,
) -> None:
    """Rewrite generated/ from the derivations."""
    from orbitproof import generating

    folder = generating.checkout_folder()
    if not check:
        for line in generating.rewrite(folder, only) or ["generated/ is up to date."]:
            print(line)
    elif differences := generating.differences(folder, only):
        print("\n".join(differences))
        print("generated/ is stale: run `orbitproof generate`.")
        raise typer.Exit(1)
    else:
        print("generated/ is up to date.")
