"""Checking a user's claims, each in a worker process that is killed if it passes the time limit."""

import math
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from orbitproof.claims.findings import Findings
from orbitproof.claims.limits import CLAIM_SECONDS
from orbitproof.claims.verdicts import Finding, Judgement, Verdict
from orbitproof.claims.worker import Worker, WorkerDied, shared_worker
from orbitproof.errors import InputError

if TYPE_CHECKING:
    from orbitproof.claims.claim import Claim
    from orbitproof.claims.statements import Claims

READING_SECONDS = 10.0


def check(
    claims: "str | os.PathLike[str] | Claims | Claim",
    *,
    out: str | os.PathLike[str] | None = None,
    seconds: float = CLAIM_SECONDS,
) -> Findings:
    """Judge the claims of a claim file, or those made with `Claims`.

    A claim that takes more than `seconds` is undecided, and the rest still run. With `out`, an HTML
    report is written to that folder. Raises `InputError` for a mistake in the file.
    """
    if isinstance(claims, str | os.PathLike):
        findings = judge_all(load(Path(claims)), Path(claims), seconds)
    else:
        findings = judge_all(claims, None, seconds)
    if out is not None:
        from orbitproof.report.pages import write_check_report

        write_check_report(Path(out), [findings])
    return findings


def load(path: Path) -> "Claims":
    """The claims of a file, read in a worker since even reading can be made to take for ever."""
    with shared_worker() as worker:
        worker.start()
        from orbitproof.claims.files import read_claims

        try:
            claims = worker.call(read_claims, path.absolute(), str(path), seconds=READING_SECONDS)
        except (TimeoutError, WorkerDied, RecursionError, MemoryError):
            problem = (
                f"its formulas are too large to read within the limit of {READING_SECONDS:g} s"
            )
            raise InputError(f"{path}: {problem}") from None
    if not len(claims):
        raise InputError(f"{path}: it has no claims; start each with the line [[claim]]")
    return claims


def judge_all(
    claims: "Claims | Claim",
    path: Path | None,
    seconds: float,
    progress: Callable[[float], object] = lambda _: None,
) -> Findings:
    """The findings for `claims`, which came from `path`."""
    from orbitproof.claims.claim import Claim
    from orbitproof.claims.statements import Claims

    if not isinstance(claims, Claims | Claim):
        raise InputError(
            f"expected the path of a claim file, or Claims, not {type(claims).__name__}"
        )
    if not (isinstance(seconds, int | float) and 0 < seconds < math.inf):
        raise InputError(f"the time limit must be a positive number of seconds, not {seconds!r}")
    listed = [claims] if isinstance(claims, Claim) else list(claims)
    if not listed:
        raise InputError("there are no claims to check")
    findings = []
    with shared_worker() as worker:
        for number, claim in enumerate(listed, 1):
            identity = f"{path.stem if path else 'claim'}/{number}"
            findings.append(Finding(identity, claim.name, "user", _judged(worker, claim, seconds)))
            progress(number / len(listed))
    if isinstance(claims, Claim):
        return Findings(findings)
    warnings = [f"{path}: {warning}" if path else warning for warning in claims.warnings]
    return Findings(findings, claims.title or (path.name if path else ""), warnings)


def _judged(worker: Worker, claim: "Claim", seconds: float) -> Judgement:
    from orbitproof.claims.judging import out_of_time, verdict_of, with_repair

    try:
        judgement = worker.call(verdict_of, claim, seconds=seconds)
    except TimeoutError:
        return out_of_time(seconds)
    except Exception as error:  # noqa: BLE001  # a fault of ours must not cost the other verdicts
        cause = f"{type(error).__name__}: {error}"
        summary = f"The check itself failed ({cause}). Try another form of the claim."
        return Judgement(Verdict.UNDECIDED, summary)
    if judgement.verdict is Verdict.REFUTED:
        with suppress(Exception):  # the verdict stands without a repair
            return worker.call(with_repair, claim, judgement, seconds=seconds)
    return judgement
