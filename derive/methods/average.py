"""Averages in closed form: over an angle, and over a Kepler orbit.

Each rule is exact wherever its stated conditions hold. What no rule covers is refused.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.averaging.fourier import (
    antiderivative,
    as_expression,
    harmonics,
)
from orbitproof.derive.methods.averaging.turn import mean_of, over_turn, terms_of, tidy
from orbitproof.derive.methods.averaging.working import Working, as_facts
from orbitproof.derive.steps import Derivation, equation


def average(
    expression: sp.Expr,
    angle: sp.Symbol,
    *,
    limits: tuple[Any, Any] | None = None,
    period: Any = None,
    assume: Iterable[sp.Basic] = (),
) -> Derivation:
    """The mean of `expression` over a full turn of `angle`, or between `limits`.

    Over a turn it takes sums of trigonometric polynomials, each times any power of a constant
    plus one harmonic, such as 1 + e cos x or A + B sin²x. Between limits it takes polynomials in
    the angle and its sines and cosines, and divides the integral by `period` if that is given:
    the mean of something that acts for only part of each period.

    Results: "mean", and "conditions", the inequalities that it needs beyond the symbols'
    assumptions and those in `assume`. While any are left, "mean" is a Piecewise that is undefined
    outside them. A removable singularity, such as a division by e, is left in place.
    """
    expression = _checked(expression, [angle])
    if limits is not None:
        return _between(expression, angle, limits, period)
    if period is not None:
        raise DerivationError("period goes with limits; without them the period is a full turn")
    work = Working(as_facts(assume))
    mean = tidy(over_turn(expression, angle, work))
    return work.finish(f"Mean over {angle}", mean_of(expression, angle), mean)


def average_over_orbit(
    expression: sp.Expr,
    a: Any,
    e: Any,
    *,
    r: sp.Symbol | None = None,
    f: sp.Symbol | None = None,
    E: sp.Symbol | None = None,
    M: sp.Symbol | None = None,
    assume: Iterable[sp.Basic] = (),
) -> Derivation:
    """The time mean of `expression` on a Kepler ellipse, for a > 0 and 0 ≤ e < 1.

    `r`, `f`, `E` and `M` are the symbols that stand for the distance and for the true, eccentric
    and mean anomalies; name those that occur. The results are those of `average`.
    """
    named = [symbol for symbol in (r, f, E, M) if symbol is not None]
    expression = _checked(expression, named)
    a, e = _checked(a, []), _checked(e, [])
    if not named or len(set(named)) < len(named) or a.has(*named) or e.has(*named):
        raise DerivationError("name at least one of r, f, E and M, each by a symbol of its own")
    if a.is_positive is False or e.is_negative or (e - 1).is_nonnegative:
        raise DerivationError(f"an ellipse needs a > 0 and 0 ≤ e < 1, not a = {a} and e = {e}")
    taken = {str(symbol) for symbol in expression.free_symbols | a.free_symbols | e.free_symbols}
    r, f, E, M = (
        given if given is not None else sp.Dummy(name) if name in taken else sp.Symbol(name)
        for given, name in zip((r, f, E, M), "rfEM", strict=True)
    )
    work = Working([*as_facts(assume), (a, True), (e, False), (1 - e, True)])
    size, ratio, eta = sp.symbols("a rho eta", positive=True, cls=sp.Dummy)
    restore = {size: a, eta: sp.sqrt(1 - e**2)}
    scaled = expression.xreplace({a: size} if a.is_Symbol else {}).xreplace({r: size * ratio})

    in_time, in_true, in_eccentric = [], [], []
    for term in terms_of(sp.expand_power_base(scaled), (ratio, f, E, M)):
        power = term.as_coeff_exponent(ratio)[1] if term.has(ratio) else sp.S.Zero
        if not term.has(ratio, f, E):
            in_time.append(term)
        elif term.has(M):
            shown = term.xreplace({ratio: r / a}).xreplace(restore)
            raise DerivationError(f"no rule averages {shown}: it mixes {M} with {r}, {f} or {E}")
        elif not term.has(E) and ((power + 2).is_nonpositive or term.has(f)):
            in_true.append(term)
        else:
            in_eccentric.append(term)

    mean = sp.S.Zero
    if in_time:
        mean += over_turn(sp.Add(*in_time).xreplace(restore), M, work)
    if in_true:
        conic = 1 + e * sp.cos(f)
        work.say(
            "Change to the true anomaly: by the law of areas, time runs as the distance squared.",
            equation(r, a * (1 - e**2) / conic),
            equation(sp.Derivative(M, f), r**2 / (a**2 * restore[eta])),
        )
        inverse = sp.Dummy(positive=True)
        terms = ((t * ratio**2 / eta).xreplace({ratio: eta**2 / inverse}) for t in in_true)
        mean += over_turn(sp.Add(*terms).xreplace({inverse: conic, **restore}), f, work)
    if in_eccentric:
        conic = 1 - e * sp.cos(E)
        work.say(
            "Change to the eccentric anomaly: by Kepler's equation, time runs as the distance.",
            equation(r, a * conic),
            equation(sp.Derivative(M, E), r / a),
        )
        true = {sp.cos(f): (sp.cos(E) - e) / ratio, sp.sin(f): eta * sp.sin(E) / ratio}
        integrand = sp.Add(*(_in_first_harmonic(t, f).xreplace(true) * ratio for t in in_eccentric))
        if integrand.has(f):
            raise DerivationError(f"no rule averages {expression}: {f} must be in sines or cosines")
        integrand = sp.Add(*terms_of(integrand, (ratio,)))
        mean += over_turn(integrand.xreplace({ratio: conic, **restore}), E, work)
    return work.finish("Mean over a Kepler orbit", mean_of(expression, M), _tidy_orbit(mean, e))


def _between(
    expression: sp.Expr, angle: sp.Symbol, limits: tuple[Any, Any], period: Any
) -> Derivation:
    if len(limits) != 2:
        raise DerivationError("limits must be a pair: (low, high)")
    low, high = (_checked(limit, []) for limit in limits)
    length = high - low if period is None else _checked(period, [])
    if length.is_zero or any(x.has(angle) or x.is_infinite for x in (low, high, length)):
        raise DerivationError(f"limits and period must be finite, free of {angle}, and not empty")
    series = harmonics(expression, angle)
    if series is None:
        raise DerivationError(
            f"no rule averages {expression} between limits: it is not a polynomial in {angle} "
            "and in sines and cosines of numerical multiples of it"
        )
    primitive = as_expression(antiderivative(series), angle)
    work = Working([])
    work.say(
        "Write products of sines and cosines as sums, and integrate each harmonic.",
        equation(sp.Integral(expression, angle), primitive),
        residual=primitive.diff(angle) - expression,
    )
    integral = sp.expand_mul(primitive.subs(angle, high) - primitive.subs(angle, low))
    left = sp.Integral(expression, (angle, low, high)) / length
    return work.finish(f"Mean over {angle} between limits", left, tidy(integral / length))


def _in_first_harmonic(term: sp.Expr, angle: sp.Symbol) -> sp.Expr:
    return term.replace(
        lambda part: isinstance(part, sp.sin | sp.cos) and part.has(angle),
        lambda part: sp.expand_trig(part.func(sp.expand_mul(part.args[0]))),
    )


def _tidy_orbit(mean: sp.Expr, e: sp.Expr) -> sp.Expr:
    """Gather the factors 1 - e and 1 + e, which are positive, into powers of 1 - e²."""
    if not e.is_Symbol or mean.has(sp.hyper):
        return tidy(mean)
    eta = sp.Dummy(positive=True)
    cofactors = {1 - e: 1 + e, 1 - e**2: 1, (1 - e) * (1 + e): 1, sp.factor(1 - e**2): 1}
    mean = mean.replace(
        lambda part: part.is_Pow and not part.exp.is_Integer and part.base in cofactors,
        lambda part: eta ** (2 * part.exp) / cofactors[part.base] ** part.exp,
    )
    # Even powers of the root go back to 1 - e², so that like terms can cancel.
    above, below = (
        sp.expand(side).replace(
            lambda part: part.is_Pow and part.base == eta and part.exp.is_Integer,
            lambda part: (1 - e**2) ** (part.exp // 2) * eta ** (part.exp % 2),
        )
        for side in sp.fraction(sp.together(mean))
    )
    mean = tidy(above / below)
    powers = mean.as_powers_dict()
    if (power := sp.S(powers[e - 1])).is_Integer and power == powers[e + 1]:
        mean *= (-(eta**2)) ** power / (e - 1) ** power / (e + 1) ** power
    return mean.xreplace({eta: sp.sqrt(1 - e**2)})


def _checked(expression: Any, symbols: Sequence[sp.Symbol]) -> sp.Expr:
    for symbol in symbols:
        if not isinstance(symbol, sp.Symbol):
            raise DerivationError(f"the variable to average over must be a Symbol, not {symbol!r}")
    if isinstance(expression, int | float):
        return sp.Number(expression)
    if not isinstance(expression, sp.Expr) or expression.is_Matrix:
        raise DerivationError(f"expected a scalar SymPy expression, not {expression!r}")
    return expression
