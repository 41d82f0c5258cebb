"""A pair on one ground track: the Lie series in the delay τ, and the pair's relative position."""

from collections.abc import Mapping, Sequence
from functools import cache

import sympy as sp

from orbitproof.derive.methods.lie import (
    TAU,
    lie_derivative,
    lie_derivatives,
    lie_series,
    taylor_step,
)
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.studies import earth
from orbitproof.derive.studies.earth import J2, POSITION, VELOCITY, R, in_coordinates, mu, n0, r

KEPLER_ORDER = 8
OBLATE_ORDER = 7
EARTH_FIXED_ORDER = 4
# The order at which a series is compared with plain differentiation in coordinates.
CHECKED_ORDER = 3

t, angle = sp.symbols("t theta", real=True)
u, p, q, j, s, w = sp.symbols("u p q j s w", real=True)
STATE = (*POSITION, *VELOCITY)
SHIFT = sp.ImmutableMatrix(sp.symbols("Delta_x Delta_y Delta_z", real=True))
_z, _vz = POSITION[2], VELOCITY[2]
INVARIANTS = {
    u: mu / r**3,
    p: POSITION.dot(VELOCITY) / r**2,
    q: VELOCITY.dot(VELOCITY) / r**2 - mu / r**3,
    j: J2 * R**2 / r**2,
    s: _z / r,
    w: _vz / r,
}
# The position, the velocity, and the pole scaled to the satellite's distance.
_BASIS = sp.symbols([r"\mathbf{r}", r"\mathbf{v}", r"\mathbf{k}"])
_DOTTED = r"\dot{{{}}}".format


def rotation(turn: sp.Expr) -> sp.ImmutableMatrix:
    """The matrix A that takes Earth-fixed coordinates to inertial ones after a turn about z."""
    return sp.ImmutableMatrix(sp.rot_axis3(-turn))


@cache
def f_and_g(order: int = KEPLER_ORDER) -> Derivation:
    """Kepler motion's Lie series. Results: `F` and `G`, the coefficients of τ^k/k! by k."""
    closed, closing = _closed_system((u, p, q), {J2: sp.S.Zero})
    F, G, _ = _coefficients(closed, order)
    shown = range(2, min(order, 6) + 1)
    k = min(order, CHECKED_ORDER)
    plain = lie_derivatives(_z, _inertial_field({J2: sp.S.Zero}), k)[-1]
    steps = (
        taylor_step(sp.oo),
        *closing,
        Step(
            "So each power of L leaves the position a combination of r and v, and the Lie series "
            "is the classical f and g series.",
            (
                equation(
                    r"L^{k}\mathbf{r}", sp.Symbol("F_k") * _BASIS[0] + sp.Symbol("G_k") * _BASIS[1]
                ),
                *(
                    equation(f"{name}_{k}", sp.factor_terms(terms[k]))
                    for k in shown
                    for name, terms in (("F", F), ("G", G))
                ),
            ),
            _explicit(F[k] * _z + G[k] * _vz) - plain,
        ),
    )
    return Derivation("The Lie series of Kepler motion", steps, {"F": F, "G": G})


@cache
def oblate_series(order: int = OBLATE_ORDER) -> Derivation:
    """The inertial Lie series under J2. Results: `F`, `G` and `H`, as in `f_and_g`."""
    closed, closing = _closed_system(tuple(INVARIANTS), {})
    F, G, H = _coefficients(closed, order)
    k = min(order, CHECKED_ORDER)
    plain = lie_derivatives(_z, _inertial_field({}), k)[-1]
    steps = (
        *closing,
        Step(
            "The position now needs the pole as a third direction. With j = 0 this is Kepler's "
            "series again.",
            (
                equation(r"L^{k}\mathbf{r}", sp.Matrix(sp.symbols("F_k G_k H_k")).dot(_BASIS)),
                *(
                    equation(f"{name}_{k}", sp.factor_terms(terms[k]))
                    for name, terms in zip("FGH", (F, G, H), strict=True)
                ),
            ),
            _explicit(F[k] * _z + G[k] * _vz + H[k] * r) - plain,
        ),
    )
    return Derivation("The Lie series about an oblate Earth", steps, {"F": F, "G": G, "H": H})


