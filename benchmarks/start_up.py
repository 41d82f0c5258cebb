"""How long the command line takes to answer, the second time that it is run."""

import subprocess
import sys
import time
from functools import partial
from pathlib import Path

from timing import print_table, race

COMMANDS = [
    "--help",
    "check examples/first.toml",
]


def main():
    run = partial(subprocess.run, cwd=Path(__file__).parents[1], capture_output=True)
    runs = {
        command: partial(run, [sys.executable, "-m", "orbitproof", *command.split()])
        for command in COMMANDS
    }
    seconds = race(runs, rounds=4, clock=time.perf_counter)
    print("Start-up, in wall time\n")
    print_table(("Command", "Seconds"), seconds.items())


if __name__ == "__main__":
    main()
