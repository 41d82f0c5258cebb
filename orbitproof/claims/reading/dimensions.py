"""Checking written formulas for consistent dimensions.

A dimension is the sum of the logarithms of its base units, so that products add. A symbol without a
unit has an unknown one, which takes whatever value its first use asks for.
"""

from collections.abc import Mapping

import sympy as sp

from orbitproof.claims.claim import ORBIT, Claim
from orbitproof.claims.reading.declarations import Declarations, place
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.errors import InputError
from orbitproof.formulas.formula import Formula
from orbitproof.formulas.functions import FUNCTIONS
from orbitproof.formulas.meaning import meaning
from orbitproof.formulas.syntax import FormulaError, Node
from orbitproof.tools.units import measure

_TIME = sp.Dummy("time")
_ALIKE = (sp.Abs, sp.Min, sp.Max, sp.Mod)


class Dimensions:
    """The dimensions of a model's names. Raises `InputError` if its own formulas disagree."""

    def __init__(self, declarations: Declarations) -> None:
        self._model = model = declarations.model
        self._bases = {"time": _TIME}
        self._unknowns: list[sp.Dummy] = []
        self._solved: dict[sp.Dummy, sp.Expr] = {}
        self._named: dict[str, sp.Expr] = {}
        self._checked: set[str] = set()
        self._read_units(declarations)
        if any(dimension.has(_TIME) for dimension in self._named.values()):
            self._named.setdefault(model.time.name, _TIME)
        for name in [*self._named]:
            if (
                name.endswith("'")
                and model.rates
                and (base := name.rstrip("'")) in declarations.scope
            ):
                with place(f"[units] {name}"):
                    derived = self._name(base) - (len(name) - len(base)) * self._name(
                        model.time.name
                    )
                    if not self._agree(self._named[name], derived):
                        raise InputError(
                            f"as a derivative it has the dimension {self._shown(derived)}"
                        )
        for where, name, formula in declarations.given:
            with place(where):
                self._require(formula, self._name(name), name)
        for name, formula in model.written.items():
            if not formula.tree:
                declarations.warnings.append(f"[define] {name}: its dimensions cannot be checked")
        self._warnings = declarations.warnings

    def _read_units(self, declarations: Declarations) -> None:
        sizes: dict[sp.Expr, tuple[float, str]] = {sp.S.Zero: (1.0, "pure numbers and radians")}
        for symbol, unit in self._model.units.items():
            with place(f"[units] {symbol}"):
                size, root = measure("" if unit.strip() in ("-", "dimensionless") else unit.strip())
            dimension = sp.S.Zero
            for base, power in root.dimensionality.items():
                name = base.strip("[]")
                dimension += sp.Rational(power) * self._bases.setdefault(name, sp.Dummy(name))
            self._named[symbol.name] = dimension
            first_size, first = sizes.setdefault(dimension, (size, unit))
            if abs(size / first_size - 1) > 1e-9:
                declarations.warnings.append(
                    f"[units] {symbol}: {unit} is used beside {first}, but no number is converted"
                )

    def fault(self, claim: Claim) -> Judgement | None:
        """The refutation of a claim whose dimensions disagree. No claim affects another."""
        saved = dict(self._solved), dict(self._named), set(self._checked)
        key = ""
        try:
            time = self._name(self._model.time.name)
            if claim.over == ORBIT:
                self._named |= {"r": self._name("a"), **dict.fromkeys("fEM", sp.S.Zero)}
            elif claim.over is not None:
                self._named[str(claim.over)] = sp.S.Zero
            first = None
            for key, formula in claim.formulas.items():
                if formula.tree is None:
                    self._warnings.append(f"{key}: its dimensions cannot be checked")
                elif key in ("until", "at") or key.startswith("times["):
                    self._require(formula, time, "a time")
                elif "." in key:
                    name = key.partition(".")[2]
                    self._require(formula, self._name(name), name)
                elif first is None:
                    first = self._whole(formula, thresholds=key == "event")
                else:
                    self._require(formula, first, "the other side")
        except FormulaError as error:
            problem, text, start, end = error.args
            example = {"formula": text, "at fault": text[start:end]}
            return Judgement(
                Verdict.REFUTED,
                f"Its dimensions disagree: in {key}, {problem}.",
                counterexample=example,
            )
        finally:
            self._solved, self._named, self._checked = saved
        return None

    def _unknown(self) -> sp.Dummy:
        self._unknowns.append(sp.Dummy())
        return self._unknowns[-1]

    def _name(self, name: str) -> sp.Expr:
        model = self._model
        if name not in self._named:
            is_rate = name.endswith("'") and sp.Symbol(name[:-1], real=True) in model.rates
            self._named[name] = (
                self._name(name[:-1]) - self._name(model.time.name) if is_rate else self._unknown()
            )
        if name in model.written and name not in self._checked:
            self._checked.add(name)
            self._require(model.written[name], self._named[name], name)
        return self._named[name]

    def _whole(self, formula: Formula, thresholds: bool = False) -> sp.Expr:
        """A bare number is in the units of whatever it is compared with."""
        if formula.tree is None or not formula.names:
            return self._unknown()
        terms = [
            t
            for t in formula.tree.children
            if not thresholds or any(n.label in formula.names for n in t.walk())
        ]
        return self._common(terms, formula)

    def _require(self, formula: Formula, wanted: sp.Expr, of: str) -> None:
        if not self._agree(found := self._whole(formula), wanted):
            problem = f"{formula.text} is {self._shown(found)}, but {of} is {self._shown(wanted)}"
            raise FormulaError(problem, formula.text, 0, len(formula.text))

    def _of(self, node: Node, formula: Formula) -> sp.Expr:
        children = node.children
        match node.kind:
            case "number":
                return sp.S.Zero if node.label.strip("0.") else self._unknown()
            case "name":
                return self._name(node.label) if node.label in formula.names else sp.S.Zero
            case "sum":
                return self._common(children, formula)
            case "term" | "product":
                return sp.Add(*(self._of(child, formula) for child in children))
            case "divisor":
                return -self._of(children[0], formula)
            case "power":
                self._pure(children[1], formula, "an exponent")
                exponent = meaning(children[1], formula.text, formula.names).expression
                return self._of(children[0], formula) * exponent.xreplace(self._constants)
        function = FUNCTIONS[node.label]
        if function is sp.sqrt:
            return self._of(children[0], formula) / 2
        if function in (*_ALIKE, sp.atan2, sp.sign):
            common = self._common(children, formula)
            return common if function in _ALIKE else sp.S.Zero
        self._pure(children[0], formula, f"the argument of {node.label}")
        return sp.S.Zero

    @property
    def _constants(self) -> Mapping[sp.Symbol, sp.Expr]:
        return {symbol: value for symbol, value in self._model.values.items() if value.is_Rational}

    def _common(self, nodes: "tuple[Node, ...] | list[Node]", formula: Formula) -> sp.Expr:
        first, *others = (self._of(node, formula) for node in nodes)
        for node, dimension in zip(nodes[1:], others, strict=True):
            if not self._agree(first, dimension):
                a, b = (n.children[0] if n.kind == "term" else n for n in (node, nodes[0]))
                text = formula.text
                problem = (
                    f"{text[a.start : a.end]} is {self._shown(dimension)}, "
                    f"but {text[b.start : b.end]} is {self._shown(first)}"
                )
                raise FormulaError(problem, text, a.start, a.end)
        return first

    def _pure(self, node: Node, formula: Formula, role: str) -> None:
        if not self._agree(found := self._of(node, formula), sp.S.Zero):
            shown = formula.text[node.start : node.end]
            problem = f"{shown} is {self._shown(found)}, but {role} must be a pure number"
            raise FormulaError(problem, formula.text, node.start, node.end)

    def _agree(self, a: sp.Expr, b: sp.Expr) -> bool:
        gap = sp.expand((a - b).xreplace(self._solved))
        for unknown in reversed(self._unknowns):
            if gap.has(unknown):
                value = sp.expand(sp.cancel(unknown - gap / gap.coeff(unknown)))
                self._solved = {k: v.xreplace({unknown: value}) for k, v in self._solved.items()}
                self._solved[unknown] = value
                return True
        return bool(sp.cancel(gap) == 0)

    def _shown(self, dimension: sp.Expr) -> str:
        dimension = sp.expand(dimension.xreplace(self._solved))
        powers = ((name, dimension.coeff(base)) for name, base in sorted(self._bases.items()))
        words = [
            name if power == 1 else f"{name}^{power}" if power.is_Integer else f"{name}^({power})"
            for name, power in powers
            if power != 0
        ]
        return " ".join(words) or "a pure number"
