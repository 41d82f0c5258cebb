"""The derivations that a user can ask for: a study's, or those of the equations in a file."""

from os import PathLike
from pathlib import Path

from orbitproof.derive.steps import Derivations
from orbitproof.studies import derivation_module, load_study, study_names


def derivations(study: str | PathLike[str]) -> Derivations:
    """A study's derivations, or what the general methods find from a claim file's equations.

    They show themselves in Jupyter. `[0]` or `["words of its title"]` picks one.
    """
    path = Path(study)
    if not isinstance(study, str) or (
        study not in study_names() and (path.suffix or path.name != study or path.is_file())
    ):
        from orbitproof.exploring import explore

        return explore(path)
    modules = load_study(study).derived
    return Derivations(one for name in modules for one in derivation_module(name).derivations())
