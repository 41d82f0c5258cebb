"""Verdicts as Jupyter shows them."""

from collections.abc import Sequence

from orbitproof.claims.findings import Findings
from orbitproof.report.content import SelfCheck
from orbitproof.report.templating import fill


def findings_html(findings: Findings, checks: Sequence[SelfCheck] = ()) -> str:
    """A fragment that carries its own styles, which reach nothing outside it."""
    return fill("notebook.html", findings=findings, checks=checks)
