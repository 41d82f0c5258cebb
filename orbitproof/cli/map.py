"""`orbitproof map`: which orbits close to a small moon or asteroid survive."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from orbitproof.tools.options import JsonOption, PlotOption
from orbitproof.tools.output import present


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def command(
    mu: Annotated[str | None, _option("M", "The secondary's share of the total mass.")] = None,
    radius: Annotated[
        str | None,
        _option(
            "A",
            "The secondary's radius: over the primaries' distance with --mu, "
            "or with a unit ('11.1 km') beside the masses.",
        ),
    ] = None,
    primary_mass: Annotated[str | None, _option("MASS", "Such as '6.4171e23 kg'.")] = None,
    secondary_mass: Annotated[str | None, _option("MASS", "Such as '1.0659e16 kg'.")] = None,
    distance: Annotated[
        str | None, _option("LENGTH", "Between the two bodies, such as '9376 km'.")
    ] = None,
    system: Annotated[str | None, _option("NAME", "A real system: phobos or deimos.")] = None,
    kappa: Annotated[
        str | None, _option("K", "mu / radius^3 alone, for a map in Hill's limit.")
    ] = None,
    j2: Annotated[str, _option("J", "The secondary's oblateness.")] = "0",
    grid: Annotated[int, _option("N", "Cells along each side.")] = 100,
    speed_max: Annotated[
        str | None,
        _option(
            "U",
            "The greatest speed, in radii per unit time or, for a real system, with a unit. "
            "By default just above that of escape, and at least 7.",
        ),
    ] = None,
    until: Annotated[
        str,
        _option(
            "T",
            "How long an orbit must last, in radians of the secondary's orbit, in orbits "
            "('8 orbits') or, for a real system, with a unit ('30 days').",
        ),
    ] = "50",
    tol: Annotated[float, _option("TOL", "The integrator's tolerance.")] = 1e-15,
    workers: Annotated[int | None, _option("N", "Threads; by default one for each core.")] = None,
    scheduler: Annotated[
        str | None, _option("ADDRESS", "Run on this Dask scheduler, on a trusted network.")
    ] = None,
    out: Annotated[
        Path | None,
        _option("FILE", "Write the map (.npz, .csv or .json). An interrupted run then resumes."),
    ] = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Map which retrograde orbits near a small moon or asteroid survive, collide or escape."""
    from orbitproof.studies.quasi_satellite.tool import stability_map

    try:
        result = stability_map(
            mu,
            radius,
            kappa=kappa,
            system=system,
            primary_mass=primary_mass,
            secondary_mass=secondary_mass,
            distance=distance,
            j2=j2,
            grid=grid,
            speed_max=speed_max,
            until=until,
            tol=tol,
            workers=workers,
            scheduler=scheduler,
            out=out,
        )
    except KeyboardInterrupt:
        advice = "The same command resumes." if out else "With --out, a map can be resumed."
        print(f"Interrupted. {advice}", file=sys.stderr)
        raise
    present(result, as_json=as_json, out=None, plot=plot)
    if out:
        print(f"Wrote {out}", file=sys.stderr)
