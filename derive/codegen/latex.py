"""A LaTeX document: the derivations, then the formulas of each generated function."""

from collections.abc import Sequence

import sympy as sp

from orbitproof.derive import tex
from orbitproof.derive.codegen.statements import NOTICE, WIDTH, prose
from orbitproof.derive.render import as_latex, latex_formula
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Derivation
from orbitproof.derive.typeset import latex, with_shorthands


def latex_document(
    title: str, derivations: Sequence[Derivation], routines: Sequence[Routine], origin: str
) -> str:
    notice = "".join(f"% {line}\n" for line in prose(NOTICE.format(origin=origin), WIDTH - 2))
    appendix = ["", r"\section{Functions}"] if routines else []
    for routine in routines:
        appendix += _section(routine)
    # TeX reads ^^ as the start of a character code, even in a comment.
    return notice.replace("^", " ") + as_latex(title, derivations, appendix)


def _section(routine: Routine) -> list[str]:
    arguments = "; ".join(
        rf"\({latex(symbol)}\): {tex.text(meaning.rstrip('.'))}"
        for symbol, meaning in routine.arguments.items()
    )
    sides = [
        (sp.Symbol(name), sp.sympify(value, strict=True)) for name, value in routine.outputs.items()
    ]
    return [
        "",
        rf"\subsection*{{\texttt{{{tex.text(routine.name)}}}}}",
        tex.text(routine.summary),
        *(["", f"Arguments. {arguments}."] if arguments else []),
        *map(latex_formula, with_shorthands(sides, share=True)),
    ]
