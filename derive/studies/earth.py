"""The forces on an Earth satellite that have a closed form, each from its potential or premise."""

from collections.abc import Mapping
from functools import cache

import sympy as sp

from orbitproof.derive.methods.lie import lie_derivative
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation, Step, equation

x, y, z, vx, vy, vz, sx, sy, sz = sp.symbols("x y z v_x v_y v_z s_x s_y s_z", real=True)
gx, gy, gz, J2, n0, charge, h, xi = sp.symbols("g_x g_y g_z J_2 n_0 q h xi", real=True)
r, v, w, d, s, mu, R, c = sp.symbols("r v w d s mu R c", positive=True)
rho, rho0, H, B, P, A, au = sp.symbols("rho rho_0 H B P A a_u", positive=True)
sun_radius, flattening, lit = sp.symbols("R_s f nu", positive=True)

POSITION = sp.ImmutableMatrix([x, y, z])
VELOCITY = sp.ImmutableMatrix([vx, vy, vz])
BODY = sp.ImmutableMatrix([sx, sy, sz])
GROUND_VELOCITY = VELOCITY - sp.ImmutableMatrix([0, 0, n0]).cross(POSITION)
# Lengths stay symbols while we work, so that the formulas read as a textbook's do.
VECTOR_OF = {r: POSITION, v: VELOCITY, w: GROUND_VELOCITY, d: BODY - POSITION, s: BODY}
LENGTHS = {length: sp.sqrt(vector.dot(vector)) for length, vector in VECTOR_OF.items()}
ACCELERATION = r"\mathbf{a}"


def gradient(scalar: sp.Expr, variables: sp.Matrix = POSITION) -> sp.ImmutableMatrix:
    """The gradient of an expression that may hold the lengths r, v, w, d and s."""
    return sp.ImmutableMatrix(
        [
            scalar.diff(variable)
            + sum(
                scalar.diff(length) * vector.dot(vector.diff(variable)) / length
                for length, vector in VECTOR_OF.items()
            )
            for variable in variables
        ]
    )


def in_coordinates(expression: sp.Basic) -> sp.Basic:
    return expression.xreplace(LENGTHS)


def solid_harmonic(degree: int, order: int) -> tuple[sp.Expr, sp.Expr]:
    """The potentials that go with the fully normalised coefficients C and S, per unit of each."""
    u = sp.Dummy()
    norm = (2 if order else 1) * (2 * degree + 1) / sp.rf(degree - order + 1, 2 * order)
    latitude = sp.legendre(degree, u).diff(u, order).subs(u, z / r)
    size = mu / r * (R / r) ** degree * sp.sqrt(norm) * latitude / r**order
    cosine, sine = sp.expand((x + sp.I * y) ** order).as_real_imag()
    return size * cosine, size * sine


@cache
def oblateness() -> Derivation:
    zonal = solid_harmonic(2, 0)[0]
    potential = mu / r - J2 / sp.sqrt(5) * zonal
    pull = gradient(potential).applyfunc(
        lambda part: sp.collect(sp.factor_terms(sp.expand(part)), J2, sp.factor_terms)
    )
    return Derivation(
        "Gravity of an oblate Earth",
        (
            Step(
                "Outside the Earth the potential is a sum of solid harmonics. The central term and "
                "the second zonal one, with z along the pole, satisfy Laplace's equation.",
                (equation("U", potential),),
                in_coordinates(_divergence(gradient(potential))),
            ),
            Step(
                "The acceleration is its gradient. Higher harmonics are summed by a recursion.",
                (equation(ACCELERATION, pull),),
                in_coordinates(pull) - _plain_gradient(potential),
            ),
        ),
        {"potential": potential, "acceleration": pull},
    )


@cache
def third_body() -> Derivation:
    on_satellite = gradient(mu / d)
    on_earth = on_satellite.xreplace({x: 0, y: 0, z: 0, d: s})
    pull = on_satellite - on_earth
    return Derivation(
        "The Sun and the Moon",
        (
            Step(
                "A body at s, a distance d from the satellite, pulls on the Earth as well. In a "
                "frame that falls with the Earth only the difference is left.",
                (equation(ACCELERATION, pull),),
                in_coordinates(pull) - _plain_gradient(mu / d - mu * POSITION.dot(BODY) / s**3),
            ),
        ),
        {"acceleration": pull},
    )


