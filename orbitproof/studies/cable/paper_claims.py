"""The paper's statements, judged against what the derivation gives."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import sympy as sp

from orbitproof.claims.files import read_claims
from orbitproof.claims.measured import all_of, at_most, has_order, vanishes
from orbitproof.claims.statements import Claims
from orbitproof.claims.verdicts import Judgement
from orbitproof.derive.methods.first_integral import rate_of
from orbitproof.derive.studies.cable import equations, motion, printed, shadow
from orbitproof.derive.studies.cable.symbols import (
    K2,
    SY,
    B,
    L,
    R,
    V,
    X,
    Y,
    alpha,
    as_rates,
    b,
    c1,
    c2,
    dpsi,
    drho,
    dX,
    dY,
    e,
    f,
    gamma,
    k,
    lam_a,
    mu,
    nu,
    p,
    psi,
    rho,
    rho_a,
    theta,
)
from orbitproof.derive.typeset import latex
from orbitproof.studies.cable import runs
from orbitproof.studies.cable.hybrid import Change
from orbitproof.studies.study import StudyClaim

# As printed: the mean solar force of (2.8), the constant h of (2.10), and the equations (3.3).
PRINTED_MEAN = B * sp.sin(theta) / sp.pi * sp.Matrix([sp.cos(alpha), sp.sin(alpha)])
PRINTED_CONSTANT = (
    dX**2 + dY**2 - 3 * X**2 - 2 * PRINTED_MEAN.dot([X, Y]) - 3 * k * (4 * X**2 - Y**2) + 2 * f * Y
)
PRINTED_BALANCE = PRINTED_MEAN + sp.Matrix([3 * X + 12 * k * X, -3 * k * Y - f])

JACOBI_DRIFT = 1e-12
# Kilometres and seconds, on orbits from low to geostationary.
_EARTH = {mu: 398600, K2: 22021, R: (6700, 42200)}


@cache
def _file(name: str) -> Claims:
    return read_claims(Path(__file__).with_name(f"{name}.toml"))


def _illustrated(proof: Judgement, *measurements: Judgement) -> Judgement:
    """A proof with measurements that must agree with it, and cannot make it less of a proof."""
    together = all_of(proof, *measurements)
    return replace(together, verdict=proof.verdict) if together.verdict.holds else together


def _introduced(opening: str, found: Judgement) -> Judgement:
    return replace(found, summary=f"{opening} {found.summary}")


def _beside(found: Judgement, shown: tuple[str, str], repair: str, mended: Judgement) -> Judgement:
    """Show the printed formula beside the derived one, with the repair if it passed its check."""
    evidence = {**found.evidence, "check of the repair": mended.summary}
    offered = repair if mended.verdict.holds and not found.verdict.holds else None
    return replace(found, printed=shown[0], derived=shown[1], repair=offered, evidence=evidence)


def _mean_force(force: sp.Matrix) -> str:
    return rf"\langle F \rangle = {latex(force)}"


def steady_jacobi(printed_equations: bool, full: bool) -> Judgement:
    count = 100 if full else 10
    run = runs.elastic_run(printed_equations, count)
    drift, rounding = runs.jacobi_drift(run)
    jerks = len(run.events(Change.JERK))
    what = f"The integral's variation over {count} orbits, with {jerks} elastic jerks,"
    return at_most(what, drift, JACOBI_DRIFT, error=rounding)


def shadow_average(full: bool) -> Judgement:
    derivation = printed.printed_equations()
    what = "The difference between the average of (2.5) and (2.8)"
    return vanishes(what, derivation["mean"] - PRINTED_MEAN, proof=derivation)


def shadow_placement(full: bool) -> Judgement:
    true_mean = shadow.shadow_average()["mean"].xreplace({b: B})
    ranges = {B: 1, theta: (0.1, 1.3), alpha: (0, 6)}
    what = "The printed mean force less the mean behind the real shadow"
    force = printed.ELLIPTIC.diff(gamma)
    moved = tuple(limit + alpha - sp.pi for limit in printed.SUNLIT)
    return _beside(
        vanishes(what, PRINTED_MEAN - true_mean, ranges=ranges),
        (_mean_force(PRINTED_MEAN), _mean_force(true_mean)),
        "Centre the shadow on ν = α + π. That is the same as putting α = π in (2.8).",
        vanishes(
            "The same difference with the limits moved",
            [
                *(shadow.sunlit_mean(force, moved) - true_mean),
                *(PRINTED_MEAN.subs(alpha, sp.pi) - true_mean),
            ],
        ),
    )


def jacobi_integral(full: bool) -> Judgement:
    derivation = printed.printed_equations()
    change = rate_of(PRINTED_CONSTANT, as_rates(derivation["acceleration"]))
    found = PRINTED_CONSTANT - 2 * derivation["integral"]
    proof = all_of(
        vanishes(
            "(2.10) less twice the integral that the general method finds", found, proof=derivation
        ),
        _file("section-2")["(2.10) is conserved"].judge(),
        vanishes("Its rate on a taut cable, at any tension,", change.xreplace(motion.ON_CIRCLE)),
        summary="(2.10) is the integral that the general method finds. Its rate reduces to 0 "
        "symbolically, on a loose cable and on a taut one.",
    )
    return _illustrated(proof, steady_jacobi(True, full))


def zero_velocity(full: bool) -> Judgement:
    found = _introduced(
        "The squared speed less the left side of (2.11) would have to be constant.",
        _file("section-2")["(2.11) bounds the motion"].judge(),
    )
    speed_squared = dX**2 + dY**2 - 2 * printed.printed_equations()["integral"]
    drag_term = sp.expand(speed_squared).coeff(f) * f
    return replace(
        found, printed=r"\dots - f Y + h = 0", derived=rf"\dots {latex(drag_term)} + h = 0"
    )


def equilibrium(full: bool) -> Judgement:
    derivation = printed.printed_equations()
    point = derivation["rest"].state
    general = PRINTED_BALANCE.xreplace(point)
    together = all_of(
        _file("section-3")["(3.5) is an equilibrium"].judge(),
        vanishes("What the general solution leaves in (3.3)", general, proof=derivation),
        summary="(3.5) is a rest point of (2.9) where ε = α = 0. The equations (3.3) are linear, "
        "and their solution for any Sun follows at once.",
    )
    return replace(together, derived=rf"X_0 = {latex(point[X])}, \quad Y_0 = {latex(point[Y])}")


def equilibrium_is_taut(full: bool) -> Judgement:
    coefficients = motion.coefficients_of(printed.printed_equations()["acceleration"])
    taut = motion.hybrid_motion()
    torque, tension = (
        taut[name].xreplace(coefficients).xreplace({dpsi: 0}) for name in ("swing", "tension")
    )
    at_rest = {X: sp.cos(psi), Y: sp.sin(psi), dX: 0, dY: 0, lam_a: -tension}
    left = printed.printed_equations()["acceleration"].xreplace(at_rest)
    along_circle = sp.Matrix([-sp.sin(psi), sp.cos(psi)])
    return _beside(
        _introduced(
            "X₀² + Y₀² would have to be 1.",
            _file("section-3")["the cable is tight at (3.5)"].judge(),
        ),
        (
            r"\lambda_a = 0, \quad (X_0, Y_0) \text{ from (3.5)}",
            r"\lambda_a < 0, \quad X_0^2 + Y_0^2 = 1",
        ),
        "Keep the multiplier, as (2.8) does, and solve on the circle for the angles at which the "
        "torque vanishes and the tension is positive.",
        vanishes(
            "What that tension leaves in (2.8), beyond the torque,", left - torque * along_circle
        ),
    )


def loose_is_unstable(full: bool) -> Judgement:
    return _file("section-3")["(3.5) is unstable"].judge()


def _oblateness_terms() -> tuple[sp.Matrix, sp.Matrix]:
    """The terms in K2 of the printed and the derived elliptic equations, with p = R/ρ."""
    derived = equations.elliptic()["acceleration"].xreplace({p: R / rho})
    return printed.ELLIPTIC.diff(K2) * K2, derived.diff(K2) * K2


def oblateness_dimension(full: bool) -> Judgement:
    theirs, ours = _oblateness_terms()
    on_circle = {rho: 1, X: 1}
    what = "In kilometres and seconds, the printed coefficient over the derived one, less 1,"
    return _beside(
        all_of(
            _file("dimensions")["the radial stiffness is a pure number"].judge(),
            vanishes(what, (theirs[0] / ours[0]).xreplace(on_circle) - 1, ranges=_EARTH),
        ),
        (
            latex((3 * X + theirs[0]).xreplace({rho: 1})),
            latex((3 * X + ours[0]).xreplace({rho: 1})),
        ),
        "Divide the oblateness terms by n² = μ/R³. As printed they have the dimension of 1/time², "
        "and are right only in units where n = 1.",
        vanishes("The difference of the terms so divided", theirs * R**3 / mu - ours),
    )


def along_track_stiffness(full: bool) -> Judgement:
    theirs = motion.coefficients_of(printed.printed_equations()["acceleration"])[SY]
    circle = equations.circular()
    ours, flown = circle["stiffness"][1], runs.neighbour_errors(printed=False)
    ranges = {k: (1e-5, 5e-4)}
    found = vanishes(
        "The printed along-track stiffness less the derived one", theirs - ours, ranges=ranges
    )
    miss = runs.neighbour_errors(printed=True)
    evidence = {
        "miss of two point masses in an orbit, printed (cable lengths)": float(miss.errors[-1]),
        "miss of two point masses in an orbit, derived (cable lengths)": float(flown.errors[-1]),
        "loose equilibria of the derived equations with drag": len(
            motion.rest_points()["with_drag"]["points"]
        ),
    }
    return _beside(
        replace(found, evidence={**found.evidence, **evidence}),
        (
            r"S_X = 3 + 12 k, \quad S_Y = " + latex(theirs),
            rf"S_X \approx {latex(circle['first_order'])}, \quad S_Y = {latex(ours)}",
        ),
        "Let the centre of mass turn at the rate that oblateness gives a circular orbit. The term "
        "in Y then cancels, and with drag no loose equilibrium is left.",
        has_order(
            "The derived equations' miss of two point masses",
            flown.sizes,
            flown.errors,
            1,
            noise=flown.noise,
        ),
    )


def elliptic_solar_pressure(full: bool) -> Judgement:
    elliptic = equations.elliptic()
    theirs, ours = printed.ELLIPTIC.diff(gamma), elliptic["acceleration"].diff(gamma)
    factor = sp.cancel(ours[0] / theirs[0])
    along_orbit = factor.xreplace(elliptic["explicit"])
    what = "The relative change, from perigee on, of the factor that the printed term lacks"
    return _beside(
        vanishes(
            what, along_orbit / along_orbit.subs(nu, 0) - 1, ranges={e: (0.01, 0.5), nu: (0, 6)}
        ),
        (latex(theirs[0] * gamma), latex(ours[0] * gamma)),
        "Multiply the solar terms by p³ρ³/μ, and measure them in cable lengths.",
        vanishes(
            "The difference of the terms so multiplied", theirs * p**3 * rho**3 / (mu * L) - ours
        ),
    )


def elliptic_other_terms(full: bool) -> Judgement:
    derivation = equations.elliptic()
    difference = (printed.ELLIPTIC - derivation["acceleration"]).xreplace({K2: 0, B: 0})
    what = "The difference in the Coriolis, tidal, cable and drag terms"
    return vanishes(what, difference, proof=derivation)


def drag_speed(full: bool) -> Judgement:
    drag = equations.elliptic()["drag"]
    explicit = equations.elliptic()["explicit"]
    turning = sp.sqrt(mu * p) / (p * rho) ** 2
    radial, speed = p * drho * turning, p * turning * sp.sqrt(rho**2 + drho**2)
    ratio = (drag.subs(V, radial) / drag.subs(V, speed)).xreplace(explicit)
    # (2.3) as printed, but for the constant that says whose offset X is, and in what unit.
    ours = drag.xreplace({c1: 1, c2: 0, L: 1})
    return _beside(
        vanishes(
            "The printed f over the derived one, less 1,",
            ratio - 1,
            ranges={e: (0, 0.5), nu: (0, 6)},
        ),
        (r"a_1 \propto \rho_a \frac{dR}{dt}", r"a_1 \propto \rho_a V"),
        "Read Ṙ as the speed along the orbit. As the rate of the distance R it is zero on a "
        "circle, "
        "and there would be no drag.",
        vanishes(
            "The difference of the two with the speed", rho_a * V * p**3 / sp.sqrt(mu * p) - ours
        ),
    )


_READ_AS_SPEED = (
    "We read Ṙ in a₁ as the speed. The sign and the ratio of masses in a₁ are those of the second "
    "mass's offset from the centre, so f is taken as a given coefficient."
)

CLAIMS = (
    StudyClaim(
        "cable/shadow-average",
        "(2.8) is the average of (2.5) over the paper's limits",
        "paper",
        shadow_average,
    ),
    StudyClaim(
        "cable/shadow-placement",
        "The limits of the average in (2.8) are those of the Earth's shadow",
        "paper",
        shadow_placement,
        "The limits centre the shadow on ν = 0 wherever the Sun is. We take α as the Sun's "
        "longitude, as the force in (2.5) implies; on any reading they fit one value of α only.",
    ),
    StudyClaim(
        "cable/jacobi-integral",
        "(2.10) is conserved by (2.9), and on a taut cable too",
        "paper",
        jacobi_integral,
    ),
    StudyClaim(
        "cable/zero-velocity",
        "The zero-velocity curves (2.11) follow from (2.10)",
        "paper",
        zero_velocity,
        "A single factor of 2, which the conversion of our copy may have lost.",
    ),
    StudyClaim(
        "cable/equilibrium",
        "(3.5) solves (3.4), and (3.3) can be solved in general",
        "paper",
        equilibrium,
        "The general solution is ours; the paper solves the case ε = α = 0.",
    ),
    StudyClaim(
        "cable/equilibrium-is-taut",
        "At the equilibrium (3.5) the cable is tight, as section 3 assumes",
        "paper",
        equilibrium_is_taut,
        "Section 3 starts from (2.9), the equations of a loose cable. Its point lies on the circle "
        "only by a coincidence of the parameters, and has no tension even then.",
    ),
    StudyClaim(
        "cable/loose-is-unstable",
        "The paper's loose equilibrium is unstable",
        "ours",
        loose_is_unstable,
        "The paper leaves stability open. This is judged in its own equations (2.9).",
    ),
    StudyClaim(
        "cable/oblateness-dimension",
        "μK₂/R⁵ can be added to the dimensionless 3 in (2.5)",
        "paper",
        oblateness_dimension,
        "The paper states no units. We take K₂ = J₂Rₑ²/2, as its (2.3) implies.",
    ),
    StudyClaim(
        "cable/along-track-stiffness",
        "Oblateness gives an along-track term in Y",
        "paper",
        along_track_stiffness,
        "We take the orbit as circular and equatorial, and k as K₂/R². The term does follow from "
        "the paper's Keplerian centre of mass, but oblateness does not allow that motion.",
    ),
    StudyClaim(
        "cable/elliptic-solar-pressure",
        "The solar term of (2.1) is that of Nechvile's transformation",
        "paper",
        elliptic_solar_pressure,
        "Any constant factor is allowed for, as a choice of units. On a circle there is no fault.",
    ),
    StudyClaim(
        "cable/elliptic-other-terms",
        "The other terms of (2.1) are those of Nechvile's transformation",
        "paper",
        elliptic_other_terms,
        _READ_AS_SPEED,
    ),
    StudyClaim(
        "cable/drag-speed",
        "Drag is in proportion to Ṙ, the rate of the orbit's radius",
        "paper",
        drag_speed,
        "This is the text's definition read strictly; the symbol may be meant as a vector's rate.",
    ),
)
