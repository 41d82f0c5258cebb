"""Automatic differentiation of a graph, as recurrences for its Taylor coefficients.

Every recurrence takes one form. The coefficient of order k >= 1 of a series is a linear
combination of order-k coefficients of other series and of history sums, with weights that are
fixed over a step. History sums involve lower orders only, so they are independent of each other:
they hold nearly all the arithmetic, and can share vector lanes whatever the system is.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from orbitproof.numeric.field import Problem
from orbitproof.numeric.graph import CONDITIONS, Graph, Traced, Tracer, reachable
from orbitproof.numeric.taylor.derivatives import partial_derivatives


class History(NamedTuple):
    """The sum of left[j] right[k - j] over 0 < j < k; half of that if left is right."""

    left: Hashable
    right: Hashable


class Term(NamedTuple):
    """A weight, as an output of `Recurrences.at_point`, times a series or a history sum."""

    weight: int
    source: Hashable


class Series(NamedTuple):
    """The coefficient of order k is the sum of the terms times k to the power `k_power`."""

    terms: tuple[Term, ...]
    k_power: int = 0


@dataclass(frozen=True)
class Recurrences:
    """All that a Taylor step computes.

    `at_point` takes the problem's inputs and gives the rates, the events' conditions and then the
    weights. Series 0 to `states` - 1 are the states, series `states` is the time, and `series`
    defines the others, each after those that it uses. `outputs` are the series of the rates and
    the conditions.
    """

    at_point: Graph
    states: int
    series: dict[Hashable, Series]
    outputs: tuple[Hashable, ...]

    @property
    def histories(self) -> list[History]:
        sources = (term.source for series in self.series.values() for term in series.terms)
        return list(dict.fromkeys(source for source in sources if isinstance(source, History)))


_CONSTANT_ON_A_BRANCH = (*CONDITIONS, "where", "held")
_Form = list[tuple[Traced, Hashable]]


class _Differentiator:
    """Finds each node's form: its order-k coefficient as weighted series and history sums."""

    def __init__(self, problem: Problem) -> None:
        self.xp = xp = Tracer()
        self.states = problem.states
        self.one = xp.number(1)
        self.roots = problem.graph(*map(xp.input, range(problem.graph.inputs)), xp=xp)
        self.uses = Counter(arg for node in xp.nodes for arg in set(node.args))
        self.uses.update(root.index for root in self.roots)
        self.forms: dict[int, _Form] = {}
        self.defined: dict[Hashable, tuple[_Form, int]] = {}
        self.promised: list[Traced] = []

    def run(self) -> list[Hashable]:
        self.promised = list(self.roots)
        while self.promised:
            batch, self.promised = self.promised, []
            for index in reachable(self.xp.nodes, (value.index for value in batch)):
                if index not in self.forms:
                    self._differentiate(Traced(self.xp, index))
            for value in batch:
                if _name(value) not in self.defined:
                    self._define(_name(value), self.forms[value.index])
        return [_name(root) for root in self.roots]

    def _differentiate(self, value: Traced) -> None:
        op, indices, position = value.node
        args = [Traced(self.xp, index) for index in indices]
        if op == "input" and position <= self.states:
            self.forms[value.index] = [(self.one, position)]
        elif op in _CONSTANT_ON_A_BRANCH or not any(self.forms[index] for index in indices):
            self.forms[value.index] = []
        else:
            self.forms[value.index] = self._form(value, op, args)
            if self.uses[value.index] > 1:
                self._as_series(value)

    def _form(self, value: Traced, op: str, args: list[Traced]) -> _Form:
        first, last = args[0], args[-1]
        varies = [bool(self.forms[arg.index]) for arg in args]
        match op:
            case "neg":
                return self._scaled(first, -self.one)
            case "add" | "sub":
                sign = self.one if op == "add" else -self.one
                return self.forms[first.index] + self._scaled(last, sign)
            case "mul" if not all(varies):
                return self._scaled(*(args if varies[0] else args[::-1]))
            case "mul":
                (a, left), (b, right) = self._as_series(first), self._as_series(last)
                if first.index == last.index:
                    return [_history(a * b, left, right), (2 * a * first, left)]
                return [_history(a * b, left, right), (a * last, left), (b * first, right)]
            case "truediv" if not varies[1]:
                return self._scaled(first, 1 / last)
            case "truediv":
                b, divisor = self._as_series(last)
                weight = -b * (1 / last)
                form = [_history(weight, _name(value), divisor), (weight * value, divisor)]
                return self._define(_name(value), form + self._scaled(first, 1 / last))
            case "sqrt":
                weight = 0.5 / value
                form = [_history(-weight, _name(value), _name(value))]
                return self._define(_name(value), form + self._scaled(first, weight))
            case "pow" if not varies[1]:
                return self._power(value, first, last)
            case "log":
                return self._define(_name(value), [(self.one, self._log_rate(first))], -1)
        return self._chain_rule(value, op, args)

    def _power(self, value: Traced, base: Traced, exponent: Traced) -> _Form:
        """From p' = exponent p base'/base. Powers of one base, or of its root, share base'/base."""
        while base.node.op == "sqrt":
            base, exponent = Traced(self.xp, base.node.args[0]), exponent * Fraction(1, 2)
        rate = self._log_rate(base)
        form = [_history(exponent, _name(value), rate), (exponent * value, rate)]
        return self._define(_name(value), form, -1)

    def _chain_rule(self, value: Traced, op: str, args: list[Traced]) -> _Form:
        partials = partial_derivatives(op, value, args, self.xp)
        form: _Form = []
        for arg, (factor, partial) in zip(args, partials, strict=True):
            if self.forms[arg.index]:
                scale, series = self._as_series(arg)
                rate = self._rate(series)
                # A derivative may depend on the function itself, but only through lower orders.
                self.promised.append(partial)
                weight = factor * scale
                form += [_history(weight, _name(partial), rate), (weight * partial, rate)]
        return self._define(_name(value), form, -1)

    def _rate(self, series: Hashable) -> Hashable:
        """The series of t d/dt."""
        name = f"rate {series}"
        self._define(name, [(self.one, series)], 1)
        return name

    def _log_rate(self, value: Traced) -> Hashable:
        """The series of t d/dt log(value)."""
        scale, series = self._as_series(value)
        name, weight = f"log rate {value.index}", scale / value
        self._define(name, [_history(-weight, name, series), (weight, self._rate(series))])
        return name

    def _scaled(self, value: Traced, factor: Traced) -> _Form:
        form = self.forms[value.index]
        # Sums of products are fused. A plain sum keeps its brackets: it may be an exact difference.
        if len(form) > 1 and not any(isinstance(source, History) for _, source in form):
            form = [self._as_series(value)]
        return [(weight * factor, source) for weight, source in form]

    def _as_series(self, value: Traced) -> tuple[Traced, Hashable]:
        form = self.forms[value.index]
        if len(form) > 1:
            form = self.forms[value.index] = self._define(_name(value), form)
        return form[0]

    def _define(self, name: Hashable, form: _Form, k_power: int = 0) -> _Form:
        self.defined.setdefault(name, (form, k_power))
        return [(self.one, name)]


