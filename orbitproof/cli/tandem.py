"""`orbitproof tandem`."""

from typing import Annotated

from typer import Option

from orbitproof.tools.options import GravityOption, JsonOption, OutOption, PlotOption
from orbitproof.tools.output import present

_THRUST = (
    "Acceleration at the distance a Δe. Repeat it, with --power, for a sum of laws. "
    "Default: '10 um/s^2'."
)
_POWER = (
    "Power of the distance in the perturbing function: 1 (the default) is a constant repulsion, "
    "-1 an inverse-square attraction."
)


def command(
    thrust: Annotated[list[str] | None, Option(help=_THRUST)] = None,
    orbit: Annotated[
        str, Option(help="LEO, MEO, GEO, or the semi-major axis less the Earth's radius.")
    ] = "622 km",
    eccentricity: Annotated[
        str, Option(help="Of each orbit; the perigees are spread evenly.")
    ] = "0.01",
    delta_a: Annotated[
        str, Option(help="The first satellite's osculating semi-major axis minus the last one's.")
    ] = "1 km",
    inclination: Annotated[str, Option(help="Of the common orbit plane.")] = "60 deg",
    clearance: Annotated[
        str | None, Option(help="Find the least thrust that keeps this distance, as in '100 km'.")
    ] = None,
    power: Annotated[list[str] | None, Option(help=_POWER)] = None,
    satellites: Annotated[int, Option(help="More than 2 make a cluster.")] = 2,
    thrusters: Annotated[int | None, Option(help="How many of them thrust. Default: all.")] = None,
    noise: Annotated[
        str, Option(help="Standard deviation of the error in each direction cosine of the thrust.")
    ] = "0",
    seed: Annotated[int, Option(help="Seed of that noise.")] = 0,
    model: Annotated[
        str | None, Option(help="two-body, j2 (the default), or full: harmonics, Sun and Moon.")
    ] = None,
    degree: Annotated[int | None, Option(help="Degree of the full model. Default: 36.")] = None,
    gravity: GravityOption = None,
    duration: Annotated[
        str | None, Option(help="As in '2.6 years' or '500 orbits'. Default: eight swings.")
    ] = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    plot: PlotOption = None,
) -> None:
    """Keep satellites together by a weak mutual thrust: period, distances and cost."""
    from orbitproof.studies.tandem.design import DEFAULT_THRUST, tandem

    result = tandem(
        thrust or DEFAULT_THRUST,
        orbit=orbit,
        eccentricity=eccentricity,
        delta_a=delta_a,
        inclination=inclination,
        power=power or 1,
        satellites=satellites,
        thrusters=thrusters,
        noise=noise,
        seed=seed,
        model=model,
        degree=degree,
        gravity=gravity,
        duration=duration,
        clearance=clearance,
    )
    present(result, as_json=as_json, out=out, plot=plot)
