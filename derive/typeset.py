"""Expressions as LaTeX, in lines and pieces short enough for a page."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import count
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from orbitproof.derive import tex
from orbitproof.derive.steps import equation

# Widths are counted in letters. A line of a printed page holds about this many.
_LINE = 64
_WORTH_SHARING = 9
_SETTINGS = {"mat_str": "matrix", "inv_trig_style": "full", "fold_frac_powers": True}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_OPENING = {"{", "(", "[", r"\left", r"\begin", r"\langle"}
_CLOSING = {"}", ")", "]", r"\right", r"\end", r"\rangle"}
_BREAKS = {"+", "-", "=", r"\approx", r"\quad", r"\qquad"}


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        return tex.symbol(expr.name)

    _print_Dummy = _print_Symbol

    def _hprint_Function(self, func: str) -> str:
        is_word = re.fullmatch(r"[A-Za-z]+", func) is not None
        return super()._hprint_Function(func) if is_word else tex.symbol(func)

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if expr.expr.is_Symbol:  # shown unevaluated: SymPy would put the operator in front
            order = f"^{{{expr.derivative_count}}}" if expr.derivative_count != 1 else ""
            d = r"\partial" if len(expr.variable_count) > 1 else "d"
            below = " ".join(f"{d} {self._print(x**n)}" for x, n in expr.variable_count)
            return rf"\frac{{{d}{order} {self._print(expr.expr)}}}{{{below}}}"
        return str(super()._print_Derivative(expr))


def latex(expression: Any) -> str:
    """LaTeX for mathematics mode, in which no symbol's name can act as a command."""
    return str(_Printer(_SETTINGS).doprint(expression))


def pieces(formula: str) -> list[str]:
    """LaTeX cut before each outermost sign, where a line may break."""
    found, depth, previous = [""], 0, ""
    for token in _TOKEN.findall(formula):
        if previous not in (r"\left", r"\right"):
            depth += (token in _OPENING) - (token in _CLOSING)
        follows_operand = previous not in (*_BREAKS, "", "^", "_", ",", "<", ">", r"\to")
        if depth == 0 and token in _BREAKS and follows_operand:
            found.append("")
        found[-1] += token
        previous = previous if token.isspace() else token
    return [piece.strip() for piece in found] if depth == 0 else [formula]


def fitted(shown: Any) -> list[Any]:
    """An equation as lines that fit a page: wide entries and terms are given names."""
    if not isinstance(shown, sp.Eq):
        return [shown]
    left, right = shown.args
    if not isinstance(right, sp.MatrixBase):
        return with_shorthands([(left, right)], share=False)
    room = 1.3 * _LINE - _width(left)
    if _width(right) <= room:
        return [shown]
    if isinstance(left, sp.MatrixBase):
        return with_shorthands(list(zip(left, right, strict=True)), share=False)
    frame, entries = _with_named_entries(left, right, room)
    return [equation(left, frame), *with_shorthands(entries, share=False)]


def with_shorthands(sides: Sequence[tuple[Any, Any]], *, share: bool) -> list[sp.Eq]:
    """Equations `left = right`, after those that name their over-wide, or shared, parts."""
    uses: Counter[sp.Basic] = Counter()
    stack = [right for _, right in sides]
    while stack:
        part = stack.pop()
        uses[part] += 1
        if uses[part] == 1:
            stack.extend(part.args)
    taken = {latex(name) for pair in sides for side in pair for name in side.atoms(sp.Symbol)}
    names = (name for i in count(1) if latex(name := sp.Symbol(f"w_{i}")) not in taken)
    lines: list[sp.Eq] = []
    shorthands: dict[sp.Basic, sp.Symbol] = {}
    done: dict[sp.Basic, sp.Basic] = {}

    def named(part: sp.Basic) -> sp.Symbol:
        if part not in shorthands:
            shorthands[part] = next(names)
            lines.append(equation(shorthands[part], part))
        return shorthands[part]

    def shortened(part: sp.Basic) -> sp.Basic:
        if part in done or not (part.is_Add or part.is_Mul or part.is_Pow or part.is_Function):
            return done.get(part, part)
        args = [shortened(arg) for arg in part.args]
        short = part if args == list(part.args) else part.func(*args)
        if not short.is_Add:
            for arg in sorted(short.args, key=_width, reverse=True):
                if _width(short) > _LINE and isinstance(arg, sp.Expr) and _width(arg) > 12:
                    inner = arg.base if arg.is_Pow else arg
                    short = short.xreplace({inner: named(inner)})
        if share and uses[part] > 1 and _width(short) >= _WORTH_SHARING:
            short = named(short)
        done[part] = short
        return short

    for left, right in sides:
        short = shortened(right)
        lines.append(equation(left, short))
    return lines


def _with_named_entries(
    left: sp.Basic, matrix: sp.MatrixBase, room: float
) -> tuple[sp.MatrixBase, list[tuple[sp.Symbol, sp.Expr]]]:
    """The matrix with a name in place of each entry wider than its share of the room."""
    is_letter = left.is_Symbol and re.fullmatch(r"\\?[A-Za-z]+", latex(left))
    letter = left.name if is_letter else "m"
    frame, entries = matrix.as_mutable(), []
    for (i, j), entry in sorted(matrix.todok().items()):
        if _width(entry) + 2 > room / matrix.cols and not entry.is_Atom:
            place = f"{i + 1}" if matrix.cols == 1 else f"{i + 1},{j + 1}"
            frame[i, j] = sp.Symbol(f"{latex(sp.Symbol(letter))}_{{{place}}}")
            entries.append((frame[i, j], entry))
    return frame.as_immutable(), entries


@lru_cache(maxsize=4096)
def _width(part: sp.Basic) -> int:
    """About how many letters wide the typeset expression is."""
    if isinstance(part, sp.MatrixBase):
        return sum(2 + max(map(_width, part.col(j)), default=0) for j in range(part.cols))
    if part.is_Symbol:
        return 1 + len(tex.readable(part.name)) // 4
    if part.is_Atom:
        return max(map(len, str(part).removeprefix("-").split("/")))
    if part.is_Pow:
        return _width(part.base) + 1 + (2 if part.base.is_Add else 0)
    if part.is_Mul:
        above, below = 0, 0
        for factor in part.args:
            width = _width(factor) + 2 * factor.is_Add
            if factor.is_Pow and factor.exp.is_negative:
                below += width
            else:
                above += width
        return max(above, below)
    if part.is_Add:
        return sum(2 + _width(term) for term in part.args) - 2
    if isinstance(part, sp.Piecewise):
        return max(map(_width, part.args))
    return 2 + sum(2 + _width(arg) for arg in part.args)
