"""Vieira, Santos and Prado's formula, cases and figures, as printed. They are what is judged."""

import sympy as sp

from orbitproof.derive.studies.quasi_satellite import J2, a, dx, dy, dz, mu, rho2

# The last term of each line of their equation (1).
J2_TERM = sp.Matrix(
    [
        -sp.Rational(3, 2) * mu * J2 * a**2 * (5 * dz**2 / rho2**2 - 1) * s / rho2**5
        for s in (dx, dy)
    ]
)
OBLATENESS = 0.1

# The mass ratios mapped at each radius, in their figures 1 to 4.
CASES = {
    1e-3: (1e-8, 1e-9, 1e-10, 1e-11),
    1e-4: (1e-8, 1e-9, 1e-10, 1e-11, 1e-12),
    1e-5: (1e-8, 1e-9, 1e-10, 1e-11, 1e-12),
    1e-6: (1e-10, 1e-11, 1e-12),
}

# The pairs of (mass ratio, radius) whose maps sections 3.2 to 3.4 call alike.
ALIKE = (
    ((1e-11, 1e-4), (1e-8, 1e-3)),
    ((1e-12, 1e-4), (1e-9, 1e-3)),
    ((1e-11, 1e-5), (1e-8, 1e-4)),
    ((1e-12, 1e-5), (1e-9, 1e-4)),
    ((1e-12, 1e-6), (1e-9, 1e-5)),
)

# Section 3.2: the farthest surviving start, in radii, by mass ratio at a radius of 1e-4.
REACH = {1e-8: 9.0, 1e-9: 7.5, 1e-10: 6.0}

# Section 3.1, at a mass ratio of 1e-8 and a radius of 1e-3.
SPEED_BAND = (1.0028, 1.00325)
SPEED_BAND_DISTANCE = 2.0
LARGEST_MEAN_DISTANCE = 8.0
