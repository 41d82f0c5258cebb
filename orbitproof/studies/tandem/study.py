"""The tandem study, as the audit and the report see it."""

from orbitproof.studies.study import Plot, Study
from orbitproof.studies.tandem import plots
from orbitproof.studies.tandem.claims import CLAIMS

STUDY = Study(
    name="tandem",
    title="Formation flight by a mutual force",
    paper="Mikkola and Prioroc (2016), Quasi-satellite dynamics in formation flight, "
    "arXiv:1601.00066",
    question="Can two satellites stay together for years by thrusting away from each other?",
    derived=("tandem", "earth"),
    claims=CLAIMS,
    plots=(
        Plot(
            "One satellite circles the other on a 2:1 ellipse, which θ slides along the track. "
            "The mean distance is least where the ellipse is centred.",
            plots.geometry,
        ),
        Plot("The mean distance's error, against each of its small parameters.", plots.errors),
        Plot(
            "θ in each model, at the start and at the end of the flight. From the same osculating "
            "elements, J2 gives a smaller mean Δa and so a smaller swing.",
            plots.models,
        ),
        Plot(
            "The period against the swing's amplitude: flights follow the full average.",
            plots.periods,
        ),
        Plot(
            "Under J2 each eccentricity varies, but their difference does not.",
            plots.eccentricities,
        ),
        Plot("The curvature c(k) is positive for every power but 0.", plots.curvatures),
        Plot(
            "One orbit of the second satellite about the first, at the turning points of θ: in "
            "the orbit plane, and out of it on a much finer scale.",
            plots.relative_curves,
        ),
        Plot(
            "Clusters about their centre, with the radial axis doubled so that a relative ellipse "
            "is a circle, and their size in time.",
            plots.clusters,
        ),
    ),
    caveats=(
        "Our copy of the paper has lost its formulas and numbers. The statements are rebuilt from "
        "its text, and the inputs and thresholds are our choice.",
        "The standard case has a = 7000 km ± Δa/2 with Δa = 1 km, e = 0.01 with opposite perigees, "
        "i = 60°, and a thrust of 1e-6 of surface gravity on each satellite. The time unit is "
        "806.8 s.",
    ),
    shortcuts="Pairs fly for 56 days, the degree-36 model for 23 and clusters for 14, instead of "
    "the paper's 2.6 years. Pointing noise is tried on three satellites only. Without the earth "
    "extra, the zonal field to J6 stands in for degree 36.",
)
