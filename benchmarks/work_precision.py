"""Time against achieved error on the J2 tandem pair. Writes docs/work-precision.png."""

from pathlib import Path

from formations import PAIR, error_measure, with_heyoka, with_orbitproof, with_scipy
from timing import race

from orbitproof.plots import new_figure, save_figure

UNTIL = 1e3
PLOT = Path(__file__).parents[1] / "docs" / "work-precision.png"


def main():
    error_of = error_measure(PAIR, UNTIL)
    tols = [10.0**-digits for digits in range(7, 17)]
    runs = {
        "orbitproof": [with_orbitproof(PAIR, UNTIL, tol) for tol in tols],
        "heyoka, fast_math": [with_heyoka(PAIR, UNTIL, tol, fast_math=True) for tol in tols],
        "SciPy DOP853, lambdify": [with_scipy(PAIR, UNTIL, tol) for tol in (*tols[1:7], 2.3e-14)],
    }
    errors = {name: [error_of(run()) for run in each] for name, each in runs.items()}
    seconds = race({(name, i): run for name, each in runs.items() for i, run in enumerate(each)}, 3)
    figure, (axes,) = new_figure()
    for (name, each), marker in zip(errors.items(), "os^", strict=True):
        axes.loglog(each, [seconds[name, i] for i in range(len(each))], marker=marker, label=name)
    axes.set(
        title=f"J2 tandem pair, {UNTIL:g} time units",
        xlabel="error in relative position (m)",
        ylabel="CPU time (s)",
    )
    axes.legend()
    save_figure(figure, PLOT)
    print(f"Work against precision: {PLOT.name}\n")


if __name__ == "__main__":
    main()
