"""Recover a function from its gradient, without SymPy's slow general integrator."""

from collections import defaultdict
from collections.abc import Collection, Mapping

import sympy as sp
from sympy.integrals.manualintegrate import manualintegrate

from orbitproof.derive.errors import DerivationError


def coefficients(expression: sp.Expr, variables: Collection[sp.Symbol]) -> dict[sp.Expr, sp.Expr]:
    """Write an expression as a sum of functions of the variables, each times a constant.

    Products are multiplied out, but denominators, roots and functions' arguments stay whole.
    """
    masks: dict[sp.Expr, sp.Dummy] = defaultdict(sp.Dummy)
    spellings: dict[sp.Expr, sp.Expr] = {}  # one for each polynomial, however it was written

    def masked(part: sp.Expr) -> sp.Expr:
        if part.is_Add or part.is_Mul:
            return part.func(*map(masked, part.args))
        if part.is_Pow and part.exp.is_Integer and part.exp > 0:
            return masked(part.base) ** part.exp
        if part.is_Pow and part.base.is_Add and part.base.is_polynomial():
            part = spellings.setdefault(sp.expand(part.base), part.base) ** part.exp
        return part if part.is_Atom else masks[part]

    expanded = sp.expand(masked(expression))
    unmask = {mask: part for part, mask in masks.items()}
    found: dict[sp.Expr, sp.Expr] = defaultdict(lambda: sp.S.Zero)
    for term in sp.Add.make_args(expanded):
        constant, function = term.xreplace(unmask).as_independent(*variables, as_Add=False)
        found[function] += constant
    tidied = {function: _factored(c) for function, c in found.items()}
    return {function: c for function, c in tidied.items() if c != 0}


def _factored(constant: sp.Expr) -> sp.Expr:
    # Factoring would multiply out what stands under a root, and equal roots would no longer match.
    has_root = any(not power.exp.is_Integer for power in constant.atoms(sp.Pow))
    return constant if has_root or constant.has(sp.Piecewise) else sp.factor(constant)


def vanishes(expression: sp.Expr) -> bool:
    """Whether an expression can be shown to be zero. A numerical probe dismisses most quickly."""
    symbols = sorted(expression.free_symbols, key=sp.default_sort_key)
    if expression == 0 or not coefficients(expression, symbols):
        return True
    probe = {
        symbol: sp.Float(-1 if symbol.is_negative else 1, 50) * (7 + 3 * k) / (23 + 5 * k)
        for k, symbol in enumerate(symbols)
    }
    value = expression.xreplace(probe).evalf(50)
    if value.is_number and value.is_finite and abs(value) > 1e-25:
        return False
    return bool(sp.cancel(sp.together(expression)) == 0 or sp.simplify(expression) == 0)


def curl(gradient: Mapping[sp.Symbol, sp.Expr]) -> dict[tuple[sp.Symbol, sp.Symbol], sp.Expr]:
    """The differences of mixed derivatives that keep a field from being a gradient."""
    names = list(gradient)
    pairs = ((a, b) for k, a in enumerate(names) for b in names[k + 1 :])
    return {(a, b): gradient[b].diff(a) - gradient[a].diff(b) for a, b in pairs}


def potential_of(gradient: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The function with the given partial derivatives, which must have no curl."""
    left = dict(gradient)
    total = sp.S.Zero
    while left:
        # A field may be easy to integrate along one coordinate and hard along another.
        split = {q: _integrate_by_inspection(left[q], q) for q in left}
        q = min(split, key=lambda name: sp.count_ops(split[name][1]))
        part, hard = split[q]
        if not vanishes(hard):
            part += _integrate_by_rule(hard, q)
        if part.has(sp.Integral, sp.Piecewise):
            raise DerivationError(f"no closed form was found for the integral of {hard} over {q}")
        total += part
        del left[q]
        left = {other: _without(left[other] - part.diff(other), q) for other in left}
    return total


def _integrate_by_rule(integrand: sp.Expr, q: sp.Symbol) -> sp.Expr:
    """A central force is integrated over the distance; anything else by the textbook rules."""
    if integrand.has(sp.Piecewise):
        return sp.Integral(integrand, q)
    roots = [p for p in integrand.atoms(sp.Pow) if p.has(q) and sp.denom(p.exp) == 2]
    for square in sp.ordered({root.base for root in roots}):
        r = sp.Dummy(positive=True)
        radial = sp.factor_terms((integrand * 2 * r / square.diff(q)).subs(square, r**2))
        if not radial.has(q):
            return sp.integrate(radial, r, heurisch=False).subs(r, sp.sqrt(square))
    return manualintegrate(integrand, q)


def _without(expression: sp.Expr, q: sp.Symbol) -> sp.Expr:
    """An expression that is known not to depend on `q`, written without it if that is cheap."""
    terms = coefficients(expression, [q])
    constant = terms.pop(sp.S.One, sp.S.Zero)
    rest = sp.Add(*(c * function for function, c in terms.items()))
    return constant if vanishes(rest) else constant + sp.simplify(rest)


def _integrate_by_inspection(integrand: sp.Expr, q: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    """Integrate powers of q and terms g(u) du/dq. Gives the integral, and the terms left over."""
    groups: dict[sp.Expr, sp.Expr] = defaultdict(lambda: sp.S.Zero)
    done = hard = sp.S.Zero
    for function, constant in coefficients(integrand, [q]).items():
        base, power = function.as_base_exp()
        if function == 1:
            done += constant * q
        elif function == sp.sign(q):
            done += constant * abs(q)
        elif base == q and not power.has(q):
            done += constant * (sp.log(q) if power == -1 else q ** (power + 1) / (power + 1))
        else:
            factors = sp.Mul.make_args(function)
            outer = max(factors, key=lambda f: (not f.is_polynomial(q), f.is_Pow, sp.count_ops(f)))
            groups[outer] += constant * function / outer
    for outer, factor in groups.items():
        u, power = outer.as_base_exp()
        ratio = sp.factor(factor / u.diff(q)) if not power.has(q) else q
        if ratio.has(q):
            hard += factor * outer
        else:
            done += ratio * (sp.log(u) if power == -1 else u ** (power + 1) / (power + 1))
    return done, hard
