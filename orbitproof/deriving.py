"""The derivations that a user can ask for."""

from orbitproof.derive.steps import Derivations
from orbitproof.studies import derivation_module, load_study


def derivations(study: str) -> Derivations:
    """A study's derivations, step by step. They show themselves in Jupyter."""
    modules = load_study(study).derived
    return Derivations(one for name in modules for one in derivation_module(name).derivations())
