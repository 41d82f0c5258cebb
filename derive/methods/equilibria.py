"""The rest points of a system, and the eigenvalues of the motion near each."""

from collections.abc import Mapping
from dataclasses import dataclass

import mpmath
import sympy as sp

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.exact import exact_rates
from orbitproof.derive.methods.real_roots import DIGITS, Solution, quadratic_roots, real_solutions
from orbitproof.derive.steps import Derivation, Step, equation

EIGENVALUE = sp.Symbol("s")
SHOWN_DIGITS = 15


@dataclass(frozen=True)
class Equilibrium:
    """A rest point, or a family of them in which the states in `free` may take any value.

    It exists where `conditions` hold. `characteristic` is the characteristic polynomial in
    `variable`; `eigenvalues` are its roots, or empty where they have no useful closed form.
    `stable` means that none has a positive real part, and is None if that depends on parameters
    or the rates have no derivative there.
    """

    state: Mapping[sp.Symbol, sp.Expr]
    free: tuple[sp.Symbol, ...]
    conditions: tuple[sp.Basic, ...]
    characteristic: sp.Expr
    variable: sp.Symbol
    eigenvalues: tuple[sp.Expr, ...]
    stable: bool | None


def equilibria(rates: Mapping[sp.Symbol, sp.Expr], *, time: sp.Symbol | None = None) -> Derivation:
    """Find the real rest points of the system `{state: rate}`, for general parameter values.

    The result `"points"` is a tuple of `Equilibrium`, with angles within one turn. Roots of high
    degree are given as floats. `"unsolved"` has, for each case with no closed form, the
    equations and inequalities that hold there; if it is empty, the points are all that there are.
    """
    rates = exact_rates(rates)
    if time is not None and any(rate.has(time) for rate in rates.values()):
        raise DerivationError(f"found no rest points: the equations contain the time {time}")
    solutions = real_solutions(list(rates.values()), list(rates))
    points = tuple(_examine(rates, s) for s in solutions if not s.unsolved)
    unsolved = tuple(_implicit(s) for s in solutions if s.unsolved)

    why = "At a rest point every rate vanishes."
    if not solutions:
        why += " These equations have no real solution, so there is none."
    steps = [Step(why, tuple(equation(rate, 0) for rate in rates.values()))]
    for point in points:
        steps += _steps(rates, point)
    steps += [
        Step("Any further rest points solve these equations, which were reduced no further.", case)
        for case in unsolved
    ]
    return Derivation("Equilibria", tuple(steps), {"points": points, "unsolved": unsolved})


def _implicit(solution: Solution) -> tuple[sp.Basic, ...]:
    solved = (equation(state, value) for state, value in solution.values.items() if value != state)
    return (*solved, *(equation(e, 0) for e in solution.unsolved), *solution.conditions)


def _examine(rates: Mapping[sp.Symbol, sp.Expr], solution: Solution) -> Equilibrium:
    state = solution.values
    jacobian = sp.Matrix(list(rates.values())).jacobian(list(rates)).xreplace(state)
    taken = {symbol.name for symbol in jacobian.free_symbols | set(rates)}
    variable = sp.Dummy("sigma") if EIGENVALUE.name in taken else EIGENVALUE
    eigenvalues: tuple[sp.Expr, ...] = ()
    if jacobian.has(sp.nan, sp.zoo, sp.Derivative) or _may_be_on_a_kink(rates, state):
        characteristic, stable = sp.nan, None
    else:
        characteristic = _characteristic(jacobian, variable)
        if not jacobian.has(sp.Float):
            eigenvalues = _closed_roots(characteristic, variable)
        if not eigenvalues and not jacobian.free_symbols:
            eigenvalues = _numerical_eigenvalues(jacobian)
        stable = _is_stable(characteristic, variable, eigenvalues)
    free = tuple(symbol for symbol, value in state.items() if value == symbol)
    return Equilibrium(
        state, free, solution.conditions, characteristic, variable, eigenvalues, stable
    )


def _may_be_on_a_kink(
    rates: Mapping[sp.Symbol, sp.Expr], state: Mapping[sp.Symbol, sp.Expr]
) -> bool:
    """SymPy gives a slope at a kink too, but eigenvalues mean nothing there."""
    pieces = sp.Tuple(*rates.values()).rewrite(sp.Piecewise)
    borders = [relation.lhs - relation.rhs for relation in pieces.atoms(sp.Rel)]
    borders += [function.args[0] for function in pieces.atoms(sp.Abs, sp.sign)]
    return any(b.has(*rates) and b.xreplace(state).is_zero is not False for b in borders)


