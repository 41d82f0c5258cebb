import ast
import inspect
from importlib import import_module

import pytest
import sympy as sp

from orbitproof.auditing import kernels
from orbitproof.auditing.kernels import kernel_fault
from orbitproof.derive.codegen.numpy_namespace import NUMPY
from orbitproof.derive.codegen.samples import samples
from orbitproof.derive.routine import Routine
from orbitproof.studies import derivation_module, derivation_module_names

x = sp.Symbol("x")


def routine(output):
    return Routine("f", "A test.", {x: "a number"}, {"y": output})


def with_one_sign_changed(function):
    """The function again and again, each time with another + or - changed."""
    tree = ast.parse(inspect.getsource(function))
    swaps = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.USub: ast.UAdd}
    for node in ast.walk(tree):
        if isinstance(node, ast.BinOp | ast.UnaryOp) and type(node.op) in swaps:
            right, node.op = node.op, swaps[type(node.op)]()
            namespace = dict(function.__globals__)
            exec(compile(tree, "changed", "exec"), namespace)
            yield ast.unparse(node), namespace[function.__name__]
            node.op = right


@pytest.mark.parametrize("module", derivation_module_names())
def test_the_numbers_alone_show_any_changed_sign_in_a_smooth_kernel(module, monkeypatch):
    unnoticed, changes = [], 0
    for one in derivation_module(module).routines():
        function = getattr(import_module(f"orbitproof.generated.{module}"), one.name)
        points = list(samples(one))  # found once, and not again for every change
        monkeypatch.setattr(kernels, "samples", lambda _, points=points: points)
        assert kernel_fault(one, function) == ""
        if sp.Tuple(*one.outputs.values()).has(sp.floor):
            continue  # samples may miss one of its many steps; comparing the source does not
        for place, changed in with_one_sign_changed(function):
            changes += 1
            if not kernel_fault(one, changed):
                unnoticed.append((one.name, place))
    assert changes > 10
    assert unnoticed == []


def test_a_term_too_small_for_doubles_is_guarded():
    def wrong(x, xp=NUMPY):
        return (xp.inputs(x)[0] - xp.number("1e-25"),)

    assert kernel_fault(routine(x + sp.Rational(1, 10**25)), wrong).startswith("in mpmath")


def test_a_rarely_taken_branch_is_guarded():
    def wrong(x, xp=NUMPY):
        return (xp.where(x < -1, lambda: -x, lambda: 2 * x),)

    assert kernel_fault(routine(sp.Piecewise((x, x < -1), (2 * x, True))), wrong)


def test_a_fault_of_the_compiler_is_noticed(monkeypatch):
    monkeypatch.setattr(kernels.Kernel, "__call__", lambda self, x: (-x,))
    assert kernel_fault(routine(x), lambda x, xp=NUMPY: (x,)).startswith("in machine code")


def test_a_kernel_that_cannot_be_checked_does_not_pass():
    assert "no point" in kernel_fault(routine(sp.asin(x**2 + 2)), lambda x, xp=NUMPY: (x,))
