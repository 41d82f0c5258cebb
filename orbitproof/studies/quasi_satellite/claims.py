"""The claims. Each threshold stands here, beside the words that it makes exact."""

import math
from dataclasses import replace

import numpy as np
import sympy as sp

from orbitproof.claims.measured import all_of, at_least, at_most, has_order, vanishes, within
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.methods.first_integral import rate_of
from orbitproof.derive.studies import quasi_satellite as derived
from orbitproof.derive.typeset import latex
from orbitproof.generated import quasi_satellite as generated
from orbitproof.numeric.taylor.control import DEFAULT_TOLERANCE
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.studies.quasi_satellite import printed, runs
from orbitproof.studies.quasi_satellite.family import family
from orbitproof.studies.quasi_satellite.fates import survives
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, UNTIL, Secondary, starts
from orbitproof.studies.quasi_satellite.runs import FIRST_CASE, NUDGE, case_map, cell_width
from orbitproof.studies.study import StudyClaim

HALF_A_RADIUS = 0.5
ABOUT = 0.1
ALIKE_FATES = 0.95
SAME_FATES = 0.999
TINY = Secondary.of(1e-14, 1e-3)
ON_THE_LINE = np.linspace(1.5, 4, 11)


def printed_j2_term(full: bool) -> Judgement:
    gradient = derived.oblateness()["acceleration"][:2, 0]
    in_plane = {derived.dz: 0, derived.rho2: sp.sqrt(derived.dx**2 + derived.dy**2)}
    difference = (printed.J2_TERM - gradient).subs(in_plane)
    outside = {derived.dx: (1, 2), derived.dy: (1, 2), derived.a: (0.5, 1)}
    sample = {**outside, derived.mu: (0.1, 0.5), derived.J2: (0.05, 0.15)}
    judgement = vanishes(
        "The printed term less the potential's gradient", difference, ranges=sample
    )
    reversed_sign = vanishes("Their sum", printed.J2_TERM + gradient).verdict.holds
    return replace(
        judgement,
        printed=latex(printed.J2_TERM[0].subs(derived.dz, 0)),
        derived=latex(derived.oblateness()["planar acceleration"][0]),
        repair="Reverse the term's sign: as printed, it is that of a body with J2 negated."
        if reversed_sign
        else None,
    )


def reach(full: bool) -> Judgement:
    parts = []
    for mu, radii in printed.REACH.items():
        result = case_map(Secondary.of(mu, 1e-4), full)
        bounds = radii - HALF_A_RADIUS, radii + HALF_A_RADIUS
        what = f"At μ = {mu:g} the farthest surviving start"
        parts.append(within(what, result.reach, *bounds, error=cell_width(result), unit="radii"))
    return all_of(*parts)


def speed_band(full: bool) -> Judgement:
    speeds, step = np.linspace(0, FIRST_CASE.speed_range, 7001 if full else 1401, retstep=True)
    band = FIRST_CASE.vy0(speeds[survives(FIRST_CASE, printed.SPEED_BAND_DISTANCE, speeds)])
    low, high = printed.SPEED_BAND
    error = float(step) * FIRST_CASE.radius
    return all_of(
        at_least("The survivors' least vy0", min(band, default=math.nan), low, error=error),
        at_most("Their greatest", max(band, default=math.nan), high, error=error),
    )


def mean_distance(full: bool) -> Judgement:
    coarse, fine = (case_map(FIRST_CASE, full, scale=n).largest_mean_distance for n in (2, 4))
    bounds = (printed.LARGEST_MEAN_DISTANCE * (1 + sign * ABOUT) for sign in (-1, 1))
    what = "The survivors' largest mean distance"
    return within(what, fine, *bounds, error=fine - coarse, unit="radii")


def scaling(full: bool) -> Judgement:
    found = runs.convergence(full)
    gap = f"At κ = {runs.SCALING_KAPPA:g}, the median gap in mean distance from Hill's limit"
    same = f"The share of cells with the limit's fate at a_b = {runs.SCALING_RADII[-1]:g}"
    return all_of(
        has_order(gap, runs.SCALING_RADII, found.gaps, 1, noise=found.gap_noise, exactly=True),
        at_least(same, 1 - found.other_fates[-1], SAME_FATES, error=found.fate_noise),
    )


