"""Derivations for a reader: in a terminal, as Markdown, or as a LaTeX document."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp
from sympy.printing.pretty.pretty import PrettyPrinter
from sympy.printing.pretty.pretty_symbology import pretty_symbol
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.str import StrPrinter

from orbitproof.derive import tex
from orbitproof.derive.steps import Derivation, Step
from orbitproof.derive.typeset import fitted, latex, pieces

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,amsmath,amssymb,graphicx}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
% A formula is a run of pieces: it breaks between them, and one wider than the line is shrunk.
\newsavebox{\piecebox}
\newcommand{\piece}[1]{\sbox{\piecebox}{$\displaystyle{}#1$}%
  \ifdim\wd\piecebox>0.9\linewidth\resizebox{0.9\linewidth}{!}{\usebox{\piecebox}}%
  \else\usebox{\piecebox}\fi\allowbreak\ignorespaces}
\newenvironment{formula}{\par\raggedright\hangindent=2.5em\lineskip=1ex\lineskiplimit=1ex
  \hspace*{1em}\ignorespaces}{\par}"""


def as_text(derivations: Iterable[Derivation], width: int = 100) -> str:
    """Numbered steps with two-dimensional formulas, for a terminal."""
    lines = []
    for derivation in derivations:
        lines += [derivation.title, "=" * min(len(derivation.title), width), ""]
        for number, step in enumerate(derivation.steps, 1):
            label = f"{number:>2}. "
            lines += textwrap.wrap(step.why, width, initial_indent=label, subsequent_indent=" " * 4)
            for line in _lines(step):
                lines += ["", textwrap.indent(_drawn(line, width - 6), " " * 6)]
            lines.append("")
    return "\n".join(lines)


def as_markdown(derivations: Iterable[Derivation], level: int = 2) -> str:
    """Steps with `$$` formulas, which GitHub and Jupyter typeset."""
    blocks = []
    for derivation in derivations:
        blocks.append(f"{'#' * level} {markdown_text(derivation.title)}")
        blocks += [
            f"**{i}.** {step_as_markdown(step)}" for i, step in enumerate(derivation.steps, 1)
        ]
    return "\n\n".join(blocks) + "\n"


def step_as_markdown(step: Step) -> str:
    formulas = (f"$$\n{_broken(latex(line))}\n$$" for line in _lines(step))
    return "\n\n".join([markdown_text(step.why), *formulas])


def markdown_text(words: str) -> str:
    return re.sub(r"([\\`*_\[\]<>$#|&~])", r"\\\1", " ".join(words.split()))


def as_latex(title: str, derivations: Iterable[Derivation], appendix: Sequence[str] = ()) -> str:
    """A whole document for pdflatex. `appendix` is further lines of LaTeX."""
    lines = [_PREAMBLE, r"\begin{document}", rf"{{\LARGE\raggedright {tex.text(title)}\par}}"]
    for derivation in derivations:
        lines += ["", rf"\section{{{tex.text(derivation.title)}}}"]
        for number, step in enumerate(derivation.steps, 1):
            lines += ["", rf"\textbf{{{number}.}} {tex.text(step.why)}"]
            lines += map(latex_formula, _lines(step))
    return "\n".join([*lines, *appendix, r"\end{document}", ""])


def latex_formula(shown: Any) -> str:
    """One displayed formula, in the environment that `as_latex` defines."""
    body = (rf"  \piece{{{piece}}}" for piece in pieces(latex(shown)))
    return "\n".join([r"\begin{formula}", *body, r"\end{formula}"])


def _lines(step: Step) -> list[Any]:
    return [line for shown in step.equations for line in fitted(shown)]


def _broken(formula: str) -> str:
    """The formula on several lines if it is long, since Markdown viewers do not break it."""
    rows = [""]
    for piece in pieces(formula):
        if len(rows[-1]) > 40 and len(rows[-1]) + len(piece) > 240:
            rows.append("")
        rows[-1] += f" {piece}"
    if len(rows) == 1:
        return formula
    return "\\begin{aligned}\n&" + " \\\\\n&\\quad".join(rows) + "\n\\end{aligned}"


def _terminal_name(symbol: sp.Symbol) -> str:
    name = re.sub(
        r"\^(-?\d+)", lambda found: found[1].translate(_RAISED), tex.readable(symbol.name)
    )
    if change := re.fullmatch(r"([Dd]elta)_([A-Za-z].*)", name):
        return str(pretty_symbol(change[1])) + _terminal_name(sp.Symbol(change[2]))
    stem = name.rstrip("'")
    return str(pretty_symbol(stem)) + name[len(stem) :] if stem and "^" not in stem else name


class _Drawing(PrettyPrinter):  # type: ignore[misc]
    def _print_Symbol(self, e: sp.Symbol, bold_name: bool = False) -> Any:
        return prettyForm(_terminal_name(e))

    _print_Dummy = _print_Symbol


class _OneLine(StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, expr: sp.Symbol) -> str:
        return _terminal_name(expr)

    _print_Dummy = _print_Symbol

    def _print_Equality(self, expr: sp.Eq) -> str:
        return f"{self._print(expr.lhs)} = {self._print(expr.rhs)}"


def _drawn(shown: Any, width: int) -> str:
    drawing = _Drawing({"use_unicode": True, "wrap_line": False}).doprint(shown)
    rows = [row.rstrip() for row in drawing.splitlines()]
    if max(map(len, rows)) <= width:
        return "\n".join(rows)
    line = _OneLine().doprint(shown).replace("**", "^").replace("*", "⋅")
    return textwrap.fill(line, width, subsequent_indent="    ", break_on_hyphens=False)
