"""Figures in one style, made without pyplot and without touching matplotlib's global settings."""

import io
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from orbitproof.numeric.files import write_atomically

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#000000", "#8C8C8C"
COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK)


class _SelfShowingFigure(Figure):
    """Shows as a notebook cell's value, which a plain figure does only once pyplot is loaded."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def new_figure(
    rows: int = 1, columns: int = 1, *, size: tuple[float, float] | None = None, **options: Any
) -> tuple[Figure, list[Axes]]:
    """A figure with its axes in reading order. `size` is in inches; `options` go to `subplots`."""
    size = size or (min(2.6 + 3.8 * columns, 11.0), 1.2 + 2.8 * rows)
    figure = _SelfShowingFigure(figsize=size, layout="constrained", facecolor="white")
    panels = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for axes in panels:
        axes.set_prop_cycle(color=COLOURS)
        axes.grid(color="#E3E3E3", linewidth=0.6)
        axes.set_axisbelow(True)
        for side in axes.spines.keys() & {"top", "right"}:
            axes.spines[side].set_visible(False)
    return figure, panels


def render(figure: Figure, kind: str, dpi: int = 150) -> bytes:
    """The figure as the content of a "png", "svg" or "pdf" file."""
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=dpi)
    return content.getvalue()


def save_figure(figure: Figure, path: Path) -> None:
    """Write the figure atomically, in the format that the file's suffix names."""
    write_atomically(path, render(figure, path.suffix.lower().removeprefix(".")))
