"""What the general methods find from the equations in a user's claim file."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

import sympy as sp

from orbitproof.claims.files import read_claims
from orbitproof.claims.limits import attempt
from orbitproof.claims.model import Model
from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.equilibria import equilibria
from orbitproof.derive.methods.first_integral import first_integral
from orbitproof.derive.methods.lie import TAU, lie_series
from orbitproof.derive.methods.linearise import fresh_symbols, linearise, rate_equations
from orbitproof.derive.steps import Derivation, Derivations, Step, equation
from orbitproof.errors import InputError
from orbitproof.progress import progress

Rates = Mapping[sp.Symbol, sp.Expr]

METHOD_SECONDS = 10
_HIGHEST_ORDER = 4
_READABLE_OPERATIONS = 400


def explore(path: Path) -> Derivations:
    """The system, its linearisation, a first integral, its rest points and its Lie series."""
    model = read_claims(path).model
    if not model.rates:
        raise InputError(f"{path}: there is nothing to derive from: add [equations]")
    signed = _positive_parameters(model)
    rates = {state: rate.xreplace(signed) for state, rate in model.rates.items()}
    values = {signed.get(name, name): value for name, value in _numbers(model).items()}
    time = model.time
    methods: dict[str, Callable[[], Derivation]] = {
        "Linearisation": lambda: _within_limit(lambda: linearise(rates, time=time)),
        "A first integral": lambda: _within_limit(lambda: first_integral(rates, time=time)),
        "Rest points": lambda: _rest_points(rates, time, values),
        "The Lie series": lambda: _within_limit(lambda: _readable_series(rates, time)),
    }
    found = [_premise(rates, list(signed))]
    with progress("Deriving") as report:
        for title, method in methods.items():
            try:
                found.append(replace(method(), title=title))
            except DerivationError as error:
                reason = str(error).rstrip(".")
                found.append(Derivation(title, (Step(f"{reason[0].upper()}{reason[1:]}.", ()),)))
            report((len(found) - 1) / len(methods))
    return Derivations(found)


def _within_limit(method: Callable[[], Derivation]) -> Derivation:
    found = attempt(METHOD_SECONDS, method)
    if found is None:
        raise DerivationError(f"gave up after {METHOD_SECONDS} s of processor time")
    return found


def _premise(rates: Rates, positive: list[sp.Symbol]) -> Derivation:
    why = "The equations as a first-order system, with the shorthands written out."
    if positive:
        why += f" Taken as positive, as in the file: {', '.join(name.name for name in positive)}."
    return Derivation("The system", (Step(why, rate_equations(rates)),), {"rates": rates})


def _numbers(model: Model) -> dict[sp.Symbol, sp.Expr]:
    """The parameters that the file fixes, with their values."""
    known: dict[sp.Symbol, sp.Expr] = {}
    for symbol in model.behind(model.parameters):
        if symbol in model.values:
            known[symbol] = model.values[symbol].xreplace(known)
    return {
        name: known[name] for name in model.parameters if name in known and known[name].is_number
    }


def _positive_parameters(model: Model) -> dict[sp.Symbol, sp.Symbol]:
    """Those that the file keeps above zero, each with a symbol that says so."""
    used, numbers = sp.Tuple(*model.rates.values()).free_symbols, _numbers(model)
    return {
        name: sp.Symbol(name.name, positive=True)
        for name in model.parameters
        if name in used
        and model.given_by(name)
        and all(end.xreplace(numbers).is_positive for end in model.given_by(name))
    }


def _rest_points(rates: Rates, time: sp.Symbol, values: Rates) -> Derivation:
    """For any parameters if there is a closed form, and otherwise for the file's values."""
    used = {name: x for name, x in values.items() if any(r.has(name) for r in rates.values())}
    if not used:
        return _within_limit(lambda: equilibria(rates, time=time))
    general = attempt(METHOD_SECONDS / 2, lambda: equilibria(rates, time=time))
    if general is not None and not general["unsolved"]:
        return general
    fixed = {state: rate.xreplace(used) for state, rate in rates.items()}
    particular = _within_limit(lambda: equilibria(fixed, time=time))
    step = Step(
        "No closed form was found for general parameters, so take the file's values.",
        tuple(equation(name, value) for name, value in used.items()),
    )
    return replace(particular, steps=(step, *particular.steps))


def _readable_series(rates: Rates, time: sp.Symbol) -> Derivation:
    """To the highest order whose terms can still be read."""
    symbols = sp.Tuple(*rates, *rates.values()).free_symbols
    field = {**rates, time: sp.S.One} if time in symbols else rates
    (step,) = fresh_symbols([TAU.name], symbols)
    series = lie_series(field, 2, step=step)
    for order in range(3, _HIGHEST_ORDER + 1):
        if sum(map(sp.count_ops, series["coefficients"][-1])) > _READABLE_OPERATIONS / 4:
            break
        series = lie_series(field, order, step=step)
    return series
