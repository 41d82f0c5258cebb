"""Machine code for the Taylor coefficients of one step."""

from collections.abc import Callable, Hashable
from itertools import accumulate

from llvmlite import ir

from orbitproof.numeric.compiler.emitter import DOUBLE, INTEGER, Emitter, Lanes
from orbitproof.numeric.compiler.functions import constant_values, emit_graph
from orbitproof.numeric.compiler.machine import Target
from orbitproof.numeric.taylor import layout as fields
from orbitproof.numeric.taylor.history import Column, Pack, Records, pack
from orbitproof.numeric.taylor.layout import Layout, record_stride, whole_lines
from orbitproof.numeric.taylor.recurrences import History, Recurrences, Series

# Registers left over for operands, in a loop that keeps its sums in the others.
_OPERAND_REGISTERS = 6
# Unrolled code is faster only while it stays well inside the cache of decoded instructions.
_UNROLLED_INSTRUCTIONS = 1500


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

        def write(position: int, value: Lanes) -> None:
            if position < states:
                emitter.store(value, work, layout.rate + position * lanes)
            elif position < states + layout.events:
                row = layout.first_event + position - states
                emitter.store(value, work, layout.value + row * lanes)
            elif position not in self._fixed:
                emitter.store(value, work, layout.weights + position * lanes)

        emit_graph(emitter, self.recurrences.at_point, read, write, lanes)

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
        layout, lanes = self.layout, self.lanes
        start = emitter.offset(work, layout.records)
        records = Records(emitter, start, layout.stride, self.places, self.width)
        record = records.record(k)
        order = emitter.builder.sitofp(INTEGER(k) if isinstance(k, int) else k, DOUBLE)
        k_powers = {1: Lanes(emitter, order).spread(lanes)}
        k_powers[-1] = (1 / Lanes(emitter, order)).spread(lanes)
        unit = emitter.load(work, fields.UNIT * lanes, lanes)
        # A true division: a rounded 1/k would bias every step the same way, and energy would drift.
        factor = unit / k_powers[1]
        values: dict[Hashable, Lanes] = {layout.states: (k_powers[1] == 1).select(unit, 0)}
        sums: dict[Hashable, tuple[Lanes, int]] = {}

        def value_of(source: Hashable) -> Lanes:
            if source not in sums:
                return values[source]
            total, lane = sums[source]
            return total if lanes > 1 else total.lane(lane)

        with emitter.divisible() as may_cut:
            for packs in self._loops():
                for packed, total in zip(packs, records.sums(packs, k), strict=True):
                    sums |= {history: (total, lane) for lane, history in enumerate(packed.sums)}
                may_cut()
            for name, columns in self._completed_columns().items():
                if series := self.recurrences.series.get(name):
                    total = self._combine(emitter, work, series, value_of)
                    values[name] = total * k_powers[series.k_power] if series.k_power else total
                elif isinstance(name, int) and name < layout.states:
                    values[name] = emitter.load(work, layout.rate + name * lanes, lanes) * factor
                    emitter.store(values[name], record, name * lanes)
                for column in columns:
                    vector = emitter.gather([values[member] for member in column])
                    emitter.store(vector, record, self.places[column])
                may_cut()
            for position, name in enumerate(self.recurrences.outputs):
                if position < layout.states:
                    emitter.store(values[name], work, layout.rate + position * lanes)
                else:
                    row = layout.first_event + position - layout.states
                    emitter.store(values[name], record, row * lanes)
                may_cut()

    def _loops(self) -> list[list[Pack]]:
        """The packs in equal groups, each of whose sums fit in the registers."""
        count = len(self.packs)
        loops = -(-count // self._sums_per_loop)
        return [self.packs[i * count // loops : (i + 1) * count // loops] for i in range(loops)]

    def _completed_columns(self) -> dict[Hashable, list[Column]]:
        """Every series in order, with the columns that can be stored once it is known."""
        names = [*range(self.layout.states + 1), *self.recurrences.series]
        rank = {name: i for i, name in enumerate(names)}
        completed: dict[Hashable, list[Column]] = {name: [] for name in names}
        for column, place in self.places.items():
            if place >= self.layout.first_event * self.lanes:
                completed[max(column, key=rank.__getitem__)].append(column)
        return completed

    def _combine(
        self,
        emitter: Emitter,
        work: ir.Value,
        series: Series,
        value_of: Callable[[Hashable], Lanes],
    ) -> Lanes:
        total = None
        # History sums are ready first, so they go first.
        for weight, source in sorted(series.terms, key=lambda t: not isinstance(t.source, History)):
            value, fixed = value_of(source), self._fixed.get(weight)
            if fixed == 1:
                total = value if total is None else total + value
            elif fixed == -1:
                total = -value if total is None else total - value
            else:
                place = self.layout.weights + weight * self.lanes
                factor = emitter.load(work, place, self.lanes) if fixed is None else fixed
                total = value * factor if total is None else value.fma(factor, total)
        return emitter.constant(0.0, self.lanes) if total is None else total
