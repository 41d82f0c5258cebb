"""`orbitproof cable`."""

from typing import Annotated

from typer import Option

from orbitproof.tools.options import JsonOption, OutOption, PlotOption
from orbitproof.tools.output import present


def command(
    length: Annotated[str, Option(help="The cable's length, as in '1 km'.")],
    orbit: Annotated[
        str, Option(help="LEO, MEO, GEO or an altitude; circular, equatorial.")
    ] = "LEO",
    masses: Annotated[str, Option(help="The two masses. Offsets are the first's.")] = "50, 500 kg",
    areas: Annotated[str, Option(help="Their areas, for sunlight and drag.")] = "1, 4 m^2",
    sun_longitude: Annotated[str, Option(help="The Sun, ahead of the starting point.")] = "0 deg",
    sun_elevation: Annotated[str, Option(help="The Sun, above the orbit's plane.")] = "0 deg",
    angle: Annotated[str, Option(help="Start, from straight up towards the flight.")] = "30 deg",
    swing_rate: Annotated[str, Option(help="That angle's rate at the start.")] = "0 deg/s",
    distance: Annotated[str | None, Option(help="Starting distance. Default: the length.")] = None,
    radial_speed: Annotated[str, Option(help="That distance's rate at the start.")] = "0 m/s",
    restitution: Annotated[str, Option(help="What a jerk gives back, from 0 to 1.")] = "0.5",
    duration: Annotated[str, Option(help="How long to simulate, as in '6 h'.")] = "10 orbits",
    drag_coefficient: Annotated[str, Option(help="C_D of both; 0 for no drag.")] = "2.2",
    reflectivity: Annotated[str, Option(help="C_R of both; 0 for no solar pressure.")] = "1.3",
    j2: Annotated[bool, Option("--j2/--no-j2", help="Include the Earth's oblateness.")] = True,
    as_json: JsonOption = False,
    out: OutOption = None,
    plot: PlotOption = None,
) -> None:
    """Find the equilibria of two satellites on a cable, and simulate their motion."""
    from orbitproof.studies.cable.tool import cable

    result = cable(
        length,
        orbit,
        masses=masses,
        areas=areas,
        sun_longitude=sun_longitude,
        sun_elevation=sun_elevation,
        angle=angle,
        swing_rate=swing_rate,
        distance=distance,
        radial_speed=radial_speed,
        restitution=restitution,
        duration=duration,
        drag_coefficient=drag_coefficient,
        reflectivity=reflectivity,
        j2=j2,
    )
    present(result, as_json=as_json, out=out, plot=plot)
