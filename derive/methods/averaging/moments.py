"""Means of a polynomial in w = sin²v times a power of D = P cos²v + Q sin²v, over a turn of v.

Every power of a single harmonic plus a constant takes this form, with P and Q its two extremes.
"""

from functools import cache

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.averaging.fourier import MAX_POWER

HALF = sp.S.Half
_P, _Q = sp.symbols("P Q", positive=True, cls=sp.Dummy)
_K, _E = sp.symbols("K E", cls=sp.Dummy)


def reduced_mean(weight: sp.Poly, p: sp.Expr, q: sp.Expr, power: sp.Expr) -> sp.Expr:
    """For a whole or half-integer power and P, Q > 0: in square roots or elliptic integrals."""
    if abs(power) > MAX_POWER:
        raise DerivationError(f"cannot reduce the power {power}: it is beyond ±{MAX_POWER}")
    # With w = (D - P)/(Q - P), only means of powers of D are left.
    d = sp.Dummy()
    mean = sp.S.Zero
    for (degree,), coefficient in weight.terms():
        powers = sp.Poly((d - _P) ** degree, d).terms()
        moment = sum(c * _power_mean(power + j) for (j,), c in powers) / (_Q - _P) ** degree
        mean += coefficient * sp.factor(moment)
    # The means are symmetric in P and Q. Dividing by the one that looks larger gives m in [0, 1).
    gap = sp.expand(q - p)
    if gap.is_positive or (gap.is_positive is None and not gap.could_extract_minus_sign()):
        larger, smaller = q, p
    else:
        larger, smaller = p, q
    m = sp.factor(1 - smaller / larger)
    return mean.xreplace(
        {
            _P: p,
            _Q: q,
            _K: 2 * sp.elliptic_k(m) / (sp.pi * sp.sqrt(larger)),
            _E: 2 * sp.elliptic_e(m) * sp.sqrt(larger) / sp.pi,
        }
    )


def hypergeometric_mean(weight: sp.Poly, p: sp.Expr, q: sp.Expr, power: sp.Expr) -> sp.Expr:
    """For any power and P, Q > 0: each power of w gives Euler's integral for 2F1."""
    return p**power * sum(
        coefficient
        * sp.rf(HALF, j)
        / sp.factorial(j)
        * sp.hyper([-power, j + HALF], [j + 1], sp.factor(1 - q / p))
        for (j,), coefficient in weight.terms()
    )


def beta_mean(weight: sp.Poly, q: sp.Expr, power: sp.Expr) -> sp.Expr:
    """For P = 0, Q > 0 and a power above -1/2: each power of w gives a beta integral."""
    return q**power * sum(
        coefficient * sp.gamma(power + j + HALF) / (sp.sqrt(sp.pi) * sp.gamma(power + j + 1))
        for (j,), coefficient in weight.terms()
    )


@cache
def _power_mean(k: sp.Rational) -> sp.Expr:
    """I(k) = <D^k>. The mean of d/dv (sin v cos v D^k) is zero, which gives the recurrence

    (2k + 2) I(k + 1) = (2k + 1)(P + Q) I(k) - 2k P Q I(k - 1).
    """
    known = {0: sp.S.One, -1: 1 / sp.sqrt(_P * _Q), HALF: _E, -HALF: _K}
    if k in known:
        return known[k]
    total, product = _P + _Q, _P * _Q
    if k > 0:
        rest = (2 * k - 1) * total * _power_mean(k - 1) - (2 * k - 2) * product * _power_mean(k - 2)
        return sp.expand(rest / (2 * k))
    rest = (2 * k + 3) * total * _power_mean(k + 1) - (2 * k + 4) * _power_mean(k + 2)
    return sp.expand(rest / ((2 * k + 2) * product))
