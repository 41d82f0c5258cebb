"""Building generated C with every warning as an error, and calling it."""

import ctypes
import shutil
import subprocess
import sys

import pytest

STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]


def build(source, folder):
    """The shared library made from a .c file."""
    compiler = shutil.which("cc")
    if compiler is None or sys.platform == "win32":
        pytest.skip("no C compiler")
    library = folder / f"lib{source.stem}.so"
    command = [compiler, *STRICT, "-shared", "-fPIC", source, "-o", library, "-lm"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return ctypes.CDLL(str(library))


def call(function, arguments, outputs):
    out = (ctypes.c_double * outputs)()
    function.restype = None
    function(*map(ctypes.c_double, arguments), out)
    return tuple(out)