def likenesses(full: bool) -> Judgement:
    shares = []
    for pair in printed.ALIKE:
        bodies = [Secondary.of(*case) for case in pair]
        scale = 1 if full else 0.5
        one, other = (case_map(body, full, scale=scale).fate for body in bodies)
        shares.append((np.mean(one == other), 1 / one.size))
    share, one_cell = min(shares)
    what = "In the least alike of the five pairs, the share of cells with one fate"
    return at_least(what, share, ALIKE_FATES, error=one_cell)


def _changes(full: bool, j2: float) -> list[runs.Change]:
    return [runs.change_by_oblateness(body, j2, full) for body in runs.BY_KAPPA]


def j2_keeps_outline(full: bool) -> Judgement:
    changes = [c for sign in (1, -1) for c in _changes(full, sign * printed.OBLATENESS)]
    largest = np.max([abs(change.oblate.reach - change.plain.reach) for change in changes])
    what = "For κ from 0.01 to 1e4, the largest shift of the farthest surviving start"
    return at_most(what, largest, HALF_A_RADIUS, error=cell_width(changes[0].plain), unit="radii")


def j2_changes_nothing(full: bool) -> Judgement:
    changes = _changes(full, printed.OBLATENESS)
    moved, firm = (sum(int(getattr(c, n).sum()) for c in changes) for n in ("moved", "firm"))
    what = "Over seven maps, the number of cells that J2 = 0.1 moves into or out of survival"
    judgement = at_most(what, moved, 0, error=moved - firm)
    if judgement.verdict.holds or not firm:
        return judgement

    counts = {
        name: {f"κ = {c.plain.body.kappa:g}": int(c.moved.sum()) for c in _changes(full, j2)}
        for name, j2 in (
            ("cells moved", printed.OBLATENESS),
            ("cells moved with the printed sign", -printed.OBLATENESS),
        )
    }
    most = max(changes, key=lambda change: change.firm.sum())
    cell = tuple(np.argwhere(most.firm)[0])
    return replace(
        judgement,
        evidence={**judgement.evidence, **counts},
        counterexample={
            "mass ratio": f"{most.plain.body.mu:g}",
            "radius": f"{most.plain.body.radius:g}",
            "distance": f"{most.plain.distance[cell[1]]:.10g}",
            "speed": f"{most.plain.speed[cell[0]]:.10g}",
            "lasts without J2 until": f"{most.plain.time[cell]:.4g}",
            "lasts with J2 until": f"{most.oblate.time[cell]:.4g}",
        },
        printed=r"N_\text{changed} = 0",
        derived=rf"N_\text{{changed}} = {moved}",
        repair="J2 = 0.1 changes the fate of orbits at the edge of the surviving region, and "
        "leaves the region's reach much as it was.",
    )


def survivors_vanish(full: bool) -> Judgement:
    survived = survives(TINY, ON_THE_LINE, ON_THE_LINE)
    doubtful = np.sum(survived != survives(TINY, ON_THE_LINE, ON_THE_LINE * (1 + NUDGE)))
    what = (
        f"At μ = {TINY.mu:g} and a_b = {TINY.radius:g}, the number of survivors among "
        f"{len(ON_THE_LINE)} starts on the line speed = distance"
    )
    judgement = at_most(what, int(survived.sum()), 0, error=int(doubtful))
    if not survived.any():
        return judgement
    radii = f"{ON_THE_LINE[survived][0]:g}"
    return replace(
        judgement,
        evidence={
            **judgement.evidence,
            "survivors that a grid finds": int(case_map(TINY, full).survivors.sum()),
        },
        counterexample={
            "mass ratio": f"{TINY.mu:g}",
            "radius": f"{TINY.radius:g}",
            "distance": radii,
            "speed": radii,
        },
        printed=r"N_\text{survivors} = 0",
        derived=rf"N_\text{{survivors}} \geq {survived.sum()}",
        repair="They narrow to the line speed = distance, which a coarse grid can miss. "
        "There the particle shares the secondary's period, and needs no gravity to stay near.",
    )


def jacobi_integral(full: bool) -> Judgement:
    integral = derived.jacobi()
    plain = derived.motion()["plain rates"]
    distances = {derived.r: derived.DISTANCE, derived.rho1: derived.TO_PRIMARY}
    rates = {state: rate.xreplace(distances) for state, rate in plain.items()}
    change = rate_of(integral["plain constant"].xreplace(distances), rates)

    body = Secondary.of(1e-12, 1e-6, printed.OBLATENESS)
    start = starts(3.0, math.sqrt(body.kappa / 3))
    run = integrate(body.field, (0.0, UNTIL), start, parameters=body.parameters)
    before, after = (generated.jacobi(*y[:4], *body.parameters)[1] for y in (start, run.y_end))
    what = f"Over {run.steps} steps at μ = 1e-12, a_b = 1e-6, the relative change in Γ"
    drift = abs(after / before - 1) if run.success else math.nan
    # Each step may be wrong by the tolerance.
    bound = run.steps * DEFAULT_TOLERANCE
    return all_of(
        vanishes("The rate of Jacobi's constant", change, proof=integral),
        at_most(what, drift, bound, error=DEFAULT_TOLERANCE),
    )


