"""`orbitproof hover`."""

from typing import Annotated

from typer import Option

from orbitproof.tools.options import GravityOption, JsonOption, OutOption, PlotOption
from orbitproof.tools.output import present

Text = str | None


def command(
    offset: Annotated[
        str, Option(help="Distance of the burn point from the reference, as in '1 km'.")
    ],
    orbit: Annotated[str, Option(help="LEO, MEO, GEO or an altitude.")] = "LEO",
    above: Annotated[bool, Option("--above/--below", help="Side of the reference.")] = False,
    interval: Annotated[Text, Option(help="Time between pulses. Default: '0.25 orbit'.")] = None,
    box: Annotated[
        Text, Option(help="Height and width to stay in, as in '200, 50 m', or one size.")
    ] = None,
    clearance: Annotated[Text, Option(help="Least safe range. Default: 5 % of the offset.")] = None,
    spacecraft: Annotated[Text, Option(help="A class: cubesat, small or large.")] = None,
    mass: Annotated[Text, Option(help="Starting mass, with propellant.")] = None,
    thrust: Annotated[Text, Option(help="Engine thrust.")] = None,
    isp: Annotated[Text, Option(help="Specific impulse, as in '220 s'.")] = None,
    smallest_impulse: Annotated[Text, Option(help="As in '0.02 N s'. Default: none.")] = None,
    propellant: Annotated[Text, Option(help="On board. Default: a tenth of the mass.")] = None,
    duty: Annotated[
        Text, Option(help="Largest share of a loop spent burning. Default: 0.2.")
    ] = None,
    fly: Annotated[bool, Option(help="Fly the plan in the force model.")] = True,
    duration: Annotated[
        Text, Option(help="Of the flight. Default: a day or five orbits, up to 100 pulses.")
    ] = None,
    inclination: Annotated[Text, Option(help="Default: 51.6 deg; 55 for MEO, 0 for GEO.")] = None,
    forces: Annotated[str, Option(help="full, j2 or two-body.")] = "full",
    area_to_mass: Annotated[str, Option(help="Of the follower.")] = "0.01 m^2/kg",
    reference_area_to_mass: Annotated[str, Option(help="Of the reference.")] = "0.01 m^2/kg",
    degree: Annotated[
        int | None, Option(help="Of EGM2008 or --gravity. Default: J2 to J6.")
    ] = None,
    gravity: GravityOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
    plot: PlotOption = None,
) -> None:
    """Plan a hover below or above a satellite by radial pulses, and fly it."""
    from orbitproof.studies.hover.design import hover

    result = hover(
        offset,
        orbit,
        above=above,
        interval=interval,
        box=box,
        clearance=clearance,
        spacecraft=spacecraft,
        mass=mass,
        thrust=thrust,
        isp=isp,
        smallest_impulse=smallest_impulse,
        propellant=propellant,
        duty=duty,
        fly=fly,
        duration=duration,
        inclination=inclination,
        forces=forces,
        area_to_mass=area_to_mass,
        reference_area_to_mass=reference_area_to_mass,
        degree=degree,
        gravity=gravity,
    )
    present(result, as_json=as_json, out=out, plot=plot)
