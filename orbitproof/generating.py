"""Keeping generated/ equal to what the derivations give."""

import difflib
from collections.abc import Sequence
from pathlib import Path

from orbitproof import generated
from orbitproof.derive.codegen.c import c_module
from orbitproof.derive.codegen.latex import latex_document
from orbitproof.derive.codegen.python import python_module
from orbitproof.errors import InputError
from orbitproof.numeric.files import write_atomically
from orbitproof.studies import derivation_module, derivation_module_names

_LONGEST_DIFF = 60


def checkout_folder() -> Path:
    """The generated/ folder of the checkout that this package runs from."""
    folder = Path(generated.__file__).resolve().parent
    if not (folder.parent / "pyproject.toml").is_file():
        raise InputError(
            "`generate` without a file rewrites generated/ in a checkout of orbitproof, and this "
            "is an installed copy. Clone the repository and run `pip install -e .` there; or, for "
            "your own equations, run `orbitproof generate FILE --lang python --out DIR`"
        )
    return folder


def sources(module: str) -> dict[str, str]:
    """The text of each file that a derivation module gives, by its path within generated/."""
    derived = derivation_module(module)
    routines, origin = derived.routines(), derived.__name__
    source, header = c_module(module, routines, origin)
    title = f"Derivations: {module.replace('_', '-')}"
    return {
        f"{module}.py": python_module(routines, origin),
        f"c/{module}.c": source,
        f"c/{module}.h": header,
        f"latex/{module}.tex": latex_document(title, derived.derivations(), routines, origin),
    }


def rewrite(folder: Path, only: Sequence[str] | None = None) -> list[str]:
    """Bring the folder up to date, and say what changed. Stray files are named, never deleted."""
    changes = []
    wanted = _wanted(only)
    for name, text in wanted.items():
        if _read(folder / name) != text:
            write_atomically(folder / name, text)
            changes.append(f"wrote generated/{name}")
    return changes + ([] if only else _strays(folder, wanted))


def differences(folder: Path, only: Sequence[str] | None = None) -> list[str]:
    """The lines of a diff from the folder to what it should hold; none if it is up to date."""
    lines = []
    wanted = _wanted(only)
    for name, text in wanted.items():
        found = _read(folder / name)
        if found is None:
            lines.append(f"generated/{name} is missing")
        elif found != text:
            before, after = found.split("\n"), text.split("\n")
            labels = f"generated/{name}", f"generated/{name} (as derived)"
            diff = list(difflib.unified_diff(before, after, *labels, n=1, lineterm=""))
            lines += diff[:_LONGEST_DIFF]
            if len(diff) > _LONGEST_DIFF:
                lines.append(f"... and {len(diff) - _LONGEST_DIFF} more lines")
    return lines + ([] if only else _strays(folder, wanted))


def _wanted(only: Sequence[str] | None) -> dict[str, str]:
    modules = [name.replace("-", "_") for name in only or derivation_module_names()]
    return {name: text for module in modules for name, text in sources(module).items()}


def _read(path: Path) -> str | None:
    return path.read_text("utf-8", errors="replace") if path.is_file() else None


def _strays(folder: Path, wanted: dict[str, str]) -> list[str]:
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return [
        f"generated/{path.as_posix()} comes from no derivation: delete it"
        for path in sorted(found)
        if path.as_posix() not in (*wanted, "__init__.py")
        and not any(part == "__pycache__" or part.startswith(".") for part in path.parts)
    ]
