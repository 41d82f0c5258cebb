"""Command-line options that the design tools have in common."""

from pathlib import Path
from typing import Annotated

import typer

from orbitproof.tools.output import DATA_SUFFIXES, PLOT_SUFFIXES, checked_destination


def _data_file(path: Path | None) -> Path | None:
    return path and checked_destination(path, DATA_SUFFIXES, "--out")


def _plot_file(path: Path | None) -> Path | None:
    return path and checked_destination(path, PLOT_SUFFIXES, "--plot")


JsonOption = Annotated[
    bool, typer.Option("--json", help="Print the figures as one JSON object, in SI units.")
]
OutOption = Annotated[
    Path | None,
    typer.Option(
        "--out",
        metavar="FILE",
        callback=_data_file,
        help="Write the table (.csv), or the figures and the table (.json), in SI units.",
    ),
]
PlotOption = Annotated[
    Path | None,
    typer.Option(
        "--plot", metavar="FILE", callback=_plot_file, help="Save a plot (.png, .svg or .pdf)."
    ),
]
GravityOption = Annotated[
    Path | None,
    typer.Option(
        "--gravity", metavar="FILE", help="A gravity model: an ICGEM file or an NGA table."
    ),
]
