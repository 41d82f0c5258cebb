"""Progress of long work, on standard error. Work that is soon over shows nothing."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn

Report = Callable[[float], None]

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LINES = 10.0

# A terminal has room for one live display, so work inside other work adds a bar to it.
_display: ContextVar[Progress | None] = ContextVar("display", default=None)


@contextmanager
def progress(label: str) -> Iterator[Report]:
    """Give a function to call with the fraction done: a bar on a terminal, else a rare line."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield _lines(label)
        return
    with ExitStack() as cleanup:
        display = _display.get()
        if display is None:
            display = _new_display()
            cleanup.callback(_display.reset, _display.set(display))
            cleanup.callback(lambda: display.live.stop())
        task = display.add_task(label, total=1.0)
        cleanup.callback(display.remove_task, task)
        start = time.monotonic()

        def report(fraction: float) -> None:
            display.update(task, completed=fraction)
            if time.monotonic() - start > _QUIET_SECONDS:
                display.start()

        yield report


def _new_display() -> Progress:
    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )


def _lines(label: str) -> Report:
    last = time.monotonic()

    def report(fraction: float) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            print(f"{label}: {fraction:.0%}", file=sys.stderr, flush=True)

    return report
