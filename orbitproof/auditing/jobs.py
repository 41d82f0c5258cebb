"""The pieces of a study's audit. Each takes and gives plain data, so it can run in a worker."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Finding, Judgement, Verdict
from orbitproof.report.content import Chapter, Picture
from orbitproof.report.pages import derivation_html
from orbitproof.studies import derivation_module, derivation_module_names, load_study
from orbitproof.studies.study import GRAVITY_FILE

NOT_JUDGED = Judgement(Verdict.UNDECIDED, "Not judged, because orbitproof failed its self-check.")


@dataclass(frozen=True)
class Outline:
    """A study before any work: its claims are not yet judged."""

    chapter: Chapter
    modules: tuple[str, ...]
    plots: tuple[int, ...]


def outline(name: str, full: bool, gravity: Path | None) -> Outline:
    """The first job of each study, which also tells the process about the gravity file."""
    GRAVITY_FILE.set(gravity)
    study = load_study(name)
    findings = (Finding(c.id, c.name, c.source, NOT_JUDGED, c.note) for c in study.claims)
    chapter = Chapter(
        name,
        Findings(findings, study.title),
        study.paper,
        study.question,
        tuple(study.caveats),
        study.shortcuts,
    )
    plots = (i for i, plot in enumerate(study.plots) if full or not plot.full_only)
    return Outline(chapter, tuple(study.derived), tuple(plots))


def judge(name: str, index: int, full: bool) -> Judgement:
    judgement = load_study(name).claims[index].judge(full)
    return replace(judgement, proof=judgement.proof and replace(judgement.proof, results={}))


def draw(name: str, index: int, full: bool) -> Picture:
    from orbitproof.plots import render

    plot = load_study(name).plots[index]
    return Picture(plot.caption, render(plot.draw(full), "png"))


def typeset(module: str) -> tuple[str, ...]:
    return tuple(map(derivation_html, derivation_module(module).derivations()))


def modules_in_use() -> list[str]:
    """The generated modules that this process has loaded, whether or not a study names them."""
    return [m for m in derivation_module_names() if f"orbitproof.generated.{m}" in sys.modules]
