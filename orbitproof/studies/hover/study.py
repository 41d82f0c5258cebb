"""The hover study, as the audit and the report see it."""

from orbitproof.studies.hover import plots
from orbitproof.studies.hover.claims import CLAIMS
from orbitproof.studies.hover.comparison import FULL_PULSES, OFFSET, PULSES
from orbitproof.studies.hover.flight_claims import FLIGHT_CLAIMS
from orbitproof.studies.study import Plot, Study

STUDY = Study(
    name="hover",
    title="Hovering by pulses: the pogo manoeuvre",
    paper="Pulsed thrust method for hover formation flying (extended abstract)",
    question="What does it cost to stay below a satellite with an engine that only pulses?",
    derived=("hover",),
    claims=CLAIMS + FLIGHT_CLAIMS,
    plots=(
        Plot("The closed-form loops (lines) over two-body integration (dots).", plots.loops),
        Plot(
            "Errors of the pulse at four an orbit. The printed formula has the slope of the "
            "linear one; each derived correction adds an order.",
            plots.errors,
        ),
        Plot(
            "The paper's trends of Δv, with four pulses an orbit marked; and what a longer "
            "interval saves in Δv and costs in room.",
            plots.trends,
        ),
        Plot(
            f"Hover {OFFSET:g} m below a satellite, with four finite burns an orbit, under J2 to "
            "J6, Sun, Moon, drag and solar pressure.",
            plots.flights,
        ),
    ),
    caveats=(
        "Our copy is the extended abstract, converted to text and without its figures or its "
        "flight results. The orbits and the spacecraft of the comparison are our choice.",
        "The two satellites have equal ratios of area to mass, and the follower knows its state "
        "and fires without error.",
    ),
    shortcuts=f"The flights last {PULSES} pulses, and {FULL_PULSES} in a full audit.",
)
