"""The hill study, as the audit and the report see it."""

from orbitproof.studies.hill import plots
from orbitproof.studies.hill.claims import CLAIMS
from orbitproof.studies.study import Plot, Study

STUDY = Study(
    name="hill",
    title="The variational and Clohessy-Wiltshire equations",
    paper="Mikkola and Prioroc (2016), Quasi-satellite dynamics in formation flight, "
    "arXiv:1601.00066",
    question="How does one satellite move as seen from another close by?",
    derived=("hill",),
    claims=CLAIMS,
    plots=(
        Plot("Two orbits of relative motion: the closed forms over integration.", plots.paths),
        Plot("Halving the separation quarters the error of each linear theory.", plots.errors),
    ),
    caveats=(
        "Our copy of the paper has lost its formulas and numbers. The statements judged here are "
        "rebuilt from its text, and the test orbits are our choice.",
    ),
)
