"""The track study, as the audit and the report see it."""

from orbitproof.studies.study import Plot, Study
from orbitproof.studies.track import plots
from orbitproof.studies.track.claims import CLAIMS

STUDY = Study(
    name="track",
    title="A pair of satellites on one ground track",
    paper="K. V. Kholshevnikov, Precision increase for the theory of relative motion of a "
    "satellite's pair",
    question="How much better than either position can the relative position of a pair be known, "
    "if the two fly over the same ground?",
    derived=("track", "earth"),
    claims=CLAIMS,
    plots=(
        Plot(
            "The paper's example: a = 7400 km, e = 0.01, τ = 25 s. The Earth's rotation makes the "
            "distance depend on the inclination.",
            plots.relative_motion,
        ),
        Plot(
            "Each term gains a power of τ. As τ shrinks, subtraction loses a digit for each "
            "factor of ten and the series loses none.",
            plots.series_errors,
        ),
        Plot(
            "A wrong starting state, or a force model with J2 alone, spoils the relative position "
            "far less than the absolute one.",
            plots.error_reduction,
        ),
        Plot(
            "Forces fixed to the Earth keep the track to rounding error. The Sun and Moon do not, "
            "and with height they overtake what the method gains.",
            plots.shared_track,
        ),
    ),
    caveats=(
        "Our copy of the paper is converted text, so a lone wrong sign or digit may be the "
        "conversion's.",
    ),
    shortcuts="The geopotential has J2 to J6, C22 and S22, in place of EGM2008 to degree 36.",
)