@cache
def drag() -> Derivation:
    height = r - R * (1 - flattening * z**2 / r**2)
    density = rho0 * sp.exp(sp.integrate(-1 / H, (h, 0, h)))
    dissipation = B * rho * w**3 / 6
    pull = -gradient(dissipation, VELOCITY)
    return Derivation(
        "Drag in a co-rotating atmosphere",
        (
            Step(
                "Height is taken above the ellipsoid, to first order in its flattening. A gas at "
                "rest under its own weight thins by the same fraction in each scale height H.",
                (equation(h, height), equation(rho, density)),
                density.diff(h) + density / H,
            ),
            Step(
                "The air turns with the Earth and meets the satellite at the speed w. Drag is "
                "quadratic in w, so it derives from a cubic dissipation function; B is the drag "
                "coefficient times area over mass.",
                (
                    equation(r"\mathbf{w}", GROUND_VELOCITY),
                    equation(r"\mathcal{F}", dissipation),
                    equation(ACCELERATION, pull),
                ),
                in_coordinates(pull.dot(GROUND_VELOCITY) + B * rho * w**3 / 2),
            ),
        ),
        {"height": height, "density": density, "acceleration": pull},
    )


@cache
def solar_pressure() -> Derivation:
    to_sun = BODY - POSITION
    separation = sp.acos(sp.Max(-1, sp.Min(1, -POSITION.dot(to_sun) / (r * d))))
    elevation = (separation - sp.asin(R / r)) / sp.asin(sun_radius / d)
    chord = 2 * sp.sqrt(1 - xi**2) / sp.pi
    swept = sp.integrate(chord, xi)
    fraction = swept - swept.subs(xi, -1)
    push = -lit * P * A * au**2 * gradient(1 / d)
    return Derivation(
        "Solar pressure and the Earth's shadow",
        (
            Step(
                "Seen from the satellite, the Sun's centre stands ξ of its own radii above the "
                "Earth's limb. The penumbra is where ξ lies between -1 and 1.",
                (equation(xi, elevation),),
            ),
            Step(
                "The limb is all but straight across the Sun's small disc, so the part in view is "
                "the integral of the disc's chords.",
                (equation(lit, fraction),),
                sp.ImmutableMatrix([fraction.diff(xi) - chord, fraction.subs(xi, 1) - 1]),
            ),
            Step(
                "Light pushes away from the Sun and thins as the inverse square. P is its pressure "
                "at one astronomical unit, and A the reflection coefficient times area over mass.",
                (equation(ACCELERATION, push),),
                in_coordinates(push.dot(to_sun) / d + lit * P * A * (au / d) ** 2),
            ),
        ),
        {"elevation": elevation, "fraction": fraction, "acceleration": push},
    )


@cache
def relativity() -> Derivation:
    small = sp.Symbol("epsilon", positive=True)
    mass = small * mu / (2 * r)
    proper_rate = sp.sqrt(((1 - mass) / (1 + mass)) ** 2 - (1 + mass) ** 4 * small * v**2)
    newton, correction = (
        sp.expand(-proper_rate.diff(small, k).subs(small, 0) / sp.factorial(k)) for k in (1, 2)
    )
    lagrangian = newton + correction / c**2
    newtonian = gradient(newton)
    momentum = gradient(correction, VELOCITY)
    momentum_rate = momentum.applyfunc(
        lambda part: gradient(part).dot(VELOCITY) + gradient(part, VELOCITY).dot(newtonian)
    )
    radial = sp.Symbol(r"(\mathbf{r}\cdot\mathbf{v})", real=True)
    along = {vz: (radial - x * vx - y * vy) / z}
    pull = (
        sp.expand((gradient(correction) - momentum_rate)[0])
        .collect(vx, lambda part: sp.expand(part.subs(along)))
        .expand()
    )
    # The force is isotropic, so its first component gives the other two.
    pull = sp.ImmutableMatrix(
        [sp.factor(pull).xreplace({x: a, vx: b}) for a, b in zip(POSITION, VELOCITY, strict=True)]
    ) / (c**2)
    explicit = pull.xreplace({radial: POSITION.dot(VELOCITY)})
    energy = in_coordinates(gradient(lagrangian, VELOCITY).dot(VELOCITY) - lagrangian)
    rates = [*VELOCITY, *in_coordinates(newtonian + explicit)]
    drift = lie_derivative(energy, dict(zip([*POSITION, *VELOCITY], rates, strict=True)))
    return Derivation(
        "The relativistic correction",
        (
            Step(
                "A free body makes its proper time stationary. Expand the rate of proper time in "
                "Schwarzschild's field, in isotropic coordinates, to the first order past Newton.",
                (
                    equation(r"\frac{d\tau}{dt}", proper_rate.subs(small, 1 / c**2)),
                    equation("L", lagrangian),
                ),
            ),
            Step(
                "Lagrange's equations, with Newton's acceleration in the small terms, give the "
                "correction. It conserves the Lagrangian's energy to the same order.",
                (equation(ACCELERATION, pull),),
                drift.coeff(c, -2),
            ),
        ),
        {"acceleration": explicit},
    )


