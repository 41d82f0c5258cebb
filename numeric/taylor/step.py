"""Machine code for one Taylor step: its size, its end, the check of that end, and event tests.

Nothing passes between lanes, so a trajectory's result does not depend on its neighbours.
"""

import math
import sys
from collections.abc import Callable, Sequence
from functools import reduce
from operator import add

from llvmlite import ir

from orbitproof.numeric.compiler.emitter import INTEGER, POINTER, Emitter, Lanes
from orbitproof.numeric.compiler.functions import ROUNDER
from orbitproof.numeric.taylor import control
from orbitproof.numeric.taylor import layout as fields
from orbitproof.numeric.taylor.coefficients import Coefficients

_TINY = 1e-300
# How far to shrink the unit of time when the coefficients overflow.
_RETREAT = 2.0**-26
# Polynomials that are evaluated side by side in one loop.
_SIDE_BY_SIDE = 4
_Term = Callable[[Lanes, Lanes, Lanes], tuple[Lanes, Lanes]]


def step_module(plan: Coefficients) -> ir.Module:
    """`int64 step(double *work)`, which gives the lanes that need attention as bits, and
    `int64 point(double *work)`, to be called after a state has been set from outside."""
    module = ir.Module()
    point = Emitter(module, "point", [POINTER], INTEGER)
    plan.emit_point(point, point.function.args[0])
    point.builder.ret(INTEGER(0))
    _Step(Emitter(module, "step", [POINTER], INTEGER), plan, point.function).emit()
    return module


def _rough_log2(x: Lanes) -> Lanes:
    """Read off the bits, and low by 0.09 at most."""
    high_bits = (x.bits() >> 32 | x.like(2.0**52).bits()).from_bits() - 2.0**52
    return high_bits.fma(2.0**-20, -1023)


def _rough_exp2(x: Lanes) -> Lanes:
    """Good to 0.3 %, for x within the exponents of doubles."""
    shifted = x + (ROUNDER + 1023)
    rest = x - (shifted - (ROUNDER + 1023))
    return (shifted.bits() << 52).from_bits() * rest.fma(0.2426, 0.7030).fma(rest, 1)


