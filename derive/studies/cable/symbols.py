"""The symbols of the cable study. A prime is a derivative by the true anomaly ν."""

import sympy as sp

from orbitproof.derive.steps import equation

X, Y, dX, dY, psi, dpsi = sp.symbols("X Y X' Y' psi psi'", real=True)
nu, alpha, epsilon, theta = sp.symbols("nu alpha epsilon theta_2", real=True)
mu, R, p, rho, L, n, K2, k, Re = sp.symbols("mu R p rho L n K_2 k R_e", positive=True)
m1, m2, m, rho_a, V = sp.symbols("m_1 m_2 m rho_a V", positive=True)
e, drho, gamma, B, b, f, c1, c2 = sp.symbols("e rho' gamma B b f c_1 c_2", real=True)
lam, lam_a = sp.symbols("lambda lambda_a", real=True)
SX, SY, FX, FY = sp.symbols("S_X S_Y F_X F_Y", real=True)


def as_rates(acceleration: sp.Matrix) -> dict[sp.Symbol, sp.Expr]:
    """The first-order system that goes with (X'', Y'')."""
    return {X: dX, Y: dY, dX: acceleration[0], dY: acceleration[1]}


def shown(acceleration: sp.Matrix) -> tuple[sp.Eq, sp.Eq]:
    return equation("X''", acceleration[0]), equation("Y''", acceleration[1])