def _characteristic(jacobian: sp.Matrix, variable: sp.Symbol) -> sp.Expr:
    # With a symbol for each entry, the determinant costs the same however long the entries are.
    names = {entry: sp.Dummy() for entry in jacobian if not entry.is_Rational}
    entries = {name: sp.factor(sp.expand(entry)) for entry, name in names.items()}
    masked = jacobian.applyfunc(lambda entry: names.get(entry, entry))
    terms = reversed(masked.charpoly().all_coeffs())
    return sp.Add(
        *(sp.factor(sp.expand(c.xreplace(entries))) * variable**k for k, c in enumerate(terms))
    )


def _closed_roots(polynomial: sp.Expr, variable: sp.Symbol) -> tuple[sp.Expr, ...]:
    """The roots, if every factor is at most quadratic in the variable or in its square."""
    roots: list[sp.Expr] = []
    for factor in sp.Mul.make_args(sp.factor(polynomial)):
        base, count = factor.as_base_exp()
        if not base.has(variable):
            continue
        terms = sp.Poly(base, variable).all_coeffs()
        if len(terms) == 2:
            found = [-terms[1] / terms[0]]
        elif len(terms) == 3:
            found = quadratic_roots(*terms)
        elif len(terms) == 5 and not any(terms[1::2]):
            squares = quadratic_roots(*terms[::2])
            found = [sign * sp.sqrt(square) for square in squares for sign in (1, -1)]
        else:
            return ()
        roots += found * int(count)
    return tuple(roots)


def _numerical_eigenvalues(jacobian: sp.Matrix) -> tuple[sp.Expr, ...]:
    with mpmath.workdps(DIGITS):
        matrix = mpmath.matrix(jacobian.evalf(DIGITS).tolist())
        values = [matrix[0]] if matrix.rows == 1 else mpmath.eig(matrix, right=False)
        # Round-off moves a k-fold eigenvalue by its k-th root.
        noise = max(map(abs, values)) * mpmath.mpf(10) ** -SHOWN_DIGITS
        parts = [[mpmath.chop(part, noise) for part in (v.real, v.imag)] for v in values]
        return tuple(
            sp.Float(real, SHOWN_DIGITS) + sp.I * sp.Float(imaginary, SHOWN_DIGITS)
            for real, imaginary in sorted(parts, reverse=True)
        )


def _is_stable(
    polynomial: sp.Expr, variable: sp.Symbol, eigenvalues: tuple[sp.Expr, ...]
) -> bool | None:
    if eigenvalues and all(value.is_number for value in eigenvalues):
        return not any(sp.re(value.evalf(DIGITS, chop=True)) > 0 for value in eigenvalues)
    terms = sp.Poly(polynomial, variable).all_coeffs()
    # Roots with no positive real part multiply out to coefficients that are not negative.
    if any(term.is_negative for term in terms) or any(v.is_positive for v in eigenvalues):
        return False
    if len(terms) <= 3 and all(term.is_nonnegative for term in terms):
        return True
    if eigenvalues and all(v.is_nonpositive or (v**2).is_nonpositive for v in eigenvalues):
        return True
    return None


def _shown(value: sp.Expr) -> sp.Expr:
    return value.evalf(SHOWN_DIGITS, chop=10.0**-DIGITS) if value.has(sp.Float) else value


def _steps(rates: Mapping[sp.Symbol, sp.Expr], point: Equilibrium) -> list[Step]:
    why = "One solution."
    if point.free:
        why = f"A family of solutions, for any {', '.join(map(str, point.free))}."
    if point.conditions:
        why += " It is real where the inequalities hold."
    fixed = [equation(s, _shown(value)) for s, value in point.state.items() if s not in point.free]
    exact = not point.conditions and not any(v.has(sp.Float) for v in point.state.values())
    residual = sp.Matrix(list(rates.values())).xreplace(point.state) if exact else None
    found = Step(why, (*fixed, *point.conditions), residual)
    if point.characteristic is sp.nan:
        return [found]
    verdict = {
        True: "None has a positive real part, so it is linearly stable.",
        False: "One has a positive real part, so it is unstable.",
        None: "Whether one has a positive real part was not settled for general parameters.",
    }[point.stable]
    roots = [equation(point.variable, value) for value in dict.fromkeys(point.eigenvalues)]
    return [
        found,
        Step(
            f"The eigenvalues of the Jacobian there are the roots of this polynomial. {verdict}",
            (equation(_shown(point.characteristic), 0), *roots),
        ),
    ]
