"""Machine code for the Taylor coefficients of one step."""

from collections.abc import Hashable
from itertools import accumulate

from llvmlite import ir

from orbitproof.numeric.compiler.emitter import DOUBLE, INTEGER, Emitter, Lanes
from orbitproof.numeric.compiler.functions import constant_values, emit_graph
from orbitproof.numeric.compiler.machine import Target
from orbitproof.numeric.taylor import layout as fields
from orbitproof.numeric.taylor.history import Column, Records, pack
from orbitproof.numeric.taylor.layout import Layout, record_stride, whole_lines
from orbitproof.numeric.taylor.recurrences import History, Recurrences, Series

# Registers left over for operands, in a loop that keeps its sums in the others.
_OPERAND_REGISTERS = 6
# Unrolled code is faster only while it stays well inside the cache of decoded instructions.
_UNROLLED_INSTRUCTIONS = 2000


class Coefficients:
    """The plan for a system's coefficients, and its emission.

    With several lanes, each holds a trajectory. With one, the vector lanes hold different history
    sums of that trajectory instead.
    """

    def __init__(self, recurrences: Recurrences, order: int, lanes: int, target: Target) -> None:
        self.recurrences = recurrences
        self.lanes = lanes
        self.width = lanes if lanes > 1 else target.width
        self.rows_per_vector = self.width // lanes
        self.packs = pack(recurrences.histories, self.rows_per_vector)
        registers_per_sum = max(1, self.width // target.width)
        self._sums_per_loop = max(1, (target.registers - _OPERAND_REGISTERS) // registers_per_sum)
        constants = constant_values(recurrences.at_point)
        self._fixed = {
            position: float(constants[node])
            for position, node in enumerate(recurrences.at_point.outputs)
            if node in constants
        }
        self.places: dict[Column, int] = {}
        self.layout = self._lay_out(order)

    def _lay_out(self, order: int) -> Layout:
        states, graph = self.recurrences.states, self.recurrences.at_point
        events = len(self.recurrences.outputs) - states
        first_event, event_rows = (n + -n % self.rows_per_vector for n in (states, events))
        rows = first_event + event_rows
        record = rows * self.lanes
        if self.lanes > 1:
            self.places = {(state,): state * self.lanes for state in range(states)}
        for column in (column for p in self.packs for column in (p.left, p.right)):
            if column not in self.places:
                self.places[column] = record
                record += self.width
        stride = record_stride(record)
        counts = (fields.FIELDS, graph.inputs - states - 1, rows, rows, rows, rows)
        sizes = (whole_lines(count * self.lanes) for count in (*counts, len(graph.outputs)))
        parameters, value, carry, rate, side, weights, zero_record = accumulate(sizes)
        records = zero_record + stride
        return Layout(
            *(self.lanes, order, states, events, first_event),
            *(parameters, value, carry, rate, side, weights, records, stride),
            size=records + (order + 1) * stride,
        )

    def emit_point(self, emitter: Emitter, work: ir.Value) -> None:
        """From the state and time: the rates, the events' values and the recurrences' weights."""
        layout, lanes, states = self.layout, self.lanes, self.layout.states

        def read(position: int) -> Lanes:
            if position < states:
                return emitter.load(work, layout.value + position * lanes, lanes)
            if position == states:
                return emitter.load(work, fields.TIME * lanes, lanes)
            return emitter.load(work, layout.parameters + (position - states - 1) * lanes, lanes)

        outputs = emit_graph(emitter, self.recurrences.at_point, read, lanes)
        for position, value in enumerate(outputs):
            if position < states:
                emitter.store(value, work, layout.rate + position * lanes)
            elif position < states + layout.events:
                row = layout.first_event + position - states
                emitter.store(value, work, layout.value + row * lanes)
            elif position not in self._fixed:
                emitter.store(value, work, layout.weights + position * lanes)

    def emit_orders(self, emitter: Emitter, work: ir.Value) -> None:
        """Fill the records from order 1 up. Events stop one order short of the states."""
        layout, lanes = self.layout, self.lanes

        def one_order(k: ir.Value, _: list[Lanes]) -> list[Lanes]:
            self._emit_order(emitter, work, k)
            return []

        if self._instructions() <= _UNROLLED_INSTRUCTIONS:
            for k in range(1, layout.order):
                self._emit_order(emitter, work, k)
        else:
            emitter.fold(INTEGER(1), INTEGER(layout.order), 1, [], one_order)
        factor = emitter.load(work, fields.UNIT * lanes, lanes) / layout.order
        last = layout.records + layout.order * layout.stride
        for row in range(0, layout.states * lanes, lanes):
            emitter.store(emitter.load(work, layout.rate + row, lanes) * factor, work, last + row)

    def _instructions(self) -> int:
        """About how many the orders come to, unrolled."""
        order = self.layout.order
        terms = sum(len(series.terms) for series in self.recurrences.series.values())
        return (len(self.places) + len(self.packs)) * order**2 // 2 + 2 * terms * order

    def _emit_order(self, emitter: Emitter, work: ir.Value, k: int | ir.Value) -> None:
        layout, lanes, builder = self.layout, self.lanes, emitter.builder
        start = emitter.offset(work, layout.records)
        records = Records(emitter, start, layout.stride, self.places, self.width)
        record = records.record(k)
        values = self._history_sums(records, k)

        order = Lanes(emitter, builder.sitofp(INTEGER(k) if isinstance(k, int) else k, DOUBLE))
        k_powers = {1: order.spread(lanes), -1: (1 / order).spread(lanes)}
        unit = emitter.load(work, fields.UNIT * lanes, lanes)
        # A true division: a rounded 1/k would bias every step the same way, and energy would drift.
        factor = unit / k_powers[1]
        values[layout.states] = (k_powers[1] == 1).select(unit, 0)
        for state in range(layout.states):
            values[state] = emitter.load(work, layout.rate + state * lanes, lanes) * factor
            emitter.store(values[state], record, state * lanes)

        # A column is stored as soon as its last series is known, which frees their registers.
        rank = {name: i for i, name in enumerate([*values, *self.recurrences.series])}
        completes: dict[Hashable, list[Column]] = {}
        for column, place in self.places.items():
            if place >= layout.first_event * lanes:
                completes.setdefault(max(column, key=rank.__getitem__), []).append(column)
        for name in rank:
            if series := self.recurrences.series.get(name):
                total = self._combine(emitter, work, series, values)
                values[name] = total * k_powers[series.k_power] if series.k_power else total
            for column in completes.get(name, ()):
                vector = emitter.gather([values[member] for member in column])
                emitter.store(vector, record, self.places[column])

        for position, name in enumerate(self.recurrences.outputs):
            if position < layout.states:
                emitter.store(values[name], work, layout.rate + position * lanes)
            else:
                row = layout.first_event + position - layout.states
                emitter.store(values[name], record, row * lanes)

    def _history_sums(self, records: Records, k: int | ir.Value) -> dict[Hashable, Lanes]:
        values: dict[Hashable, Lanes] = {}
        loops = -(-len(self.packs) // self._sums_per_loop)
        for loop in range(loops):
            packs = self.packs[
                loop * len(self.packs) // loops : (loop + 1) * len(self.packs) // loops
            ]
            totals = records.sums(packs, k)
            for packed, total in zip(packs, totals, strict=True):
                for lane, history in enumerate(packed.sums):
                    values[history] = total if self.lanes > 1 else total.lane(lane)
        return values

    def _combine(
        self, emitter: Emitter, work: ir.Value, series: Series, values: dict[Hashable, Lanes]
    ) -> Lanes:
        total = None
        # History sums are ready first, so they go first.
        for weight, source in sorted(series.terms, key=lambda t: not isinstance(t.source, History)):
            value, fixed = values[source], self._fixed.get(weight)
            if fixed == 1:
                total = value if total is None else total + value
            elif fixed == -1:
                total = -value if total is None else total - value
            else:
                place = self.layout.weights + weight * self.lanes
                factor = emitter.load(work, place, self.lanes) if fixed is None else fixed
                total = value * factor if total is None else value.fma(factor, total)
        return emitter.constant(0.0, self.lanes) if total is None else total
