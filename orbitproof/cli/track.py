"""`orbitproof track`."""

from typing import Annotated

from typer import Option

from orbitproof.tools.options import GravityOption, JsonOption, OutOption, PlotOption
from orbitproof.tools.output import present


def command(
    tau: Annotated[
        str, Option(help="How long before the first the second passes a place; negative: after.")
    ] = "25 s",
    semi_major_axis: Annotated[
        str | None, Option(help="The first satellite's, from the Earth's centre. Default: 7400 km.")
    ] = None,
    orbit: Annotated[
        str | None,
        Option(help="Or LEO, MEO, GEO, or the semi-major axis less the Earth's radius."),
    ] = None,
    eccentricity: Annotated[str, Option(help="From 0 up to 1.")] = "0.01",
    inclination: Annotated[str, Option(help="From 0 to 180 deg.")] = "60 deg",
    node: Annotated[str, Option(help="Right ascension of the ascending node.")] = "0 deg",
    perigee: Annotated[str, Option(help="Argument of perigee.")] = "0 deg",
    true_anomaly: Annotated[str, Option(help="At the start.")] = "0 deg",
    duration: Annotated[
        str, Option(help="How long to fly, as in '30 day' or '5 orbit'.")
    ] = "1 day",
    degree: Annotated[
        int | None,
        Option(
            help="Degree and order of EGM2008 or of --gravity; 0 is two-body. "
            "Default: J2 alone, or a file up to 36."
        ),
    ] = None,
    gravity: GravityOption = None,
    sun_moon: Annotated[bool, Option("--sun-moon", help="Add the Sun's and Moon's pull.")] = False,
    drag: Annotated[str, Option(help="C_D times area over mass, as in '0.02 m^2/kg'.")] = "0",
    radiation: Annotated[str, Option(help="C_R times area over mass, for solar pressure.")] = "0",
    epoch: Annotated[
        str | None, Option(help="The start, as in 2025-03-20T09:00. Default: 2000-01-01T12:00.")
    ] = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    plot: PlotOption = None,
) -> None:
    """Place a second satellite on the first one's ground track, and fly the pair."""
    from orbitproof.studies.track.tool import track

    result = track(
        tau,
        semi_major_axis=semi_major_axis,
        orbit=orbit,
        eccentricity=eccentricity,
        inclination=inclination,
        node=node,
        perigee=perigee,
        true_anomaly=true_anomaly,
        duration=duration,
        degree=degree,
        gravity=gravity,
        sun_moon=sun_moon,
        drag=drag,
        radiation=radiation,
        epoch=epoch,
    )
    present(result, as_json=as_json, out=out, plot=plot)
