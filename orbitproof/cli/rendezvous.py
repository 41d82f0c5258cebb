"""`orbitproof rendezvous`."""

from typing import Annotated

from typer import Option

from orbitproof.tools.options import JsonOption, OutOption, PlotOption
from orbitproof.tools.output import present


def command(
    position: Annotated[str, Option(help="Start, relative to the chief, as in '-1, -10, 0 km'.")],
    time: Annotated[
        str | None,
        Option(help="Transfer time, as in '40 min' or '0.4 orbit'. Default: the cheapest."),
    ] = None,
    velocity: Annotated[
        str, Option(help="Relative velocity before the first burn.")
    ] = "0, 0, 0 m/s",
    target: Annotated[str, Option(help="Where to arrive, relative to the chief.")] = "0, 0, 0 m",
    target_velocity: Annotated[
        str, Option(help="Relative velocity after the second burn.")
    ] = "0, 0, 0 m/s",
    orbit: Annotated[
        str | None,
        Option(help="The chief's orbit: LEO (the default), MEO, GEO or its perigee's altitude."),
    ] = None,
    mean_motion: Annotated[
        str | None,
        Option(help="The chief's mean motion, as in '0.0011 rad/s', instead of --orbit."),
    ] = None,
    eccentricity: Annotated[str, Option(help="The chief's eccentricity.")] = "0",
    true_anomaly: Annotated[str, Option(help="The chief's true anomaly at the start.")] = "0 deg",
    frame: Annotated[
        str, Option(help="Axes of all vectors: rsw (radial, along-track, normal) or lvlh (CCSDS).")
    ] = "rsw",
    as_json: JsonOption = False,
    out: OutOption = None,
    plot: PlotOption = None,
) -> None:
    """Plan a two-impulse transfer near a circular or eccentric orbit."""
    from orbitproof.studies.hill.rendezvous import rendezvous

    result = rendezvous(
        position,
        time,
        velocity=velocity,
        target=target,
        target_velocity=target_velocity,
        orbit=orbit,
        mean_motion=mean_motion,
        eccentricity=eccentricity,
        true_anomaly=true_anomaly,
        frame=frame,
    )
    present(result, as_json=as_json, out=out, plot=plot)
