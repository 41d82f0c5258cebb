"""The gradient of a spherical-harmonic potential, at several points at once.

The potential is written in direction cosines (Pines 1973), so nothing divides by the distance from
the axis and the poles are ordinary points. With ρ = R/r, u = z/r and ζ = ρ (x + iy)/r, it is
GM/r times the real part of a polynomial in ζ, whose coefficient of order m is a sum over degrees
n of ρ^(n-m) A_nm(u) (C_nm - i S_nm). A_nm is the normalised m-th derivative of Legendre's P_n.
"""

from typing import Any

import numpy as np

from orbitproof.numeric.earth.lanes import WIDTH, load, spread, sqrt, store
from orbitproof.numeric.jit import inner, jit
from orbitproof.numeric.trajectory import Array

# Near the poles A_nm reaches 1e(0.21 n). Scaling it down (Holmes and Featherstone 2002) keeps
# it within a double up to this degree.
MAX_DEGREE = 2700
_LARGEST_UNSCALED_DEGREE = 1200
_SCALE = 2.0**-900


def recursion_table(c: Array, s: Array, order: int) -> Array:
    """What `gradient` reads: a row for each term, by falling order and then rising degree.

    A row has the two factors of the recursion in degree, then C and -S weighted for each of three
    derivatives: by ζ, by u (which borrows the functions of the next order) and by r. The first
    row of each order starts the recursion, and the very first row undoes the scaling.
    """
    degree = len(c) - 1
    scale = 1.0 if degree <= _LARGEST_UNSCALED_DEGREE else _SCALE
    growth = [1.0, 3.0, *((2 * m + 1) / (2 * m) for m in range(2, degree + 1))]
    diagonal = scale * np.sqrt(np.cumprod(growth))
    weights = c - 1j * s
    blocks = [np.full((1, 8), 1 / scale)]
    for m in range(min(order + 1, degree), -1, -1):
        n = np.arange(m, degree + 1.0)
        block = np.zeros((len(n), 8))
        above = n[1:]
        ratio = (2 * above + 1) / ((above - m) * (above + m))
        block[1:, 0] = np.sqrt(ratio * (2 * above - 1))
        block[1:, 1] = np.sqrt(ratio * (above + m - 1) * (above - m - 1) / np.abs(2 * above - 3))
        block[0, 1] = -diagonal[m]
        step_up = np.sqrt((n - m + 1) * (n + m) / (2 if m == 1 else 1))
        lower = weights[m:, m - 1] if m else 0
        parts = (m * weights[m:, m], step_up * lower, (n + m + 1) * weights[m:, m])
        block[:, 2:] = np.stack(parts, axis=1).view(float)
        blocks.append(block)
    return np.concatenate(blocks)


@jit(_nrt=False)
def gradient(table: Array, degree: int, order: int, gm: float, radius: float, xyz: Array) -> None:
    """Replace each column of `xyz` by the acceleration there. The columns fill whole lanes."""
    count = xyz.shape[1]
    for first in range(0, count, WIDTH):
        x, y, z = load(xyz, first), load(xyz, count + first), load(xyz, 2 * count + first)
        inverse = 1.0 / sqrt(x * x + y * y + z * z)
        x, y, z, rho = x * inverse, y * inverse, z * inverse, radius * inverse
        zeta_re, zeta_im, rho_u, rho2 = rho * x, rho * y, rho * z, rho * rho
        side_re = side_im = pole_re = pole_im = out_re = out_im = spread(0.0)
        row = 1
        for m in range(min(order + 1, degree), -1, -1):
            # Horner's rule in ζ. The derivatives by ζ and u are one power short of the radial one.
            out_re, out_im = _product(out_re, out_im, zeta_re, zeta_im)
            if m:
                side_re, side_im = _product(side_re, side_im, zeta_re, zeta_im)
                pole_re, pole_im = _product(pole_re, pole_im, zeta_re, zeta_im)
            term, earlier = spread(0.0), spread(1.0)
            for _ in range(m, degree + 1):
                term, earlier = table[row, 0] * rho_u * term - table[row, 1] * earlier, rho2 * term
                side_re = side_re + table[row, 2] * term
                side_im = side_im + table[row, 3] * term
                pole_re = pole_re + table[row, 4] * term
                pole_im = pole_im + table[row, 5] * term
                out_re = out_re + table[row, 6] * term
                out_im = out_im + table[row, 7] * term
                row += 1
        unscale = table[0, 0]
        size = gm * inverse * inverse
        along_pole = rho * pole_re * unscale
        outward = 0.0 - out_re * unscale - z * along_pole
        store(xyz, first, size * (outward * x + rho * side_re * unscale))
        store(xyz, count + first, size * (outward * y - rho * side_im * unscale))
        store(xyz, 2 * count + first, size * (outward * z + along_pole))


@inner
def _product(a_re: Any, a_im: Any, b_re: Any, b_im: Any) -> tuple[Any, Any]:
    return a_re * b_re - a_im * b_im, a_re * b_im + a_im * b_re
