"""A residual that a derivation leaves is zero."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from orbitproof.claims.claim import Relaxation
from orbitproof.claims.kinds.equality import Pair, Pairs, judge_pairs, proved
from orbitproof.claims.limits import CLAIM_SECONDS, attempt
from orbitproof.claims.model import Model
from orbitproof.claims.precise.tape import Point
from orbitproof.claims.proofs import prove
from orbitproof.claims.readings import Inconclusive, NoReading, Reading
from orbitproof.claims.sampling.space import Space
from orbitproof.claims.verdicts import Judgement, Verdict
from orbitproof.formulas.formula import Formula, exact


class _Residuals(Pairs):
    """A residual need vanish only where it is real: both sides of its step are inside it."""

    def read(self, point: Point, digits: int) -> list[Reading]:
        try:
            return super().read(point, digits)
        except NoReading as failure:
            raise NoReading(failure.lack) from None


def judge_residual(what: str, residual: Any, given: Mapping[Any, Any]) -> Judgement:
    """See `measured.vanishes`."""
    entries = [exact(entry, what) for entry in _entries(residual)]
    if not entries:
        raise ValueError(f"{what}: there is no residual to judge")
    entries = _with_plain_symbols(entries)
    values = {s: exact(v, s.name) for s, v in given.items() if not isinstance(v, tuple | list)}
    ranges = {
        s: (exact(ends[0], s.name), exact(ends[1], s.name))
        for s, ends in given.items()
        if s not in values
    }
    free = [s for s in Model(values, ranges).behind(entries) if s not in given]
    summary = f"{what} reduces to 0 symbolically."
    # Symbols without a range are free, so the proof may use only what their assumptions say.
    if (steps := prove(entries, Space(Model(values, ranges), entries), hard=False)) is not None:
        return proved(Judgement(Verdict.PROVED, ""), steps, summary)

    model = Model(values, ranges | {symbol: _default_range(symbol) for symbol in free})
    pairs = [
        Pair(Formula(part), Formula(sp.S.Zero), {"entry": index + 1} if entries[1:] else {})
        for index, entry in enumerate(entries)
        for part in (_parts(entry) if entry.has(sp.I) else [entry])
    ]
    probe = _Residuals(model, pairs, ("residual", "claimed"))
    try:
        judgement = attempt(CLAIM_SECONDS, judge_pairs, probe, Relaxation(), ())
    except Inconclusive as reason:
        return Judgement(Verdict.UNDECIDED, f"{what} could not be judged. {reason}")
    if judgement is None:
        return Judgement(Verdict.UNDECIDED, f"{what} could not be judged in {CLAIM_SECONDS:g} s.")
    if judgement.verdict is Verdict.PROVED:
        sampled = [f"{s} from {model.ranges[s][0]} to {model.ranges[s][1]}" for s in free]
        notes = {"notes": [f"Shown for {', '.join(sampled)}."]} if sampled else {}
        return replace(judgement, summary=summary, evidence={**judgement.evidence, **notes})
    outcome = "vanishes" if judgement.verdict.holds else "does not vanish"
    return replace(judgement, summary=f"{what} {outcome}. {judgement.summary}")


def _entries(residual: Any) -> list[Any]:
    if isinstance(residual, sp.MatrixExpr):
        residual = residual.as_explicit()
    if isinstance(residual, sp.MatrixBase | Iterable) and not isinstance(residual, str):
        return [entry for part in list(residual) for entry in _entries(part)]
    return [residual]


def _with_plain_symbols(entries: list[sp.Expr]) -> list[sp.Expr]:
    """An unknown function and each of its derivatives can take any value, as a symbol can."""
    entries = [entry.doit() if entry.has(sp.Derivative, sp.Subs) else entry for entry in entries]
    unknowns = {atom for entry in entries for atom in entry.atoms(sp.Derivative, AppliedUndef)}
    plain = {
        unknown: sp.Dummy(str(unknown), real=True, positive=unknown.is_positive)
        for unknown in sp.ordered(unknowns)
    }
    return [entry.xreplace(plain) for entry in entries]


def _parts(entry: sp.Expr) -> list[sp.Expr]:
    real = {s: sp.Dummy(s.name, real=True) for s in entry.free_symbols if not s.is_real}
    back = {dummy: symbol for symbol, dummy in real.items()}
    return [part.xreplace(back) for part in entry.xreplace(real).as_real_imag()]


def _default_range(symbol: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    reach, least = (
        (sp.Integer(9), sp.S.One) if symbol.is_integer else (sp.Integer(3), sp.S.One / 16)
    )
    low = least if symbol.is_positive else sp.S.Zero if symbol.is_nonnegative else -reach
    high = -least if symbol.is_negative else sp.S.Zero if symbol.is_nonpositive else reach
    return low, high
