"""The hover study's claims about flights in the real force model."""

from collections.abc import Callable
from dataclasses import replace

from orbitproof.claims.measured import all_of, at_most
from orbitproof.claims.verdicts import Judgement
from orbitproof.studies.hover import comparison
from orbitproof.studies.hover.flight import SAMPLES
from orbitproof.studies.study import StudyClaim

# Thresholds in per cent, fixed before any run.
FLOWN_DELTA_V, FLOWN_BOX = 5.0, 10.0


def _worst(
    what: str,
    figure: Callable[[comparison.Case], float],
    bound: float,
    full: bool,
    error: float = 0,
) -> Judgement:
    case = max(comparison.cases(full), key=figure)
    error += abs(figure(case.roughly()) - figure(case))
    what = f"{what} (at worst: {case.spacecraft}, {case.orbit})"
    return at_most(what, figure(case), bound, error=error, unit="%")


def flown(full: bool) -> Judgement:
    def overspend(case: comparison.Case) -> float:
        return 100 * abs(case.retargeted.delta_v / case.theory_delta_v - 1)

    def overrun(case: comparison.Case) -> float:
        loop = case.mission.loop
        return 100 * float(max(case.retargeted.box[:2] / [loop.height, loop.width]) - 1)

    # The along-track offset is nearly a cubic in time; N samples miss its peak by 4.5 / N².
    found = all_of(
        _worst("The mission Δv's difference from theory", overspend, FLOWN_DELTA_V, full),
        _worst("The box's excess over theory", overrun, FLOWN_BOX, full, 100 * 5 / SAMPLES**2),
    )
    notes = [case.describe() for case in comparison.cases(full)]
    return replace(found, evidence={**found.evidence, "notes": notes})


def cheaper(full: bool) -> Judgement:
    def share(case: comparison.Case) -> float:
        return 100 * case.retargeted.delta_v / case.true_hover.delta_v

    return _worst("The flown pogo's Δv over that of flown true hover", share, 100, full)


_FLOWN = (
    f"Nine cases: LEO, MEO and GEO, three classes of spacecraft, {comparison.OFFSET:g} m below, "
    "four finite burns an orbit, each re-targeted."
)

FLIGHT_CLAIMS = (
    StudyClaim(
        "hover/flown",
        "In the real force model the Δv is within 5 % of theory, and the box under 10 % larger",
        "ours",
        flown,
        _FLOWN,
    ),
    StudyClaim(
        "hover/cheaper-than-true-hover",
        "In the real force model the pogo costs less than true hover",
        "ours",
        cheaper,
        _FLOWN,
    ),
)
