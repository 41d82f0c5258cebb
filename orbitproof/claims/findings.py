"""The findings of a check or an audit, as a collection and as JSON."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, overload

from orbitproof.claims.verdicts import Finding, Verdict
from orbitproof.formulas.suggestions import suggestion

JSON_FORMAT = 1


class Findings(Sequence[Finding]):
    """Findings in order; `findings[0]`, `findings["an id"]` and `findings["a name"]` give one."""

    def __init__(
        self, findings: Iterable[Finding], title: str = "", warnings: Iterable[str] = ()
    ) -> None:
        self._findings = tuple(findings)
        self.title = title
        self.warnings = tuple(warnings)

    def __len__(self) -> int:
        return len(self._findings)

    @overload
    def __getitem__(self, key: int | str) -> Finding: ...
    @overload
    def __getitem__(self, key: slice) -> "Findings": ...
    def __getitem__(self, key: int | str | slice) -> "Finding | Findings":
        if isinstance(key, slice):
            return Findings(self._findings[key], self.title, self.warnings)
        if not isinstance(key, str):
            return self._findings[key]
        known = {f.name: f for f in reversed(self._findings)} | {f.id: f for f in self._findings}
        if key not in known:
            raise KeyError(f"no claim has the id or name {key!r}{suggestion(key, known)}")
        return known[key]

    def __contains__(self, key: object) -> bool:
        return any(key in (finding, finding.id, finding.name) for finding in self)

    def __bool__(self) -> bool:
        """Whether all hold, so that `assert check(...)` cannot pass on a refuted claim."""
        return bool(self._findings) and self.holds

    @property
    def holds(self) -> bool:
        return all(finding.verdict.holds for finding in self)

    @property
    def exit_status(self) -> int:
        """0 if all hold, 1 if any is refuted, 3 if none is but some are undecided."""
        if any(finding.verdict is Verdict.REFUTED for finding in self):
            return 1
        return 0 if self.holds else 3

    def assert_holds(self) -> None:
        """Raise an AssertionError that gives the evidence against each claim that does not hold."""
        __tracebackhide__ = True  # pytest then points at the caller
        if failed := [finding for finding in self if not finding.verdict.holds]:
            heading = f"{len(failed)} of {len(self)} claims did not hold"
            raise AssertionError("\n".join([heading, *map(_described, failed)]))

    def as_json(self) -> dict[str, Any]:
        document = {"format": JSON_FORMAT, "claims": [finding_json(each) for each in self]}
        return document | ({"warnings": list(self.warnings)} if self.warnings else {})

    def to_json(self) -> str:
        return json.dumps(self.as_json(), indent=2, allow_nan=False)

    def __repr__(self) -> str:
        warnings = (f"warning: {warning}" for warning in self.warnings)
        return "\n".join([*map(_described, self), *warnings])

    def _repr_html_(self) -> str:
        from orbitproof.report.notebook import findings_html

        return findings_html(self)


def finding_json(finding: Finding) -> dict[str, Any]:
    """A finding as plain values: who and what first, then whatever evidence applies."""
    judgement = finding.judgement
    steps = judgement.proof.steps if judgement.proof else ()
    entry = {
        "id": finding.id,
        "name": finding.name,
        "source": finding.source,
        "verdict": judgement.verdict.value,
        "summary": judgement.summary,
        "note": finding.note or None,
        "order": judgement.order,
        "counterexample": judgement.counterexample,
        "repair": judgement.repair,
        "printed": judgement.printed,
        "derived": judgement.derived,
        "steps": [step.why for step in steps] or None,
    }
    entry |= {key: value for key, value in judgement.evidence.items() if key not in entry}
    return {key: _plain(value) for key, value in entry.items() if value is not None}


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    return value if value is None or isinstance(value, int | str) else str(value)


def _described(finding: Finding) -> str:
    judgement = finding.judgement
    details = [judgement.summary, *judgement.evidence.get("notes", ())]
    if judgement.counterexample:
        figures = (f"{name} = {value}" for name, value in judgement.counterexample.items())
        details.append(f"counterexample: {', '.join(figures)}")
    if judgement.repair:
        details.append(f"repair: {judgement.repair}")
    return "\n    ".join([f"{judgement.verdict}: {finding.name}", *details])
