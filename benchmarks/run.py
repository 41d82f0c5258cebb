"""Run the benchmarks named on the command line, or all of them, each in its own process."""

import subprocess
import sys
from pathlib import Path

from orbitproof.numeric.compiler.machine import host
from orbitproof.numeric.cores import usable_cores

NAMES = [
    *("formations", "maps", "kernels", "earth", "start_up"),
    *("peak", "growth", "sweep_scaling", "work_precision", "verdicts"),
]


def main():
    names = sys.argv[1:] or NAMES
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark {', '.join(unknown)}. There are: {', '.join(NAMES)}.")
    print(f"{host().cpu}, {usable_cores()} cores, {host().width} doubles a vector\n", flush=True)
    for name in names:
        subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=True)


if __name__ == "__main__":
    main()
