"""Replace floats by the decimals that were typed, so that symbolic methods can cancel terms."""

from collections.abc import Mapping

import sympy as sp

# SymPy multiplies a float into a bracket at once, which costs each product a rounding or two.
ROUNDING = 2.0**-50


def exact_rates(rates: Mapping[sp.Symbol, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
    """The system with rational numbers. `0.99*(x + 0.01)` is put back together first."""
    given = {state: sp.S.Zero + rate for state, rate in rates.items()}
    floats = {number for rate in given.values() for number in rate.atoms(sp.Float)}
    decimals = {number: sp.Rational(str(number)) for number in floats}
    known = sorted({sp.S.One, *map(abs, decimals.values())})

    def is_bracket(part: sp.Expr) -> bool:
        return bool(part.is_Add and all(term.as_coeff_Mul()[0].is_Float for term in part.args))

    def regroup(bracket: sp.Expr) -> sp.Expr:
        terms = [term.as_coeff_Mul() for term in bracket.args]
        for common, _ in terms:
            ratios = [
                next((k for k in known if abs(abs(c / common) / k - 1) < 10 * ROUNDING), None)
                for c, _ in terms
            ]
            if None not in ratios:
                pairs = zip(ratios, terms, strict=True)
                inner = sp.Add(*(sp.sign(c / common) * k * rest for k, (c, rest) in pairs))
                return sp.Rational(str(common)) * inner
        return bracket

    return {
        state: rate.replace(is_bracket, regroup).replace(
            lambda part: part.is_Float, lambda number: sp.Rational(str(number))
        )
        for state, rate in given.items()
    }