@cache
def earth_fixed() -> Derivation:
    """The equations in axes that turn with the Earth. Results: `rates`, `coefficients`."""
    second = sp.ImmutableMatrix(sp.symbols("a_x a_y a_z", real=True))
    kinematics = dict(zip((t, *STATE), (sp.S.One, *VELOCITY, *second), strict=True))
    inertial = rotation(n0 * t) * POSITION
    seen = inertial.applyfunc(lambda part: lie_derivatives(part, kinematics, 2)[-1])
    inertia = (second - rotation(-n0 * t) * seen).applyfunc(_on_circle)
    pull = earth.oblateness()["acceleration"].subs(J2, 0)
    rates = dict(zip(STATE, (*VELOCITY, *(in_coordinates(pull) + inertia)), strict=True))
    series = lie_series(rates, EARTH_FIXED_ORDER)
    spin = sp.ImmutableMatrix([0, 0, n0])
    third = series["coefficients"][3][:3, :].subs(POSITION.dot(POSITION), r**2)
    steps = (
        Step(
            "Inertial coordinates are the Earth-fixed ones turned by A(t). Differentiate twice and "
            "turn back: the Coriolis and centrifugal forces appear, and the time drops out.",
            (equation(r"\mathcal{A}(t)", rotation(n0 * t)), equation(r"\mathbf{J}", inertia)),
            inertia + 2 * spin.cross(VELOCITY) + spin.cross(spin.cross(POSITION)),
        ),
        Step(
            "A force that depends only on position and velocity over the ground leaves the "
            "system autonomous. Then a motion delayed by τ is a motion too, along the same track. "
            "For a point mass the equations are:",
            (equation(r"\ddot{\mathbf{r}}", pull + inertia),),
        ),
        Step(
            "The first two coefficients of the position's Lie series are the velocity and this "
            "acceleration. The third is:",
            (equation(r"L^{3}\mathbf{r}", third.applyfunc(lambda e: sp.collect(e, r, sp.factor))),),
            series.steps[1].residual,
        ),
    )
    results = {"rates": rates, "coefficients": series["coefficients"]}
    return Derivation("Motion over the turning Earth", steps, results)


@cache
def same_track() -> Derivation:
    """Results: `relative` position from POSITION and its SHIFT over τ, and the `modulus`."""
    later = POSITION + SHIFT
    over_ground = rotation(n0 * (t + TAU)).T * later
    undo = (rotation(n0 * t) * rotation(n0 * (t + TAU)).T).applyfunc(sp.trigsimp)
    # With half angles, 1 - cos is a square and is never formed as a small difference.
    excess = (undo - sp.eye(3)).subs(sp.cos(n0 * TAU), 1 - 2 * sp.sin(n0 * TAU / 2) ** 2)
    relative = undo * SHIFT + excess * POSITION
    eigenvalue = sp.Symbol("lambda")
    turning = sp.cancel((excess - eigenvalue * sp.eye(3)).det() / -eigenvalue)
    product = turning.subs(eigenvalue, 0).subs(TAU, 2 * angle / n0).expand(trig=True)
    modulus = sp.sqrt(sp.trigsimp(product.factor())).subs(angle, n0 * TAU / 2)
    inverse, first = sp.symbols([r"\mathcal{A}^{-1}(\tau)", r"\mathbf{\rho}_1"], commutative=False)
    shift, unit = sp.symbols([r"\Delta\mathbf{\rho}_1", r"\mathcal{E}"], commutative=False)
    steps = (
        Step(
            "The second satellite is now over the ground that the first reaches at t + τ. Take "
            "that place to Earth-fixed axes at t + τ and back to inertial ones at t. The two "
            "rotations make one, which does not depend on t.",
            (equation(inverse, undo),),
            undo * rotation(n0 * TAU) - sp.eye(3),
        ),
        Step(
            "Subtract the first satellite's position, and group the result so that both parts "
            "are small with τ. The first's own displacement over τ is its Lie series without the "
            "constant term. This is the paper's equation (3).",
            (
                equation(r"\mathbf{\rho}", inverse * shift + (inverse - unit) * first),
                equation(r"\mathbf{\rho}", relative),
            ),
            relative - (rotation(n0 * t) * over_ground - POSITION),
        ),
        Step(
            "The second part's matrix has the eigenvalue 0 along the pole, and a conjugate pair. "
            "Their product is the constant term of this polynomial, and their modulus its root.",
            (
                equation(sp.collect(sp.expand(turning), eigenvalue), 0),
                equation(r"|\lambda|", modulus),
            ),
            modulus**2 - ((undo - sp.eye(3)).T * (undo - sp.eye(3)))[0, 0],
        ),
    )
    results = {"relative": relative, "excess": excess, "modulus": modulus}
    return Derivation("Two satellites on one track", steps, results)


@cache
def derivations() -> tuple[Derivation, ...]:
    return earth_fixed(), same_track(), f_and_g(), oblate_series()


