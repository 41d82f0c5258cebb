"""The templates, with the filters that they use."""

import base64
import struct
from collections.abc import Mapping
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from orbitproof.derive.typeset import fitted, latex
from orbitproof.report.content import counted, self_check_summary, tally
from orbitproof.report.mathml import formula

_LONGEST_LIST = 24


def fill(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        formula=formula,
        equation=lambda shown: [formula(latex(line)) for line in fitted(shown)],
        base64=lambda content: base64.b64encode(content).decode(),
        png_size=lambda content: struct.unpack(">II", content[16:24]),
        counted=counted,
        tally=tally,
        self_check_summary=self_check_summary,
        shown=_shown,
    )
    return environment


def _shown(value: Any) -> Any:
    """Evidence as text, or as a dict or list of such where it has more structure than a row."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _shown(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, list | tuple):
        entries = [_shown(entry) for entry in value[:_LONGEST_LIST]]
        if len(value) > _LONGEST_LIST:
            entries.append(f"… {len(value) - _LONGEST_LIST} more")
        is_row = all(isinstance(entry, int | float) for entry in value)
        return ", ".join(entries) if is_row else entries
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.6g}" if isinstance(value, float) else str(value)
