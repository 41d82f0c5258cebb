"""What an audit found, and what of that may be published."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Finding, Judgement, Verdict
from orbitproof.report.content import Chapter, SelfCheck, self_check_summary

_WITHHELD = Judgement(
    Verdict.UNDECIDED,
    "Withheld: orbitproof's own work did not hold up in this run, so the fault may be ours.",
)


class Audit(Findings):
    """The findings of an audit. `passed` says whether the self-check and our own results held."""

    def __init__(self, chapters: Iterable[Chapter], checks: Iterable[SelfCheck]) -> None:
        self.checks = tuple(checks)
        self.faults = tuple(check for check in self.checks if check.fault)
        self.chapters = tuple(map(self._publishable, chapters))
        title = self.chapters[0].findings.title if len(self.chapters) == 1 else ""
        super().__init__((one for chapter in self.chapters for one in chapter.findings), title)

    @property
    def passed(self) -> bool:
        return not self.faults and all(f.verdict.holds for f in self if f.source == "ours")

    @property
    def exit_status(self) -> int:
        """0 if the audit passed, else 1. A paper's refuted claim is a finding, not a failure."""
        return 0 if self.passed else 1

    def as_json(self) -> dict[str, Any]:
        faults = [{"subject": check.subject, "fault": check.fault} for check in self.faults]
        self_check = {"checked": len(self.checks), "faults": faults}
        return super().as_json() | {"passed": self.passed, "self_check": self_check}

    def __repr__(self) -> str:
        faults = (f"    {check.subject}: {check.fault}" for check in self.faults)
        return "\n".join([super().__repr__(), self_check_summary(self.checks), *faults])

    def _repr_html_(self) -> str:
        from orbitproof.report.notebook import findings_html

        return findings_html(self, self.checks)

    def _publishable(self, chapter: Chapter) -> Chapter:
        """Without its refutations of the paper, if there is reason to doubt our side of them."""
        ours = (finding for finding in chapter.findings if finding.source == "ours")
        if not self.faults and all(finding.verdict is not Verdict.REFUTED for finding in ours):
            return chapter
        findings = Findings(map(_without_refutation, chapter.findings), chapter.findings.title)
        return replace(chapter, findings=findings)


def _without_refutation(finding: Finding) -> Finding:
    is_refutation = finding.source == "paper" and finding.verdict is Verdict.REFUTED
    return replace(finding, judgement=_WITHHELD, note="") if is_refutation else finding
