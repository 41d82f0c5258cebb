"""The energy-like integral of a system with potential and gyroscopic forces."""

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.exact import exact_rates
from orbitproof.derive.methods.potential import coefficients, curl, potential_of, vanishes
from orbitproof.derive.steps import Derivation, Step, equation

Rates = Mapping[sp.Symbol, sp.Expr]


class NoIntegralFound(DerivationError):
    """The method found no integral. One of another kind may still exist."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return f"found no Jacobi-type integral: {self.reason}"


def first_integral(rates: Rates, *, time: sp.Symbol | None = None) -> Derivation:
    """Find the Jacobi-type integral of the system `{state: rate}`.

    The system may be in positions and velocities, with masses or orthogonal coordinates, or in
    canonical positions and momenta. The result `"integral"` is kinetic plus potential energy, so
    the usual Jacobi constant is -2 times it. In positions and velocities `"kinetic"` and
    `"potential"` are its two parts. Raises `NoIntegralFound`, with the reason, where there is none.
    """
    rates = exact_rates(rates)
    if time is not None and any(rate.has(time) for rate in rates.values()):
        raise NoIntegralFound(f"the equations contain the time {time}")
    try:
        return _energy(rates)
    except NoIntegralFound:
        gradient = _hamiltonian_gradient(rates)
        if gradient is None:
            raise
        return _hamiltonian(rates, gradient)


def rate_of(quantity: sp.Expr, rates: Rates) -> sp.Expr:
    """How fast a function of the state changes along the motion."""
    return sp.Add(*(quantity.diff(state) * rate for state, rate in rates.items()))


def _energy(rates: Rates) -> Derivation:
    velocity = _velocities(rates)
    kinetic, force = _kinetic_energy(rates, velocity)
    potential = _integrate({q: -component for q, component in force.items()})
    integral = kinetic + potential
    # Shown as it was given: `force` has been multiplied out.
    change, at_rest = rate_of(kinetic, rates), dict.fromkeys(velocity.values(), 0)
    power = sp.Add(*(change.diff(v).xreplace(at_rest) * v for v in velocity.values()))
    steps = (
        Step(
            "Differentiate the kinetic energy along the motion. Gyroscopic forces are at right "
            "angles to the velocity, so they drop out.",
            (equation("T", kinetic), equation(sp.Symbol("T'"), power)),
            change - power,
        ),
        Step(
            "The remaining force has no curl, so it is minus the gradient of a potential.",
            (equation("U", potential),),
            sp.Matrix([potential.diff(q) + force[q] for q in velocity]),
        ),
        Step(
            "What the kinetic energy gains, the potential loses: their sum is constant.",
            (equation("J", integral),),
            rate_of(integral, rates),
        ),
    )
    results = {"integral": integral, "kinetic": kinetic, "potential": potential}
    return Derivation("Jacobi-type integral", steps, results)


def _velocities(rates: Rates) -> dict[sp.Symbol, sp.Symbol]:
    """Each position with the state that is its rate."""
    velocity: dict[sp.Symbol, sp.Symbol] = {}
    for q, v in rates.items():
        taken = {*velocity, *velocity.values()}
        if v in rates and v != q and not taken & {q, v}:
            velocity[q] = v
    if not velocity or 2 * len(velocity) != len(rates):
        raise NoIntegralFound(
            "the state is neither positions with their velocities nor canonical pairs"
        )
    return velocity


def _kinetic_energy(
    rates: Rates, velocity: Mapping[sp.Symbol, sp.Symbol]
) -> tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]:
    """A quadratic form of the velocities whose rate is the power of a curl-free force."""
    squares = [_metric_factor(rates, velocity, v) * v**2 / 2 for v in velocity.values()]
    kinetic = sp.Add(*squares)
    try:
        return kinetic, _force(kinetic, rates, velocity)
    except NoIntegralFound:
        products = [a * b for a, b in combinations_with_replacement(velocity.values(), 2) if a != b]
        for terms in (squares, squares + products):
            weighted = _weigh(terms, rates, velocity)
            if weighted is not None:
                return weighted, _force(weighted, rates, velocity)
        raise


def _metric_factor(rates: Rates, velocity: Mapping[sp.Symbol, sp.Symbol], v: sp.Symbol) -> sp.Expr:
    """The factor g of v² in orthogonal coordinates: v' holds the terms -v q' ∂(log g)/∂q."""
    slopes = {q: -rates[v].diff(v, w) for q, w in velocity.items()}
    if any(slope.has(*velocity.values()) for slope in slopes.values()):
        return sp.S.One
    if all(map(vanishes, slopes.values())) or not all(map(vanishes, curl(slopes).values())):
        return sp.S.One
    return sp.simplify(sp.exp(_integrate(slopes)))


def _split_power(
    kinetic: sp.Expr, rates: Rates, velocity: Mapping[sp.Symbol, sp.Symbol]
) -> tuple[dict[sp.Symbol, sp.Expr], sp.Expr]:
    """The rate of the kinetic energy, as a force that depends on position alone, and the rest."""
    terms = coefficients(rate_of(kinetic, rates), list(velocity.values()))
    force = {q: terms.pop(v, sp.S.Zero) for q, v in velocity.items()}
    return force, sp.Add(*(c * function for function, c in terms.items()))


def _force(
    kinetic: sp.Expr, rates: Rates, velocity: Mapping[sp.Symbol, sp.Symbol]
) -> dict[sp.Symbol, sp.Expr]:
    force, rest = _split_power(kinetic, rates, velocity)
    if not vanishes(rest):
        rate = f", at the rate {rest}" if sp.count_ops(rest) < 20 else ""
        raise NoIntegralFound(
            f"with the kinetic energy {kinetic}, forces that depend on velocity do work{rate}"
        )
    for (a, b), difference in curl(force).items():
        if not vanishes(difference):
            raise NoIntegralFound(f"the force has no potential: it has a curl in {a} and {b}")
    return force


def _weigh(
    terms: Sequence[sp.Expr], rates: Rates, velocity: Mapping[sp.Symbol, sp.Symbol]
) -> sp.Expr | None:
    """Choose constant masses for the terms of the kinetic energy; the conditions are linear."""
    masses = [sp.Dummy() for _ in terms]
    kinetic = sp.Add(*(mass * term for mass, term in zip(masses, terms, strict=True)))
    force, rest = _split_power(kinetic, rates, velocity)
    conditions = [
        condition
        for must_vanish in (rest, *curl(force).values())
        for condition in coefficients(must_vanish, list(rates)).values()
    ]
    basis = sp.linear_eq_to_matrix(conditions or [0], masses)[0].nullspace(simplify=sp.cancel)
    if not basis:
        return None
    weights = sum(basis[1:], basis[0]).applyfunc(sp.factor)
    weights *= sp.lcm([sp.denom(weight) for weight in weights])
    found = kinetic.xreplace(dict(zip(masses, map(sp.factor, weights), strict=True)))
    # A form that leaves a velocity out is the energy of a part of the system only.
    return found if all(found.has(v) for v in velocity.values()) else None


def _hamiltonian_gradient(rates: Rates) -> dict[sp.Symbol, sp.Expr] | None:
    """Try the two usual orders of canonical variables: (q1, q2, p1, p2) and (q1, p1, q2, p2)."""
    states, half = list(rates), len(rates) // 2
    if not states or len(states) % 2:
        return None
    for positions, momenta in ((states[:half], states[half:]), (states[::2], states[1::2])):
        gradient: dict[sp.Symbol, sp.Expr] = {}
        for q, p in zip(positions, momenta, strict=True):
            gradient |= {p: rates[q], q: -rates[p]}
        if all(map(vanishes, curl(gradient).values())):
            return gradient
    return None


def _hamiltonian(rates: Rates, gradient: Mapping[sp.Symbol, sp.Expr]) -> Derivation:
    integral = _integrate(gradient)
    steps = (
        Step(
            "Read the equations as Hamilton's. The mixed derivatives agree, so they can be "
            "integrated.",
            (equation("H", integral),),
            sp.Matrix([integral.diff(state) - slope for state, slope in gradient.items()]),
        ),
        Step(
            "A Hamiltonian that does not contain the time is constant.",
            (equation("J", integral),),
            rate_of(integral, rates),
        ),
    )
    return Derivation("Jacobi-type integral", steps, {"integral": integral})


def _integrate(gradient: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    try:
        return potential_of(gradient)
    except DerivationError as error:
        raise NoIntegralFound(f"a potential exists, but {error}") from error
