"""One study's audit: the self-check first, then the claims, then what the report shows."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from orbitproof.auditing import jobs
from orbitproof.auditing.self_check import check_module, crash
from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.report.content import Chapter, SelfCheck

T = TypeVar("T")
Call = Callable[..., Any]

_CRASHED = Judgement(Verdict.UNDECIDED, "Not judged: the check broke, which is orbitproof's fault.")


class StudyRun:
    """What has been found so far. Other threads may read `done`, and call `cancel`.

    `owners` is shared between runs, and says which study checks and shows each derivation module.
    """

    def __init__(
        self,
        name: str,
        owners: dict[str, str],
        *,
        full: bool,
        gravity: Path | None,
        illustrated: bool,
    ) -> None:
        self.name = name
        self.done = 0.0
        self.chapter = Chapter(name, Findings((), name))
        self.checks: list[SelfCheck] = []
        self.modules: tuple[str, ...] = ()
        self.loaded: list[str] = []
        self.typeset: dict[str, tuple[str, ...]] = {}
        self._owners, self._full, self._illustrated = owners, full, illustrated
        self._gravity = gravity
        self._cancelled = False

    def cancel(self) -> None:
        self._cancelled = True

    def run(self, call: Call) -> None:
        """`call(job, *arguments)` runs one job, here or in a worker."""
        outline = self._attempt(call, self.name, jobs.outline, self.name, self._full, self._gravity)
        if outline is not None:
            self.chapter, self.modules = outline.chapter, outline.modules
            self._check(call)
            # Broken kernels could send an integration anywhere, and its result would mean nothing.
            if not any(check.fault for check in self.checks):
                self._judge(call)
                self._draw(call, outline.plots if self._illustrated else ())
                self.loaded = self._attempt(call, self.name, jobs.modules_in_use) or []
        self.done = 1.0

    def _check(self, call: Call) -> None:
        for module in self.modules:
            if self._owners.setdefault(module, self.name) == self.name:
                self.checks.extend(self._attempt(call, module, check_module, module) or ())
                if self._illustrated:
                    self.typeset[module] = self._attempt(call, module, jobs.typeset, module) or ()
        self.done = 0.3

    def _judge(self, call: Call) -> None:
        unjudged, findings = self.chapter.findings, []
        for index, finding in enumerate(unjudged):
            judgement = self._attempt(call, finding.id, jobs.judge, self.name, index, self._full)
            findings.append(replace(finding, judgement=judgement or _CRASHED))
            self.done += 0.55 / len(unjudged)
        self.chapter = replace(self.chapter, findings=Findings(findings, unjudged.title))

    def _draw(self, call: Call, plots: tuple[int, ...]) -> None:
        pictures = (
            self._attempt(call, f"{self.name}, plot {i + 1}", jobs.draw, self.name, i, self._full)
            for i in plots
        )
        self.chapter = replace(self.chapter, pictures=tuple(filter(None, pictures)))

    def _attempt(self, call: Call, subject: str, job: Callable[..., T], *args: Any) -> T | None:
        if self._cancelled:
            return None
        try:
            result: T = call(job, *args)
        except Exception as error:  # noqa: BLE001  (reported as our fault)
            self.checks.append(SelfCheck("study", subject, crash(error)))
            return None
        return result