@cache
def routines() -> tuple[Routine, ...]:
    position = {axis: f"position, {axis}" for axis in POSITION}
    state = position | {part: f"velocity, {part.name[-1]}" for part in VELOCITY}
    gravity = {mu: "gravitational parameter"}
    spin = {n0: "the Earth's rate of rotation about z"}
    kepler = {u: "mu / r^3", p: "r.v / r^2", q: "v^2 / r^2 - u"}
    oblate = kepler | {j: "J2 R^2 / r^2", s: "z / r", w: "v_z / r"}
    fixed = earth_fixed()
    return (
        Routine(
            "invariants",
            "The scalars on which the Lie series depends.",
            state | gravity | {R: "the Earth's equatorial radius", J2: "oblateness"},
            {name.name: in_coordinates(value) for name, value in INVARIANTS.items()},
        ),
        Routine(
            "kepler_coefficients",
            "The f and g series: the coefficient of tau^k / k! is F_k r + G_k v.",
            kepler,
            _by_order(f_and_g()),
        ),
        Routine(
            "oblate_coefficients",
            "The Lie series under J2: the coefficient of tau^k / k! is F_k r + G_k v + H_k |r| z.",
            oblate,
            _by_order(oblate_series()),
        ),
        Routine(
            "earth_fixed_rates",
            "Rates of the Earth-fixed state about a point mass.",
            state | gravity | spin,
            {f"{name}_rate": rate for name, rate in fixed["rates"].items()},
        ),
        Routine(
            "earth_fixed_coefficients",
            "The coefficients of tau^k / k! in the Earth-fixed position, about a point mass.",
            state | gravity | spin,
            {
                f"{axis}_{k}": column[row]
                for k, column in enumerate(fixed["coefficients"][1:], start=1)
                for row, axis in enumerate(POSITION)
            },
        ),
        Routine(
            "turn",
            "A vector turned about z: Earth-fixed to inertial, for the Earth's rotation angle.",
            position | {angle: "the angle"},
            _named("turned", rotation(angle) * POSITION),
        ),
        Routine(
            "relative_position",
            "The second satellite's position less the first's; it serves for velocities too.",
            {axis: f"the first's inertial position, {axis}" for axis in POSITION}
            | {part: f"its change over tau, {part.name[-1]}" for part in SHIFT}
            | spin
            | {TAU: "the time by which the second leads"},
            _named("relative", same_track()["relative"]),
        ),
    )


def _inertial_field(values: Mapping[sp.Symbol, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
    pull = in_coordinates(earth.oblateness()["acceleration"].subs(values))
    return dict(zip(STATE, (*VELOCITY, *pull), strict=True))


def _explicit(expression: sp.Basic) -> sp.Basic:
    return in_coordinates(expression.xreplace(INVARIANTS))


def _closed_system(
    scalars: Sequence[sp.Symbol], values: Mapping[sp.Symbol, sp.Expr]
) -> tuple[dict[sp.Symbol, sp.Expr], tuple[Step, ...]]:
    """The motion as a polynomial system in the given scalars and the basis vectors."""
    field = _inertial_field(values)
    x, y, _, vx, vy, _ = STATE
    # Nothing depends on longitude, so a rate can be read off in the meridian plane y = 0.
    across = sp.sqrt(1 - s**2)
    meridian = {x: r * across, y: 0, _z: r * s, vx: r * (p - s * w) / across, _vz: r * w}
    meridian |= {mu: u * r**3, J2: j * r**2 / R**2}
    meridian[vy] = sp.sqrt(r**2 * (q + u - w**2) - meridian[vx] ** 2)

    def in_scalars(expression: sp.Expr) -> sp.Expr:
        named = expression.xreplace({POSITION.dot(POSITION): r**2})
        return sp.expand(named.xreplace(meridian))

    plain = {name: lie_derivative(_explicit(name), field) for name in scalars}
    rates = {name: in_scalars(rate) for name, rate in plain.items()}
    along_r = in_scalars(field[vx] / x)
    along_pole = sp.expand(in_scalars(field[_vz] / r) - along_r * s)
    position, velocity, pole = _BASIS
    pull = sp.factor(along_r) * position + sp.factor(along_pole) * pole
    meaning = (
        "Under J2 six scalars describe the motion, and k is the pole's direction times r."
        if along_pole
        else "About a point mass three scalars describe the motion."
    )
    steps = (
        Step(
            meaning,
            (
                *(equation(name, INVARIANTS[name]) for name in scalars),
                equation(_DOTTED(velocity), pull),
            ),
            _explicit(along_r * POSITION + along_pole * sp.ImmutableMatrix([0, 0, r]))
            - sp.ImmutableMatrix([field[part] for part in VELOCITY]),
        ),
        Step(
            "Their rates are polynomials in themselves, so the operator L never leads out of "
            "that ring.",
            tuple(equation(_DOTTED(name), rate) for name, rate in rates.items()),
            sp.ImmutableMatrix([_explicit(rates[name]) - plain[name] for name in scalars]),
        ),
    )
    return rates | {position: velocity, velocity: pull, pole: p * pole}, steps


def _coefficients(closed: Mapping[sp.Symbol, sp.Expr], order: int) -> list[tuple[sp.Expr, ...]]:
    """For each basis vector, its multiplier in every Lie derivative of the position."""
    found = lie_derivatives(_BASIS[0], closed, order)
    return [tuple(term.coeff(vector) for term in found) for vector in _BASIS]


def _by_order(series: Derivation) -> dict[str, sp.Expr]:
    return {
        f"{name}_{k}": terms[k]
        for k in range(1, len(series["F"]))
        for name, terms in series.results.items()
    }


def _named(stem: str, vector: sp.Matrix) -> dict[str, sp.Expr]:
    return {f"{stem}_{axis}": part for axis, part in zip(POSITION, vector, strict=True)}


def _on_circle(expression: sp.Expr) -> sp.Expr:
    return sp.expand(sp.expand(expression).subs(sp.sin(n0 * t) ** 2, 1 - sp.cos(n0 * t) ** 2))
