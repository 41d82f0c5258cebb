"""Turning LLVM IR into callable machine code, with a cache on disk."""

import contextlib
import hashlib
import threading
from dataclasses import dataclass
from functools import cache

import llvmlite
import llvmlite.binding as llvm

from orbitproof.numeric.files import cache_folder, write_atomically

_LLVM = threading.Lock()
_CHECKSUM_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True)
class Target:
    """A processor to compile for."""

    triple: str
    cpu: str
    features: str = ""

    @property
    def width(self) -> int:
        """Doubles in one vector register."""
        features = self.features.split(",")
        return 8 if "+avx512f" in features else 4 if "+avx" in features else 2

    @property
    def registers(self) -> int:
        return 16 if self.triple.startswith("x86") and self.width < 8 else 32


@cache
def host() -> Target:
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot read them on every system
        features = ""
    return Target(llvm.get_process_triple(), llvm.get_host_cpu_name(), features)


def _target_machine(target: Target) -> llvm.TargetMachine:
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    return llvm.Target.from_triple(target.triple).create_target_machine(
        cpu=target.cpu, features=target.features, opt=2, jit=True
    )


def object_code(ir_text: str, target: Target) -> bytes:
    """Compile without IR passes: the emitters write the arithmetic just as it is meant to run."""
    with _LLVM:
        machine = _target_machine(target)
        module = llvm.parse_assembly(ir_text)
        module.triple = target.triple
        module.data_layout = str(machine.target_data)
        module.verify()
        return bytes(machine.emit_object(module))


def _cached_object_code(ir_text: str, target: Target) -> bytes:
    key = f"{llvmlite.__version__}\n{target}\n{ir_text}"
    path = cache_folder() / f"{hashlib.sha256(key.encode()).hexdigest()}.o"
    with contextlib.suppress(OSError):
        stored = path.read_bytes()
        checksum, code = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
        if checksum == hashlib.sha256(path.name.encode() + code).digest():
            return code
    code = object_code(ir_text, target)
    with contextlib.suppress(OSError):
        write_atomically(path, hashlib.sha256(path.name.encode() + code).digest() + code)
    return code


class MachineCode:
    """A loaded module. Its functions' addresses are valid for as long as it is kept."""

    def __init__(self, ir_text: str, target: Target) -> None:
        code = _cached_object_code(ir_text, target)
        with _LLVM:
            empty = llvm.parse_assembly("")
            empty.triple = target.triple
            self._engine = llvm.create_mcjit_compiler(empty, _target_machine(target))
            self._engine.add_object_file(llvm.ObjectFileRef.from_data(code))
            self._engine.finalize_object()

    def address(self, name: str) -> int:
        with _LLVM:
            return int(self._engine.get_function_address(name))
