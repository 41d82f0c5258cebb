"""From a formula's text, or a SymPy expression, to a `Formula`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from orbitproof.errors import InputError
from orbitproof.formulas.building import TooLarge, build, substitute
from orbitproof.formulas.formula import Formula
from orbitproof.formulas.functions import FUNCTIONS, TOTAL
from orbitproof.formulas.grammar import parse
from orbitproof.formulas.suggestions import unknown_name
from orbitproof.formulas.syntax import FormulaError, Node

Scope = Mapping[str, Formula]

MAX_NUMBER_DIGITS = 1000  # of a number as written, and its power of ten
MAX_SIZE = 50_000  # operations, and their depth, once every shorthand is written out
MAX_DEPTH = 120


def read_formula(text: str, scope: Scope) -> Formula:
    """`text` as a formula in the names of `scope`."""
    return meaning(parse(text, scope), text, scope)


def meaning(tree: Node, text: str, scope: Scope, knobs: Mapping[Node, sp.Symbol] = {}) -> Formula:
    """A knob stands in for its number, or multiplies its term."""
    parts: dict[sp.Expr, None] = {}

    def partial(function: Any, *arguments: sp.Expr) -> sp.Expr:
        if function is sp.sqrt:
            function, arguments = sp.Pow, (*arguments, sp.S.Half)
        result = build(function, *arguments)
        is_polynomial = function is sp.Pow and arguments[1].is_Integer and arguments[1] >= 0
        if function is sp.Mod:
            parts[build(sp.Pow, arguments[1], sp.S.NegativeOne)] = None
        elif function not in TOTAL and not is_polynomial and not result.is_Rational:
            parts[result] = None
        return result

    def visit(node: Node) -> sp.Expr:
        if node.kind == "number":
            return knobs[node] if node in knobs else number_value(node, text)
        if node.kind == "name":
            formula = scope[node.label] if node.label in scope else Formula(sp.pi)
            parts.update(dict.fromkeys(formula.parts))
            return formula.expression
        arguments = [visit(child) for child in node.children]
        try:
            match node.kind:
                case "sum":
                    return build(sp.Add, *arguments)
                case "term":
                    return (-arguments[0] if node.label == "-" else arguments[0]) * knobs.get(
                        node, 1
                    )
                case "product":
                    return build(sp.Mul, *arguments)
                case "divisor":
                    return partial(sp.Pow, arguments[0], sp.S.NegativeOne)
                case "power":
                    return partial(sp.Pow, *arguments)
            return partial(FUNCTIONS[node.label], *arguments)
        except TooLarge as error:
            raise FormulaError(str(error), text, node.start, node.end) from None

    expression = visit(tree)
    if problem := _too_big(expression):
        raise FormulaError(problem, text, tree.start, tree.end)
    return Formula(expression, tuple(parts), text, tree, _names(tree, scope))


def _names(tree: Node, scope: Scope) -> Scope:
    return {n.label: scope[n.label] for n in tree.walk() if n.kind == "name" and n.label in scope}


def number_value(node: Node, text: str) -> sp.Rational:
    if "/" in node.label:
        return sp.Rational(*map(int, node.label.split("/")))
    digits, _, power = node.label.lower().partition("e")
    if (
        len(digits) > MAX_NUMBER_DIGITS
        or len(power) > 20
        or abs(int(power or 0)) > MAX_NUMBER_DIGITS
    ):
        problem = f"a number's digits and its exponent are each limited to {MAX_NUMBER_DIGITS}"
        raise FormulaError(problem, text, node.start, node.end)
    return sp.Rational(*Decimal(node.label).as_integer_ratio())


def adopt(expression: sp.Expr, scope: Scope) -> Formula:
    """An exact SymPy expression as a formula, its symbols matched with those of `scope` by name."""
    if unknown := expression.atoms(sp.core.function.AppliedUndef):
        raise InputError(f"{min(map(str, unknown))} is an unknown function; use a plain symbol")
    for symbol in sp.ordered(expression.free_symbols):
        if symbol.name not in scope:
            raise InputError(unknown_name(symbol.name, scope))
    used = {symbol: scope[symbol.name] for symbol in expression.free_symbols}
    try:
        value = substitute(
            expression, {s: f.expression for s, f in used.items() if s != f.expression}
        )
    except TooLarge as error:
        raise InputError(str(error)) from None
    if problem := _too_big(value):
        raise InputError(problem)
    parts = tuple(dict.fromkeys(part for s in sp.ordered(used) for part in used[s].parts))
    # Repairs and dimension checks work on written formulas, so write it out if the grammar can.
    with suppress(InputError):
        if not expression.has(sp.I) and all(
            symbol.name.rstrip("'").isidentifier() for symbol in used
        ):
            text = as_text(expression)
            tree = parse(text, scope)
            return Formula(value, parts, text, tree, _names(tree, scope))
    return Formula(value, parts)


def doubts(formula: Formula, scope: Scope) -> Iterator[str]:
    """Warnings for what has one meaning, but may have been meant in another."""
    for node in formula.tree.walk() if formula.tree else ():
        written = formula.text[node.start : node.end]
        for letter in "eE" if node.kind == "number" else "":
            digits, found, power = node.label.partition(letter)
            if found and (letter if power[0] in "+-" else letter + power) in scope:
                instead = (
                    f"{digits} {letter} {power[0]} {power[1:]}"
                    if power[0] in "+-"
                    else f"{digits} {letter}{power}"
                )
                yield f"{written} is read as one number; write {instead} if you meant the symbol"


def as_text(expression: sp.Expr) -> str:
    """A SymPy expression as it would be typed."""
    return str(_Writer().doprint(expression)).replace("**", "^")


class _Writer(StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"

    def _print_Dummy(self, symbol: sp.Dummy) -> str:
        return str(symbol.name)


def _too_big(expression: sp.Expr) -> str | None:
    known: dict[sp.Basic, tuple[int, int]] = {}

    def measure(node: sp.Basic) -> tuple[int, int]:
        if node not in known:
            below = [measure(argument) for argument in node.args]
            known[node] = 1 + sum(s for s, _ in below), 1 + max((d for _, d in below), default=0)
        return known[node]

    size, depth = measure(expression)
    if size > MAX_SIZE:
        return f"with its shorthands written out, this passes the limit of {MAX_SIZE} operations"
    if depth > MAX_DEPTH:
        return f"with its shorthands written out, this nests more than {MAX_DEPTH} operations deep"
    return None
