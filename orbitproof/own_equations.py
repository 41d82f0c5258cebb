"""Code for the equations in a user's claim file."""

import keyword
import sys
from os import PathLike
from pathlib import Path
from typing import Literal

import sympy as sp

from orbitproof.claims.files import read_claims
from orbitproof.claims.limits import attempt
from orbitproof.claims.model import Model
from orbitproof.derive.codegen.c import c_module
from orbitproof.derive.codegen.latex import latex_document
from orbitproof.derive.codegen.names import Names
from orbitproof.derive.codegen.python import python_module
from orbitproof.derive.codegen.statements import NOTICE
from orbitproof.derive.codegen.system import Equations, scipy_functions, system_routines
from orbitproof.errors import InputError
from orbitproof.numeric.files import write_atomically

Language = Literal["python", "c", "latex"]

GENERATE_SECONDS = 60
# A file with one of these names would hide the library from the code in it.
_LIBRARIES = (*sys.stdlib_module_names, "numpy", "scipy", "orbitproof")


def generate(
    file: str | PathLike[str], lang: Language = "python", out: str | PathLike[str] = "."
) -> list[Path]:
    """Write a claim file's right-hand side, Jacobian and shorthands as code, and give the paths.

    The code runs without orbitproof. No file is replaced unless an earlier call wrote it.
    """
    if lang not in ("python", "c", "latex"):
        raise InputError(f"the language must be python, c or latex, not {lang!r}")
    path = Path(file)
    claims = read_claims(path)
    if not claims.model.rates and not claims.model.shorthands:
        raise InputError(f"{path}: there is nothing to generate: add [equations] or [define]")
    sources = attempt(GENERATE_SECONDS, _sources, claims.model, claims.title, path, lang)
    if sources is None:
        raise InputError(f"{path}: the equations are too large to generate in {GENERATE_SECONDS} s")
    targets = {Path(out) / name: text for name, text in sources.items()}
    for target in targets:
        if (
            target.exists()
            and NOTICE.partition(" from")[0].encode() not in target.read_bytes()[:99]
        ):
            raise InputError(f"{target} exists and is not generated: move it, or use another --out")
    for target, text in targets.items():
        write_atomically(target, text)
    return list(targets)


def _sources(model: Model, title: str, path: Path, lang: Language) -> dict[str, str]:
    equations = _equations(model)
    routines = system_routines(equations)
    name = Names((*keyword.kwlist, *_LIBRARIES)).claim(path.stem)
    if lang == "python":
        parts = [
            python_module(routines, path.name),
            *(f"{f}\n" for f in scipy_functions(equations)),
        ]
        return {f"{name}.py": "\n\n".join(parts)}
    if lang == "c":
        source, header = c_module(name, routines, path.name)
        return {f"{name}.c": source, f"{name}.h": header}
    return {f"{name}.tex": latex_document(title or path.stem, (), routines, path.name)}


def _equations(model: Model) -> Equations:
    """A symbol that is a formula of others is written out, so that it follows their values."""
    formulas: dict[sp.Symbol, sp.Expr] = {}
    for symbol in model.behind(model.declared):
        value = model.values.get(symbol)
        if value is not None and (value.free_symbols or symbol in model.rates):
            formulas[symbol] = value.xreplace(formulas)
    dependent = {name: value for name, value in formulas.items() if name not in model.rates}
    rates = {state: rate.xreplace(dependent) for state, rate in model.rates.items()}
    shorthands = {name: value.xreplace(dependent) for name, value in model.shorthands.items()}
    has_start = all(state in formulas for state in rates)
    start = {state: formulas[state] for state in rates} if has_start else {}
    parameters = {name: model.values.get(name) for name in model.parameters if name not in formulas}
    # A shorthand may use names that only a claim gives meaning to, such as an average's angle.
    others = sp.Tuple(*shorthands.values()).free_symbols - {*rates, *parameters, model.time}
    parameters |= dict.fromkeys(sp.ordered(others))
    return Equations(model.time, rates, parameters, shorthands, start)
