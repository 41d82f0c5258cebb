"""What every study provides to the audit and the report."""

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from orbitproof.claims.verdicts import Judgement, Source

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The audit's --gravity. It is set only in a fresh worker, so a study may cache what depends on it.
GRAVITY_FILE: ContextVar[Path | None] = ContextVar("gravity_file", default=None)
GRAVITY_DEGREE = 36


@dataclass(frozen=True)
class StudyClaim:
    """A statement, and the computation that judges it, which is told whether the audit is full."""

    id: str
    name: str
    source: Source
    judge: Callable[[bool], Judgement]
    note: str = ""


@dataclass(frozen=True)
class Plot:
    """A figure for the report. `draw` is told whether the audit is full."""

    caption: str
    draw: Callable[[bool], "Figure"]
    full_only: bool = False


@dataclass(frozen=True)
class Study:
    """A paper, the claims that we judge about it, and the plots that show them.

    `derived` names the modules of `derive.studies` whose derivations the report shows and whose
    generated kernels the study runs. `shortcuts` says what the default audit does more cheaply
    than a full one.
    """

    name: str
    title: str
    paper: str
    question: str
    derived: Sequence[str]
    claims: Sequence[StudyClaim]
    plots: Sequence[Plot]
    caveats: Sequence[str] = ()
    shortcuts: str = ""
