"""From a claim of any kind to its judgement, within a time limit."""

from dataclasses import replace
from importlib import import_module
from types import ModuleType

import mpmath

from orbitproof.claims.claim import Claim
from orbitproof.claims.limits import attempt
from orbitproof.claims.readings import Inconclusive
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.formulas.building import TooLarge


def kind_of(claim: Claim) -> ModuleType:
    """The module with the kind's `judge` and `probe`; those that integrate are slow to import."""
    return import_module(f"orbitproof.claims.kinds.{claim.kind}")


def verdict_of(claim: Claim) -> Judgement:
    """The judgement, with no repair and no time limit."""
    if claim.dimension_fault:
        return claim.dimension_fault
    try:
        with mpmath.workdps(30):
            judgement: Judgement = kind_of(claim).judge(claim)
    except Inconclusive as reason:
        return Judgement(Verdict.UNDECIDED, str(reason))
    except (TooLarge, RecursionError, MemoryError, OverflowError) as error:
        cause = error if isinstance(error, TooLarge) else "a formula or a number is too large"
        return Judgement(Verdict.UNDECIDED, f"It is past the limits: {cause}. Simplify the claim.")
    return judgement


def out_of_time(seconds: float) -> Judgement:
    return Judgement(
        Verdict.UNDECIDED,
        f"It was not settled within the time limit of {seconds:g} s. Raise the limit, shorten the "
        "span, narrow the ranges or give a tolerance.",
    )


def with_repair(claim: Claim, judgement: Judgement) -> Judgement:
    """A refuted judgement with its repair, if one is found."""
    from orbitproof.claims.repairs.search import find_repair

    if (repair := find_repair(claim)) is None:
        return judgement
    return replace(
        judgement,
        repair=repair.sentence,
        evidence={**judgement.evidence, "repaired": repair.texts},
        printed=repair.before,
        derived=repair.after,
    )


def judge(claim: Claim, seconds: float) -> Judgement:
    """The judgement and any repair, found in this process."""
    kind_of(claim)
    judgement = attempt(seconds, verdict_of, claim) or out_of_time(seconds)
    if judgement.verdict is Verdict.REFUTED:
        return attempt(seconds, with_repair, claim, judgement) or judgement
    return judgement