def _name(value: Traced) -> Hashable:
    return f"node {value.index}"


def _history(weight: Traced, left: Hashable, right: Hashable) -> tuple[Traced, Hashable]:
    return (2 * weight if left == right else weight), History(*sorted((left, right), key=str))


def _needed(defined: dict[Hashable, tuple[_Form, int]], outputs: list[Hashable]) -> set[Hashable]:
    needed: set[Hashable] = set()
    waiting = list(outputs)
    while waiting:
        source = waiting.pop()
        if source not in needed:
            needed.add(source)
            if isinstance(source, History):
                waiting.extend(source)
            elif source in defined:
                waiting.extend(used for _, used in defined[source][0])
    return needed


@lru_cache(maxsize=256)
def recurrences(problem: Problem) -> Recurrences:
    """Differentiate a problem's rates and conditions to all orders. It must have no kink."""
    work = _Differentiator(problem)
    outputs = work.run()
    needed = _needed(work.defined, outputs)
    weights: dict[int, int] = {}

    def position(weight: Traced) -> int:
        return weights.setdefault(weight.index, len(outputs) + len(weights))

    series = {
        name: Series(tuple(Term(position(weight), source) for weight, source in form), k_power)
        for name, (form, k_power) in work.defined.items()
        if name in needed
    }
    at_point = work.xp.graph(
        problem.graph.inputs, [*work.roots, *(Traced(work.xp, index) for index in weights)]
    )
    return Recurrences(at_point, problem.states, series, tuple(outputs))
