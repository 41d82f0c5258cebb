"""Cutting long straight-line code into functions: LLVM's time grows as the square of a block."""

from collections.abc import Sequence

from llvmlite import ir

_INSTRUCTIONS_IN_A_PART = 1500
_WORD = ir.IntType(64)


def new_function(
    module: ir.Module, name: str, arguments: Sequence[ir.Type], result: ir.Type
) -> ir.IRBuilder:
    function = ir.Function(module, ir.FunctionType(result, arguments), name)
    function.attributes.add("nounwind")
    return ir.IRBuilder(function.append_basic_block())


class Parts:
    """Functions that run one after another, and hand values on through the caller's stack."""

    def __init__(self, builder: ir.IRBuilder) -> None:
        self._caller = self._current = builder
        self._builders = {builder.function.name: builder}
        self._written_before = self._written()
        self._memory: dict[str, ir.Value] = {}
        self._slots: dict[int, int] = {}
        self._words = 0
        self._fetched: dict[int, ir.Value] = {}

    def builder_with_room(self) -> ir.IRBuilder:
        if self._written() - self._written_before > _INSTRUCTIONS_IN_A_PART:
            module, caller = self._caller.module, self._caller
            if not self._memory:
                block = caller.block
                caller.position_at_start(caller.function.entry_basic_block)
                memory = self._memory[caller.function.name] = caller.alloca(_WORD, size=1)
                memory.type = ir.PointerType()
                caller.position_at_end(block)
            name = module.get_unique_name("part")
            self._current = new_function(module, name, [ir.PointerType()], ir.VoidType())
            self._current.function.linkage = "internal"
            self._builders[name] = self._current
            self._memory[name] = self._current.function.args[0]
            self._written_before, self._fetched = 0, {}
        return self._current

    def fetch(self, value: ir.Value) -> ir.Value:
        if self._current is self._caller or isinstance(value, ir.Constant):
            return value
        home = value.parent if isinstance(value, ir.Argument) else value.parent.parent
        if home is self._current.function:
            return value
        if id(value) not in self._slots:
            self._slots[id(value)] = self._words
            self._words += getattr(value.type, "count", 1)
            maker = self._builders[home.name]
            maker.store(value, self._slot(maker, value), align=8)
        if id(value) not in self._fetched:
            slot = self._slot(self._current, value)
            self._fetched[id(value)] = self._current.load(slot, typ=value.type, align=8)
        return self._fetched[id(value)]

    def close(self) -> ir.IRBuilder:
        """Call the parts, and give back the caller's builder."""
        caller, *parts = self._builders.values()
        for part in parts:
            memory = self._memory[caller.function.name]
            memory.operands, memory.align = (_WORD(self._words),), 64
            part.ret_void()
            caller.call(part.function, [memory])
        return caller

    def _slot(self, builder: ir.IRBuilder, value: ir.Value) -> ir.Value:
        memory = self._memory[builder.function.name]
        return builder.gep(memory, [_WORD(self._slots[id(value)])], source_etype=_WORD)

    def _written(self) -> int:
        return sum(len(block.instructions) for block in self._current.function.blocks)
