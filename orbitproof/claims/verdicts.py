"""The four verdicts, and the evidence that goes with one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from orbitproof.derive.steps import Derivation

Source = Literal["ours", "paper", "user"]


class Verdict(StrEnum):
    """A claim holds if it is proved or confirmed."""

    PROVED = "proved"
    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    UNDECIDED = "undecided"

    @property
    def holds(self) -> bool:
        return self in (Verdict.PROVED, Verdict.CONFIRMED)


@dataclass(frozen=True)
class Judgement:
    """What a check found.

    `summary` is one plain sentence with the deciding figures, and `evidence` holds further
    JSON-ready values. `printed` and `derived` are LaTeX, for showing the formula under test beside
    the one that holds.
    """

    verdict: Verdict
    summary: str
    evidence: Mapping[str, Any] = field(default_factory=dict)
    order: float | None = None
    counterexample: Mapping[str, Any] | None = None
    repair: str | None = None
    proof: "Derivation | None" = None
    printed: str | None = None
    derived: str | None = None


@dataclass(frozen=True)
class Finding:
    """A named claim with its judgement. `note` says what was assumed where the source is silent."""

    id: str
    name: str
    source: Source
    judgement: Judgement
    note: str = ""

    @property
    def verdict(self) -> Verdict:
        return self.judgement.verdict