class _Step:
    def __init__(self, emitter: Emitter, plan: Coefficients, point: ir.Function) -> None:
        self.emitter, self.plan, self.point = emitter, plan, point
        self.work = emitter.function.args[0]
        self.layout = layout = plan.layout
        # The rows of states and of events, as offsets of whole vectors.
        first_event = layout.first_event * layout.lanes
        self.states = range(0, first_event, plan.width)
        self.events = range(first_event, first_event + layout.events * layout.lanes, plan.width)

    def emit(self) -> None:
        layout = self.layout
        for row in (*self.states, *self.events):
            self.put(layout.records + row, self.get(layout.value + row))
        self.plan.emit_orders(self.emitter, self.work)
        first = self.field(fields.STEPS) == 0
        with self.emitter.if_any(first):
            self.rescale(first)

        time, carry, unit = map(self.field, (fields.TIME, fields.TIME_CARRY, fields.UNIT))
        goal, steps = self.field(fields.GOAL), self.field(fields.STEPS)
        size, weights = self.amplitudes()
        allowed, tail = self.allowed_fraction(weights)
        finite = tail < math.inf
        well_scaled = finite & (allowed >= 1 / control.GROWTH)
        blind = (goal - self.field(fields.START)) / unit * control.BLIND_SHARE
        allowed = (tail == 0).select(allowed.at_most(blind), allowed)
        to_goal = ((goal - time) - carry) / unit
        arriving = to_goal <= allowed
        s = allowed.at_most(to_goal)

        increment = s * unit + carry
        later = arriving.select(goal, time + increment)
        later_carry = arriving.select(0, _rounding_error(time, increment, later))
        slopes, carries = self.move(s)
        self.set(fields.TIME, later)
        self.emitter.builder.call(self.point, [self.work])

        suspect, event_misses = self.test_events(s)
        misses = {
            row: abs(self.get(layout.rate + row).fma(unit, -slope)) * s
            for row, slope in slopes.items()
        }
        defined, fits = self.test_end(misses, event_misses, size, weights)
        accepted = well_scaled & fits
        change = fits.select(control.LENIENCE_DECAY, well_scaled.select(control.LENIENCE_GAIN, 1))
        self.set(fields.LENIENCE, (self.field(fields.LENIENCE) * change).at_least(1))

        self.set(fields.TIME_CARRY, accepted.select(later_carry, carry))
        keep = accepted.spread(self.plan.width)
        for row, new in carries.items():
            self.put(layout.carry + row, keep.select(new, self.get(layout.carry + row)))
        with self.emitter.if_any(~accepted):
            self.set(fields.TIME, accepted.select(later, time))
            for row in self.states:
                start = self.get(layout.records + row)
                self.put(layout.value + row, keep.select(self.get(layout.value + row), start))
            self.emitter.builder.call(self.point, [self.work])

        retry = well_scaled.select(s / control.GROWTH**2, finite.select(allowed, _RETREAT))
        next_unit = unit * accepted.select(arriving.select(1, s), retry)
        steps = steps + accepted.select(1, 0)
        shortest = abs(time - self.field(fields.START)).fma(control.SHORTEST_STEP, _TINY)
        stalled = ~(abs(next_unit) > shortest)
        flags = {
            fields.ARRIVED: accepted & arriving,
            fields.SUSPECT: accepted & suspect,
            fields.STALLED: stalled,
            fields.EXHAUSTED: steps >= self.field(fields.STEP_LIMIT),
            fields.NOT_FINITE: stalled & ~(finite & defined),
        }
        status = reduce(add, (flag.select(bit, 0) for bit, flag in flags.items()))
        for field, value in {
            fields.PAST_TIME: time,
            fields.PAST_CARRY: carry,
            fields.PAST_UNIT: unit,
            fields.FRACTION: accepted.select(s, 0),
            fields.UNIT: next_unit,
            fields.STEPS: steps,
            fields.STATUS: status,
        }.items():
            self.set(field, value)
        self.emitter.builder.ret((status > 0).mask())

    def rescale(self, first: Lanes) -> None:
        """Halve a first step's unit, the whole span, down to about the step. That is exact."""
        layout = self.layout
        allowed, tail = self.allowed_fraction(self.amplitudes()[1])
        power_of_two = (allowed.bits() >> 52 << 52).from_bits()
        factor = (first & (tail < math.inf) & (allowed < 1)).select(power_of_two, 1)
        self.set(fields.UNIT, self.field(fields.UNIT) * factor)
        factor = factor.spread(self.plan.width)

        def scale(place: ir.Value, powers: list[Lanes]) -> list[Lanes]:
            record = self.emitter.offset(self.work, place)
            for row in (*self.states, *self.events):
                coefficient = self.emitter.load(record, row, self.plan.width)
                self.emitter.store(coefficient * powers[0], record, row)
            return [powers[0] * factor]

        start, stop = (INTEGER(layout.records + k * layout.stride) for k in (1, layout.order + 1))
        self.emitter.fold(start, stop, layout.stride, [factor], scale)

    def amplitudes(self) -> tuple[Lanes, dict[int, Lanes]]:
        """The size of the state, and for each row the inverse of its own size over this step."""
        sizes = {
            row: reduce(add, (abs(self.coefficient(k, row)) for k in range(3)))
            for row in (*self.states, *self.events)
        }
        size = self.total([sizes[row] for row in self.states])
        floor = size.fma(sys.float_info.epsilon, _TINY)
        return size, {row: 1 / (own + floor) for row, own in sizes.items()}

    def allowed_fraction(self, weights: dict[int, Lanes]) -> tuple[Lanes, Lanes]:
        """The s at which the last three terms reach the tolerance, and their size at s = 1."""
        order = self.layout.order
        ratio = control.TERM_RATIO
        tails = []
        for row, weight in weights.items():
            below, middle, above = (abs(self.coefficient(order - i, row)) for i in (2, 1, 0))
            tails.append(above.fma(1 / ratio, below.fma(ratio, middle)) * weight)
        tail = self.total(tails)
        exponent = (self.field(fields.LOG2_TOLERANCE) - _rough_log2(tail)) * (1 / (order - 1))
        return _rough_exp2(exponent.at_most(math.log2(control.GROWTH))), tail

    def move(self, s: Lanes) -> tuple[dict[int, Lanes], dict[int, Lanes]]:
        """Put the states at s, with compensation. Gives their slopes there, and the new carries."""
        layout, at = self.layout, s.spread(self.plan.width)
        slopes, carries = {}, {}

        def term(c: Lanes, value: Lanes, slope: Lanes) -> tuple[Lanes, Lanes]:
            return value.fma(at, c), slope.fma(at, value)

        for row, (value, slope) in self.horner(self.states, layout.order, 0, term).items():
            start = self.coefficient(0, row)
            increment = value.fma(at, self.get(layout.carry + row))
            end = start + increment
            self.put(layout.value + row, end)
            slopes[row], carries[row] = slope.fma(at, value), _rounding_error(start, increment, end)
        return slopes, carries

    def test_end(
        self,
        misses: dict[int, Lanes],
        event_misses: dict[int, Lanes],
        size: Lanes,
        weights: dict[int, Lanes],
    ) -> tuple[Lanes, Lanes]:
        """Whether the equations are defined at the step's end, and whether the series fits them.

        A series can look converged and be wrong: all its late terms may vanish at a special start,
        or it may run on through a branch point.
        """
        strict = self.field(fields.FIRST_DEFECT)
        gross = size.at_least(1) * strict.at_least(control.GROSS_DEFECT)
        allowed = (strict * self.field(fields.LENIENCE)).fma(size, _TINY).at_most(gross)
        each = self.total([miss * weights[row] for row, miss in (misses | event_misses).items()])
        fits = self.total(list(misses.values())) <= allowed
        defined = each == each
        return defined, fits & defined & ((self.field(fields.STEPS) > 0) | (each <= strict))

    def test_events(self, s: Lanes) -> tuple[Lanes, dict[int, Lanes]]:
        """Whether some event may change sign in the step, and how far each series' end is off."""
        layout, at = self.layout, s.spread(self.plan.width)
        doubts, misses = [at.like(0)], {}

        def term(c: Lanes, value: Lanes, bound: Lanes) -> tuple[Lanes, Lanes]:
            return value.fma(at, c), bound.fma(at, abs(c))

        for row, (value, bound) in self.horner(self.events, layout.order - 1, 2, term).items():
            side, end = self.get(layout.side + row), self.get(layout.value + row)
            least = -bound
            for k in (2, 1, 0):
                c = self.coefficient(k, row)
                value, least = value.fma(at, c), least.at_most(0).fma(at, c * side)
            # Rows that only pad a vector are zero throughout, as is an event that never stirs.
            idle = (side == 0) & (bound + abs(value) + abs(end) == 0)
            doubts.append((((least > 0) & (end * side > 0)) | idle).select(0, 1))
            self.put(layout.rate + row, doubts[-1])
            misses[row] = abs(end - value)
        return self.total(doubts) > 0, misses

    def horner(self, rows: range, top: int, bottom: int, term: _Term) -> dict[int, list[Lanes]]:
        """Fold `term` over each row's coefficients, from order `top` down to `bottom` + 1."""
        emitter, layout, width = self.emitter, self.layout, self.plan.width
        results: dict[int, list[Lanes]] = {}
        for first in range(0, len(rows), _SIDE_BY_SIDE):
            group = rows[first : first + _SIDE_BY_SIDE]

            def body(place: ir.Value, carried: list[Lanes], group: range = group) -> list[Lanes]:
                record = emitter.offset(self.work, place)
                for i, row in enumerate(group):
                    pair = slice(2 * i, 2 * i + 2)
                    carried[pair] = term(emitter.load(record, row, width), *carried[pair])
                return carried

            start, stop = (INTEGER(layout.records + k * layout.stride) for k in (top, bottom))
            zeros = [emitter.constant(0.0, width)] * (2 * len(group))
            folded = emitter.fold(start, stop, -layout.stride, zeros, body)
            results |= {row: folded[2 * i : 2 * i + 2] for i, row in enumerate(group)}
        return results

    def total(self, vectors: Sequence[Lanes]) -> Lanes:
        """The sum over rows, for each trajectory. Unlike a maximum, it keeps any NaN."""
        vector = reduce(add, vectors)
        if self.layout.lanes > 1:
            return vector
        return reduce(add, map(vector.lane, range(vector.width)))

    def coefficient(self, k: int, row: int) -> Lanes:
        return self.get(self.layout.records + k * self.layout.stride + row)

    def get(self, place: int) -> Lanes:
        return self.emitter.load(self.work, place, self.plan.width)

    def put(self, place: int, value: Lanes) -> None:
        self.emitter.store(value, self.work, place)

    def field(self, field: int) -> Lanes:
        return self.emitter.load(self.work, field * self.layout.lanes, self.layout.lanes)

    def set(self, field: int, value: Lanes) -> None:
        self.put(field * self.layout.lanes, value)


def _rounding_error(a: Lanes, b: Lanes, total: Lanes) -> Lanes:
    """What `total = a + b` lost, exactly (Knuth's two-sum)."""
    b_kept = total - a
    return (a - (total - b_kept)) + (b - b_kept)
