"""One way for every design tool to show and save its result."""

import csv
import html
import io
import json
import math
import numbers
import sys
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from orbitproof.errors import InputError
from orbitproof.numeric.files import write_atomically
from orbitproof.tools.units import convert

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMAT = 1
DATA_SUFFIXES = (".csv", ".json")
PLOT_SUFFIXES = (".png", ".svg", ".pdf")


@dataclass(frozen=True)
class Entry:
    """One named figure: a number, a vector, text, a truth value, or None where there is none.

    Files hold `value` under `key`, in the SI `unit`. People see `label`, and the value in the unit
    `shown_in`, under the heading `group`.
    """

    key: str
    label: str
    value: Any
    unit: str = ""
    shown_in: str = ""
    group: str = ""
    digits: int = 6

    def __str__(self) -> str:
        value, unit = _plain(self.value, keep_infinite=True), self.shown_in or self.unit
        if value is None:
            return "none"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        if isinstance(value, int) and not self.shown_in:
            return f"{value} {unit}".strip()
        parts = value if isinstance(value, list) else [value]
        text = ", ".join(f"{convert(part, self.unit, unit) + 0:.{self.digits}g}" for part in parts)
        return f"({text}) {unit}".strip() if isinstance(value, list) else f"{text} {unit}".strip()


@dataclass(frozen=True)
class Column:
    """One column of a result's table, in the SI `unit`."""

    key: str
    values: Collection[Any]
    unit: str = ""


@dataclass(frozen=True)
class Summary:
    """All that a tool has to say. `tool` is its command's name; the columns are of one length."""

    tool: str
    title: str
    entries: Sequence[Entry]
    warnings: Sequence[str] = ()
    table: Sequence[Column] = ()


class ToolResult(ABC):
    """Base of a design tool's frozen result, which gives it its text, HTML, JSON and CSV."""

    @abstractmethod
    def summary(self) -> Summary:
        """The figures, warnings and table."""

    @abstractmethod
    def plot(self) -> "Figure":
        """A picture of the result."""

    def to_json(self, *, table: bool = True) -> str:
        """Strict JSON in SI, with null for a number that is missing or not finite."""
        summary = self.summary()
        document = {
            "format": FORMAT,
            "tool": summary.tool,
            "title": summary.title,
            "values": {entry.key: _plain(entry.value) for entry in summary.entries},
            "units": {entry.key: entry.unit for entry in summary.entries if entry.unit},
            "warnings": list(summary.warnings),
        }
        if table:
            document["table"] = {
                column.key: {"unit": column.unit, "values": _plain(column.values)}
                for column in summary.table
            }
        return json.dumps(document, allow_nan=False)

    def to_csv(self) -> str:
        """The table under headings such as "t [s]"; a result without one gives its figures."""
        summary = self.summary()
        rows: list[Sequence[Any]]
        if summary.table:
            rows = [[f"{c.key} [{c.unit}]" if c.unit else c.key for c in summary.table]]
            rows += zip(*(_plain(column.values) for column in summary.table), strict=True)
        else:
            rows = [("name", "value", "unit")]
            for entry in summary.entries:
                value = _plain(entry.value)
                if isinstance(value, list):
                    rows += [(f"{entry.key}[{i}]", v, entry.unit) for i, v in enumerate(value)]
                else:
                    rows.append((entry.key, value, entry.unit))
        text = io.StringIO()
        csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
        return text.getvalue()

    def save(self, path: str | PathLike[str]) -> None:
        """Write the result as .csv or .json, or its plot as .png, .svg or .pdf."""
        target = checked_destination(Path(path), DATA_SUFFIXES + PLOT_SUFFIXES, "the file")
        suffix = target.suffix.lower()
        if suffix in PLOT_SUFFIXES:
            from orbitproof.plots import save_figure

            save_figure(self.plot(), target)
        else:
            write_atomically(target, self.to_csv() if suffix == ".csv" else self.to_json() + "\n")

    def __str__(self) -> str:
        summary = self.summary()
        width = max((len(entry.label) for entry in summary.entries), default=0)
        lines = [summary.title]
        for group, entries in _grouped(summary.entries).items():
            lines += ["", group] if group else []
            lines += [f"  {entry.label:<{width}}  {entry}" for entry in entries]
        lines += [""] if summary.warnings else []
        return "\n".join(lines + [f"Warning: {warning}" for warning in summary.warnings])

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        summary, escape, left = self.summary(), html.escape, 'style="text-align:left"'
        rows = []
        for group, entries in _grouped(summary.entries).items():
            rows += [f'<tr><th colspan="2" {left}>{escape(group)}</th></tr>'] if group else []
            rows += [
                f"<tr><td {left}>{escape(e.label)}</td><td {left}>{escape(str(e))}</td></tr>"
                for e in entries
            ]
        warnings = "".join(f"<p><b>Warning:</b> {escape(text)}</p>" for text in summary.warnings)
        return f"<p><b>{escape(summary.title)}</b></p><table>{''.join(rows)}</table>{warnings}"


def present(result: ToolResult, *, as_json: bool, out: Path | None, plot: Path | None) -> None:
    """End a command: print the result, then write the files that were asked for."""
    print(result.to_json(table=False) if as_json else result, flush=True)
    for path in (out, plot):
        if path is not None:
            result.save(path)
            print(f"Wrote {path}", file=sys.stderr)


def checked_destination(path: Path, suffixes: Sequence[str], name: str) -> Path:
    """Refuse a file name that could not be written, before the work rather than after it."""
    path = path.expanduser()
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{name} must end in {' or '.join(suffixes)}, but is {str(path)!r}")
    if path.is_dir():
        raise InputError(f"{name} must be a file, but {str(path)!r} is a folder")
    nearest = next(folder for folder in path.absolute().parents if folder.exists())
    if not nearest.is_dir():
        raise InputError(f"{name} cannot be written: {str(nearest)!r} is not a folder")
    return path


def _grouped(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.group, []).append(entry)
    return groups


def _plain(value: Any, *, keep_infinite: bool = False) -> Any:
    """NumPy's values and enumerations as Python's own."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or isinstance(value, bool | int):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, numbers.Real):
        return float(value) if keep_infinite or math.isfinite(value) else None
    return [_plain(item, keep_infinite=keep_infinite) for item in value]


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if risky else cell
