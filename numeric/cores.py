"""How many cores there are to work on."""

import os


def usable_cores() -> int:
    """A batch system may allow a job fewer cores than the machine has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
