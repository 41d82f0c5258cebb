"""The quasi-satellite study."""

from orbitproof.studies.quasi_satellite.claims import CLAIMS
from orbitproof.studies.quasi_satellite.plots import PLOTS
from orbitproof.studies.study import Study

STUDY = Study(
    name="quasi-satellite",
    title="Stability maps of quasi-satellite orbits",
    paper="G. H. B. Vieira, C. C. C. P. Santos and A. F. B. A. Prado, “Quasi-Satellite Orbits: Um "
    "Estudo das Condições de Estabilidade Associadas aos Parâmetros do Sistema Dinâmico do "
    "Problema de Três Corpos”",
    question="Which retrograde orbits stay near a small moon or asteroid, and how does that depend "
    "on its mass, its size and its shape?",
    derived=("quasi_satellite",),
    claims=CLAIMS,
    plots=PLOTS,
    caveats=(
        "Our copy of the paper is converted text without its figures. We judge its words and "
        "numbers, and a lone wrong sign may be the conversion's.",
        "The paper gives neither its grid nor its range of speeds. We start on the line of the "
        "primaries, on the primary's side, with an inertial velocity across that line.",
        "As in the paper, the motion is planar, the primaries' orbit is circular and unaffected by "
        "J2, and an orbit survives if it stays between 1 and 10 radii until t = 50.",
    ),
    shortcuts="Maps have 54 × 54 cells in place of 90 × 90, and 18 × 18 at κ = 1e6; those compared "
    "for likeness are half as fine again. Of the paper's 17 cases, only the first has a figure.",
)
