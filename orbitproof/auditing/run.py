"""Running an audit, with one study at a time on each core."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from orbitproof.auditing.result import Audit
from orbitproof.auditing.self_check import check_module
from orbitproof.auditing.study_run import StudyRun
from orbitproof.claims.worker import Worker
from orbitproof.numeric.cores import usable_cores
from orbitproof.progress import progress
from orbitproof.report.content import Chapter
from orbitproof.report.pages import write_audit_report
from orbitproof.studies import derivation_module_names, study_name, study_names
from orbitproof.studies.study import GRAVITY_DEGREE

_POLL_SECONDS = 0.2
# The longest study goes first. It compiles the Earth's integrator, which the last two then reuse.
_TURNS = {"tandem": -1, "track": 1, "hover": 1}


def audit(
    *studies: str,
    full: bool = False,
    out: str | PathLike[str] | None = None,
    gravity: str | PathLike[str] | None = None,
) -> Audit:
    """Check our own kernels and derivations, then judge the claims of these studies, or of all.

    `full` takes none of the default audit's shortcuts. With `out`, the report is written to
    index.html in that folder. `gravity` is a file to use in place of EGM2008. The result shows
    itself in Jupyter.
    """
    names = list(dict.fromkeys(map(study_name, studies))) or study_names()
    field = None if gravity is None else _readable_gravity(Path(gravity))
    if out is not None:
        Path(out).mkdir(parents=True, exist_ok=True)  # to fail before the work, not after it
    owners = {name.replace("-", "_"): name for name in names}
    runs = [
        StudyRun(name, owners, full=full, gravity=field, illustrated=out is not None)
        for name in names
    ]
    with progress("Auditing") as report:
        run_all = _run_in_workers if field or min(len(runs), usable_cores()) > 1 else _run_here
        run_all(runs, lambda: report(sum(run.done for run in runs) / len(runs)))

    checks = [check for run in runs for check in run.checks]
    checked = {module for run in runs for module in run.modules if owners[module] == run.name}
    used = [m for run in runs for m in run.loaded] if studies else derivation_module_names()
    for module in sorted(set(used) - checked):
        checks += check_module(module)

    result = Audit(_chapters(runs), checks)
    if out is not None:
        write_audit_report(Path(out), result.chapters, result.checks, full=full)
    return result


def _readable_gravity(path: Path) -> Path:
    from orbitproof.numeric.earth.gravity import Gravity

    Gravity.choose(GRAVITY_DEGREE, path)
    return path.resolve()


def _run_here(runs: Sequence[StudyRun], report: Callable[[], None]) -> None:
    def call(job: Callable[..., Any], *arguments: Any) -> Any:
        report()
        return job(*arguments)

    for run in runs:
        run.run(call)


def _run_in_workers(runs: Sequence[StudyRun], report: Callable[[], None]) -> None:
    workers = [Worker() for _ in range(min(len(runs), usable_cores()))]
    waiting = iter(sorted(runs, key=lambda run: _TURNS.get(run.name, 0)))

    def work(worker: Worker) -> None:
        with worker:
            for run in waiting:
                run.run(worker.call)

    with ThreadPoolExecutor(len(workers)) as threads:
        tasks = [threads.submit(work, worker) for worker in workers]
        try:
            while wait(tasks, _POLL_SECONDS).not_done:
                report()
        finally:
            for run in runs:
                run.cancel()
            while wait(tasks, 0).not_done:  # again, if one was just starting
                for worker in workers:
                    worker.stop()
                wait(tasks, _POLL_SECONDS)
    for task in tasks:
        task.result()


def _chapters(runs: Sequence[StudyRun]) -> Iterator[Chapter]:
    """A module is shown once: by the study of its name, or else by the first that uses it."""
    typeset = {module: html for run in runs for module, html in run.typeset.items()}
    namesakes = {run.name.replace("-", "_"): run for run in runs}
    for run in runs:
        shown = [module for module in run.modules if namesakes.get(module, run) is run]
        derivations = tuple(html for module in shown for html in typeset.pop(module, ()))
        yield replace(run.chapter, derivations=derivations)
