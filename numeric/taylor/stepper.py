"""A problem's compiled step, with the memory that it runs on."""

import math
from dataclasses import dataclass
from functools import lru_cache

from orbitproof.numeric.compiler.machine import MachineCode, Target
from orbitproof.numeric.field import Problem
from orbitproof.numeric.taylor import control
from orbitproof.numeric.taylor import layout as fields
from orbitproof.numeric.taylor.coefficients import Coefficients
from orbitproof.numeric.taylor.layout import Layout, new_work
from orbitproof.numeric.taylor.recurrences import recurrences
from orbitproof.numeric.taylor.step import step_module
from orbitproof.numeric.trajectory import Array


@dataclass(frozen=True)
class Stepper:
    code: MachineCode
    step: int
    point: int
    layout: Layout
    tol: float

    @property
    def budget(self) -> int:
        """Steps that take some hundredths of a second."""
        return max(1, 20_000_000 // self.layout.size)

    def work(self, start: float, goal: float, step_limit: int | None) -> Array:
        """Memory for runs from `start` to `goal`. Each thread needs its own."""
        work = new_work(self.layout)
        settings = work[: fields.FIELDS * self.layout.lanes].reshape(fields.FIELDS, -1)
        settings[fields.START] = start
        settings[fields.GOAL] = goal
        settings[fields.STEP_LIMIT] = math.inf if step_limit is None else step_limit
        settings[fields.LOG2_TOLERANCE] = control.log2_tail(self.tol)
        settings[fields.FIRST_DEFECT] = control.first_defect(self.tol, self.layout.order)
        return work


def plan(problem: Problem, tol: float, lanes: int, target: Target) -> Coefficients:
    rules = recurrences(problem)
    order = control.cheapest_order(rules, tol, target.width if lanes == 1 else 1)
    return Coefficients(rules, order, lanes, target)


@lru_cache(maxsize=128)
def compile_stepper(problem: Problem, tol: float, lanes: int, target: Target) -> Stepper:
    coefficients = plan(problem, tol, lanes, target)
    code = MachineCode(str(step_module(coefficients)), target)
    return Stepper(code, code.address("step"), code.address("point"), coefficients.layout, tol)