@cache
def lorentz() -> Derivation:
    potential = R**3 * sp.ImmutableMatrix([gx, gy, gz]).dot(POSITION) / r**3
    field = -gradient(potential)
    named = sp.ImmutableMatrix(sp.symbols("B_x B_y B_z", real=True))
    push = charge * GROUND_VELOCITY.cross(named)
    return Derivation(
        "The Lorentz force of a co-rotating dipole",
        (
            Step(
                "The dipole, whose Gauss coefficients g turn with the Earth, has a field free of "
                "sources.",
                (equation("V", potential), equation(named, field)),
                in_coordinates(_divergence(field)),
            ),
            Step(
                "There is no electric field in the Earth's own frame, so a charge q per unit mass "
                "feels its velocity over the ground, on which the force does no work.",
                (equation(ACCELERATION, push),),
                push.dot(GROUND_VELOCITY),
            ),
        ),
        {"acceleration": push.xreplace(dict(zip(named, field, strict=True)))},
    )


@cache
def derivations() -> tuple[Derivation, ...]:
    return oblateness(), third_body(), drag(), solar_pressure(), relativity(), lorentz()


@cache
def routines() -> tuple[Routine, ...]:
    position = {axis: f"inertial position, {axis}" for axis in POSITION}
    velocity = {
        part: f"inertial velocity, {axis}" for part, axis in zip(VELOCITY, "xyz", strict=True)
    }
    body = {part: f"the body's position, {axis}" for part, axis in zip(BODY, "xyz", strict=True)}
    gravity = {mu: "gravitational parameter"}
    radius = {R: "the Earth's equatorial radius"}
    spin = {n0: "the Earth's rate of rotation about z"}
    in_view = solar_pressure()["fraction"].subs(xi, sp.Max(-1, sp.Min(1, xi)))
    return (
        _force("oblate_gravity", oblateness(), position | gravity | radius | {J2: "oblateness"}),
        _force("third_body", third_body(), position | body | {mu: "the body's GM"}),
        Routine(
            "height",
            "Height above the ellipsoid.",
            position | radius | {flattening: "the Earth's flattening"},
            {"height": in_coordinates(drag()["height"])},
        ),
        Routine(
            "gas_density",
            "Density of one gas in hydrostatic balance.",
            {h: "height above the base", rho0: "density at the base", H: "scale height"},
            {"density": drag()["density"]},
        ),
        _force(
            "drag",
            drag(),
            position | velocity | spin | {rho: "air density", B: "C_D times area over mass"},
        ),
        Routine(
            "sun_elevation",
            "Height of the Sun's centre above the Earth's limb, in solar radii.",
            position | body | radius | {sun_radius: "the Sun's radius"},
            {"elevation": in_coordinates(solar_pressure()["elevation"])},
        ),
        Routine(
            "sunlit_fraction",
            "The part of the Sun's disc that is in view.",
            {xi: "the Sun's elevation, in solar radii"},
            {"fraction": in_view},
        ),
        _force(
            "solar_pressure",
            solar_pressure(),
            position
            | body
            | {
                lit: "sunlit fraction",
                P: "pressure of sunlight at one astronomical unit",
                au: "the astronomical unit",
                A: "C_R times area over mass",
            },
        ),
        _force("relativity", relativity(), position | velocity | gravity | {c: "speed of light"}),
        _force(
            "lorentz",
            lorentz(),
            position
            | velocity
            | spin
            | {
                part: f"the dipole's Gauss coefficient along {part.name[-1]}"
                for part in (gx, gy, gz)
            }
            | {R: "the dipole's reference radius", charge: "charge over mass"},
        ),
    )


def _force(name: str, derivation: Derivation, arguments: Mapping[sp.Symbol, str]) -> Routine:
    parts = in_coordinates(derivation["acceleration"])
    outputs = dict(zip(("a_x", "a_y", "a_z"), parts, strict=True))
    return Routine(name, f"{derivation.title}: the acceleration.", arguments, outputs)


def _divergence(field: sp.Matrix) -> sp.Expr:
    return sum(gradient(part)[axis] for axis, part in enumerate(field))


def _plain_gradient(scalar: sp.Expr) -> sp.ImmutableMatrix:
    """The gradient with no help from the chain rule above, as a check on it."""
    return sp.ImmutableMatrix([in_coordinates(scalar).diff(axis) for axis in POSITION])
