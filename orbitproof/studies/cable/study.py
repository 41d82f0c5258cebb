"""The cable study, as the audit and the report see it."""

from orbitproof.studies.cable import model_claims, paper_claims, plots
from orbitproof.studies.study import Plot, Study

STUDY = Study(
    name="cable",
    title="Two satellites on a cable",
    paper="Kumar and Kumar (2016), Equilibrium positions of a cable-connected satellites system "
    "under several influences, Int. J. Astron. Astrophys. 6, 288",
    question="Where can two satellites on a cable rest, under oblateness, drag and sunlight?",
    derived=("cable", "earth"),
    claims=(*paper_claims.CLAIMS, *model_claims.CLAIMS),
    plots=(
        Plot(
            "A wide swing goes slack and bounces elastically; its first two orbits are drawn. "
            "The Jacobi integral stays put.",
            plots.hybrid_motion,
        ),
        Plot(
            "Closed forms over simulation: when a swing goes slack, and the resonance that "
            "averaging leaves out.",
            plots.closed_forms,
        ),
        Plot(
            "The derived equations close in on two point masses as the cable shortens; the "
            "printed oblateness terms do not.",
            plots.errors,
        ),
    ),
    caveats=(
        "The orbit is taken as equatorial, and the motion as confined to its plane. The cable "
        "has no mass and does not stretch.",
    ),
    shortcuts="The Jacobi integral is followed for ten orbits, not a hundred.",
)
