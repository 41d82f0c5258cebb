"""The built-in studies: each paper's claims, plots and design tools."""

import difflib
import pkgutil
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from orbitproof.errors import InputError

if TYPE_CHECKING:
    from orbitproof.studies.study import Study

_READING_ORDER = ("hill", "tandem", "track", "quasi-satellite", "hover", "cable")


def study_names() -> list[str]:
    """Every folder here that has a study.py, by the name that users type."""
    found = {path.parent.name.replace("_", "-") for path in Path(__path__[0]).glob("*/study.py")}
    known = [name for name in _READING_ORDER if name in found]
    return known + sorted(found - set(known))


def study_name(typed: str) -> str:
    """The study that a user means."""
    return _one_of(study_names(), typed.lower().replace("_", "-"), "study")


def load_study(name: str) -> "Study":
    study: Study = import_module(f"{__name__}.{study_name(name).replace('-', '_')}.study").STUDY
    return study


def derivation_module_names() -> list[str]:
    folder = import_module("orbitproof.derive.studies").__path__
    return sorted(module.name for module in pkgutil.iter_modules(folder))


def derivation_module(name: str) -> ModuleType:
    """A module of derive/studies, which has `derivations()` and `routines()`."""
    name = _one_of(derivation_module_names(), name, "derivation module")
    return import_module(f"orbitproof.derive.studies.{name}")


def _one_of(names: Sequence[str], name: str, kind: str) -> str:
    if name in names:
        return name
    nearest = difflib.get_close_matches(name, names, n=1)
    hint = f" Did you mean {nearest[0]}?" if nearest else ""
    raise InputError(f"there is no {kind} called {name!r}.{hint} Choose from {', '.join(names)}.")
