"""Checking our own work, so that a fault of ours is never published as a paper's error."""

import ast
import re
import traceback
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module, resources
from pathlib import Path

from orbitproof.auditing.kernels import kernel_fault
from orbitproof.claims.measured import vanishes
from orbitproof.derive.codegen.c import c_module
from orbitproof.derive.codegen.python import function_names, python_module
from orbitproof.derive.routine import Routine
from orbitproof.derive.steps import Step
from orbitproof.report.content import SelfCheck
from orbitproof.studies import derivation_module


def check_module(name: str) -> list[SelfCheck]:
    """A derivation module's generated functions and source files, and its steps' residuals."""
    return list(_checks(name))


def _checks(name: str) -> Iterator[SelfCheck]:
    try:
        module = derivation_module(name)
        routines, derivations = module.routines(), module.derivations()
    except Exception as error:  # noqa: BLE001  (reported as our fault)
        yield SelfCheck("derivation", f"derive/studies/{name}", crash(error))
        return
    for routine, function in zip(routines, function_names(routines), strict=True):
        subject = f"generated/{name}.py, {function}"
        yield _checked("kernel", subject, partial(_function_fault, name, function, routine))
    for path in (f"{name}.py", f"c/{name}.c"):
        yield _checked("source", f"generated/{path}", partial(_source_fault, name, path))
    for derivation in derivations:
        for number, step in enumerate(derivation.steps, 1):
            if step.residual is not None:
                subject = f"{name}, “{derivation.title}”, step {number}"
                yield _checked("step", subject, partial(_step_fault, step))


def crash(error: Exception) -> str:
    """An unexpected error, with the place to look."""
    # An error from a worker process brings its traceback as a note.
    places = re.findall(r'File "(.+)", line (\d+)', "".join(traceback.format_exception(error)))
    place = f" at {Path(places[-1][0]).name}:{places[-1][1]}" if places else ""
    return f"it raised {type(error).__name__}{place}: {error}"


def _checked(kind: str, subject: str, fault: Callable[[], str]) -> SelfCheck:
    try:
        return SelfCheck(kind, subject, fault())
    except Exception as error:  # noqa: BLE001  (reported as our fault)
        return SelfCheck(kind, subject, crash(error))


def _function_fault(module: str, function: str, routine: Routine) -> str:
    return kernel_fault(routine, getattr(import_module(f"orbitproof.generated.{module}"), function))


def _source_fault(name: str, path: str) -> str:
    """This sees an edit in a branch that no sample reaches, and in C without a compiler."""
    module = derivation_module(name)
    found = _generated_text(path)
    if path.endswith(".c"):
        is_fresh = found == c_module(name, module.routines(), module.__name__)[0]
    else:
        fresh = python_module(module.routines(), module.__name__)
        is_fresh = ast.dump(ast.parse(found)) == ast.dump(ast.parse(fresh))
    return "" if is_fresh else "it is not what `orbitproof generate` writes"


def _generated_text(path: str) -> str:
    return resources.files("orbitproof.generated").joinpath(path).read_text("utf-8")


def _step_fault(step: Step) -> str:
    judgement = vanishes("The residual", step.residual)
    return "" if judgement.verdict.holds else judgement.summary
