"""The report: one HTML file that holds everything, so that it can be mailed or printed."""

from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from orbitproof.claims.findings import Findings
from orbitproof.derive.steps import Derivation
from orbitproof.numeric.files import write_atomically
from orbitproof.report.content import Chapter, SelfCheck
from orbitproof.report.templating import fill


def write_check_report(folder: Path, reports: Sequence[Findings]) -> Path:
    """Write `folder`/index.html for a user's claims, given one `Findings` for each file."""
    chapters = [Chapter(f"file-{i}", findings) for i, findings in enumerate(reports, 1)]
    title = reports[0].title if len(reports) == 1 else ""
    return _write(folder, "check.html", chapters, title=title or "Checked claims", checks=())


def write_audit_report(
    folder: Path, chapters: Sequence[Chapter], checks: Sequence[SelfCheck], *, full: bool
) -> Path:
    """Write `folder`/index.html for an audit."""
    names = ", ".join(chapter.name for chapter in chapters)
    subject = names if len(chapters) <= 3 else f"{len(chapters)} studies in orbital mechanics"
    title = f"Audit of {subject}"
    return _write(folder, "audit.html", chapters, title=title, checks=checks, full=full)


def derivation_html(derivation: Derivation) -> str:
    return fill("derivation.html", derivation=derivation)


def _write(folder: Path, template: str, chapters: Sequence[Chapter], **values: object) -> Path:
    findings = [finding for chapter in chapters for finding in chapter.findings]
    page = fill(
        template, chapters=chapters, findings=findings, version=version("orbitproof"), **values
    )
    write_atomically(folder / "index.html", page)
    return folder / "index.html"