def family_survives(full: bool) -> Judgement:
    # Between the ends, where an orbit would start on the surface or on the limit.
    distances = np.linspace(1, ESCAPE_DISTANCE, 73 if full else 19)[1:-1]
    as_foreseen = 0
    for body in runs.BY_KAPPA:
        orbits = family(body, distances)
        foreseen = [orbit.stable and orbit.clearance > 0 for orbit in orbits]
        survived = survives(body, [o.distance for o in orbits], [o.speed for o in orbits])
        as_foreseen += int(np.sum(survived == foreseen))
    tried = len(distances) * len(runs.BY_KAPPA)
    what = f"Of {tried} members, the number that are not found or meet another fate in the sweep"
    return at_most(what, tried - as_foreseen, 0, error=0)


def _id(name: str) -> str:
    return f"quasi-satellite/{name}"


CLAIMS = (
    StudyClaim(
        _id("printed-j2-term"),
        "Equation (1)'s J2 term is the gradient of the J2 potential",
        "paper",
        printed_j2_term,
        "J2 is positive for an oblate body, as usual, and ξ is x − x₂. Our copy of the paper is "
        "converted text, so the sign could be the conversion's.",
    ),
    StudyClaim(
        _id("reach"),
        "At a_b = 1e-4 survivors start out to about 9, 7.5 and 6 radii for μ = 1e-8, 1e-9, 1e-10",
        "paper",
        reach,
        "“About” is taken as within half a radius. The error is one cell.",
    ),
    StudyClaim(
        _id("speed-band"),
        "At μ = 1e-8, a_b = 1e-3 and 2 radii, survivors lie within vy0 = 1.0028 to 1.00325",
        "paper",
        speed_band,
        "vy0 is read as the inertial velocity. The error is the scan's step.",
    ),
    StudyClaim(
        _id("mean-distance"),
        "At μ = 1e-8, a_b = 1e-3 the survivors' largest mean distance is about 8 radii",
        "paper",
        mean_distance,
        "The mean is taken over time, and “about” as within 10 %. The error is the change from a "
        "grid half as fine.",
    ),
    StudyClaim(
        _id("likenesses"),
        "Five pairs of maps with different μ and a_b look alike",
        "paper",
        likenesses,
        "“Alike” is taken as one fate in 95 % of the cells. Each pair has one value of κ = μ/a_b³.",
    ),
    StudyClaim(_id("scaling"), "Maps of equal κ = μ/a_b³ agree as a_b shrinks", "ours", scaling),
    StudyClaim(
        _id("j2-keeps-outline"),
        "With J2 = 0.1, of either sign, the farthest surviving start moves by under half a radius",
        "paper",
        j2_keeps_outline,
        "This is our measure for the paper's finding that the maps look the same with J2.",
    ),
    StudyClaim(
        _id("j2-changes-nothing"),
        "Read strictly: J2 = 0.1 changes no orbit's fate",
        "paper",
        j2_changes_nothing,
        "The paper reports only that it saw no difference, and concludes that oblateness does not "
        "change stability. The error counts the cells whose change a nudge of the speed undoes.",
    ),
    StudyClaim(
        _id("survivors-vanish"),
        "As μ shrinks, no survivor is left",
        "paper",
        survivors_vanish,
        "Section 3.4 gives no mass ratio for this. We take one 10,000 times below that at which it "
        "says the decline begins.",
    ),
    StudyClaim(
        _id("jacobi-integral"),
        "The Jacobi integral is conserved, and keeps its digits at μ = 1e-12",
        "ours",
        jacobi_integral,
    ),
    StudyClaim(
        _id("family-f"),
        "An orbit of family f survives just when it is stable and fits between 1 and 10 radii",
        "ours",
        family_survives,
        "Stability and size come from half a period of the variational equations, and the fate "
        "from the maps' own sweep to t = 50, for κ from 0.01 to 1e4.",
    ),
)
