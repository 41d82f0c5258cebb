"""A limit on the processor time of a call, in any thread and on any platform.

It takes effect between two Python instructions. A single operation that never ends is stopped by
killing its process instead: see `worker`.
"""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

CLAIM_SECONDS = 30.0
_POLL_SECONDS = 0.05


def attempt(seconds: float, work: Callable[..., T], *arguments: Any) -> T | None:
    """`work(*arguments)`, or None if it takes more than `seconds` of processor time.

    Processor time keeps verdicts the same on a busy machine as on an idle one.
    """
    # A class of its own lets limits nest, and `except Exception` cannot swallow it.
    out_of_time: type[BaseException] = type("OutOfTime", (BaseException,), {})
    deadline = time.process_time() + seconds
    watched = ctypes.c_ulong(threading.get_ident())
    finished = threading.Event()
    interrupting = threading.Lock()

    def watch() -> None:
        # It is raised again and again, since a finaliser that receives it drops it.
        while not finished.wait(_POLL_SECONDS):
            with interrupting:
                if time.process_time() >= deadline and not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        watched, ctypes.py_object(out_of_time)
                    )

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            return work(*arguments)
        finally:
            with interrupting:
                finished.set()
    except out_of_time:
        finished.set()
        return None
