"""Checks that a claim has all that its kind needs, before any work is spent on it."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from orbitproof.claims.claim import ORBIT, ORBIT_NAMES, Claim, Relaxation
from orbitproof.claims.orders import given_sizes
from orbitproof.claims.precise.intervals import Lack, middle, sign_of
from orbitproof.claims.precise.tape import Tape, enclose
from orbitproof.claims.reading.declarations import Declarations, name_of, place
from orbitproof.claims.readings import Inconclusive, located
from orbitproof.claims.sampling.space import Space, decimal
from orbitproof.errors import InputError
from orbitproof.formulas.building import substitute
from orbitproof.formulas.suggestions import suggestion

MAX_ORDER = 60
_ALONG_THE_MOTION = ("conserved", "event")


def relaxation(declarations: Declarations, options: Mapping[str, Any]) -> Relaxation:
    """The relaxation that the keys atol, rtol, small and order ask for."""
    given = {key for key, value in options.items() if value is not None}
    atol, rtol, order = (
        _constant(declarations, key, options[key] if key in given else 0)
        for key in ("atol", "rtol", "order")
    )
    if ("small" in given) != ("order" in given):
        raise InputError("small and order go together: the error is O(small^order)")
    if "small" not in given:
        return Relaxation(atol, rtol)
    if atol or rtol:
        raise InputError("relax a claim by atol and rtol, or by small and order, not by both")
    if order > MAX_ORDER:
        raise InputError(f"order: it is past the limit of {MAX_ORDER}")
    symbols = {symbol.name: symbol for symbol in sp.ordered(declarations.model.declared)}
    with place("small"):
        if (name := name_of(options["small"])) not in symbols:
            raise InputError(f"{name!r} is not in [symbols]{suggestion(name, symbols)}")
        try:
            if not given_sizes(declarations.model, symbols[name]):
                raise InputError(f"{name} is 0, so cannot shrink; give it a value such as 0.1")
        except Inconclusive as reason:
            raise InputError(str(reason)) from None
    return Relaxation(small=symbols[name], order=order)


def _constant(declarations: Declarations, key: str, value: Any) -> sp.Rational:
    expression = declarations.formula(value, key).expression
    with place(key):
        constant = substitute(expression, declarations.model.values)
        if constant.free_symbols or isinstance(enclosed := enclose(constant, 60), Lack):
            raise InputError("it must be one real number")
        if sign_of(enclosed) < 0:
            raise InputError("it must not be negative")
        if constant.is_Rational or not sign_of(enclosed):
            return constant if constant.is_Rational else sp.S.Zero
        if not 1e-300 < middle(enclosed) < 1e300:
            raise InputError("write so extreme a value as a plain number")
    return decimal(middle(enclosed), middle(enclosed) / 10**40)


def check_complete(claim: Claim, declarations: Declarations) -> None:
    """Raise `InputError` if a name in the claim has no value where it is used."""
    model = claim.model
    bound = _bound(claim, declarations) if claim.kind == "average" else set()
    for key, formula in claim.formulas.items():
        has_time = key in _ALONG_THE_MOTION or key.startswith(("solution.", "state."))
        used = set().union(*(part.free_symbols for part in formula.everything))
        free = used - (bound if key == "average" else set())
        free -= {model.time} if has_time else set()
        with place(key):
            if model.rates and model.time in free and claim.kind not in ("equality", "average"):
                raise InputError(f"it cannot depend on the time {model.time}")
            if leaked := free & bound:
                raise InputError(f"{min(map(str, leaked))} is averaged away, so cannot stand here")
            _require_values(claim, free)
    if model.rates and claim.kind not in ("equality", "average"):
        moving = set() if claim.kind == "equilibrium" else set(model.rates)
        used = set().union(*(rate.free_symbols for rate in model.rates.values()))
        _require_values(claim, moving | (used - set(model.rates) - {model.time}))
    if (span := claim.formulas.get("until")) and span.expression == 0:
        raise InputError("until: it is 0, which leaves nothing to check")
    for key in claim.formulas.keys() & {"until", "at"}:
        if not _values_over_ranges(claim, claim.formulas[key].expression):
            raise InputError(f"{key}: it has no real, finite value")


def _require_values(claim: Claim, symbols: set[sp.Symbol]) -> None:
    for symbol in sp.ordered(symbols - claim.model.declared):
        if symbol in claim.model.rates:
            key = f'"{symbol}"' if "'" in symbol.name else symbol.name
            raise InputError(f"missing initial value: add {key} = ... to [symbols]")
        raise InputError(f"{symbol} has no value here; give it one, or a range, in [symbols]")


def _bound(claim: Claim, declarations: Declarations) -> set[sp.Symbol]:
    model = claim.model
    if claim.over != ORBIT:
        if str(claim.over) in model.written:
            raise InputError(f"over: {claim.over} is a shorthand, not an angle of its own")
        return {claim.over}
    taken = {symbol.name for symbol in (*model.declared, *model.rates)} | set(model.written)
    if clashes := [name for name in ORBIT_NAMES if name in taken]:
        raise InputError(
            f'over = "orbit" binds r, f, E and M, so {clashes[0]} cannot be declared too; rename it'
        )
    if not {"a", "e"} <= taken:
        raise InputError('over = "orbit" needs the symbols a and e in [symbols]')
    a, e = (declarations.scope[name].expression for name in "ae")
    _require_values(claim, a.free_symbols | e.free_symbols)
    for quantity in (a, e, 1 - e):
        for point, value in _values_over_ranges(claim, quantity):
            if sign_of(value) < 0:
                raise InputError(
                    f"an ellipse needs a > 0 and e from 0 to 1, which fails {located(point)}"
                )
    return {sp.Symbol(name, real=True) for name in ORBIT_NAMES}


def _values_over_ranges(claim: Claim, quantity: sp.Expr) -> list[tuple[Any, Any]]:
    space = Space(claim.model, [quantity])
    tape = Tape([quantity], space.bindings)
    found = [(point, tape(point, 60)[0]) for point in space.corners(8) + space.inside(2)]
    return [(point, value) for point, value in found if not isinstance(value, Lack)]
