"""A gravity file's rows of coefficients, constant and time-variable."""

import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal

from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.gravity_files.text import (
    KEYS,
    NUMBER,
    PERIODIC,
    Header,
    Line,
    is_table_row,
    read_number,
    read_whole,
)
from orbitproof.numeric.earth.harmonics import MAX_DEGREE
from orbitproof.numeric.errors import NumericError

_DATE = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})(?:\.([0-9]{0,4}))?")
_HANDWRITTEN_WIDTH = 12
_YEAR = timedelta(seconds=constants.YEAR)


@dataclass(frozen=True)
class DatedRow:
    line: int
    key: str
    index: tuple[int, int]
    value: complex
    dates: tuple[datetime, ...]
    period: float | None


@dataclass
class Rows:
    """The rows that were read. Constant ones may number millions, so they are kept packed."""

    constant: "array[float]" = field(default_factory=lambda: array("d"))
    dated: list[DatedRow] = field(default_factory=list)

    def add(self, line: int, index: tuple[int, int], value: complex) -> None:
        self.constant.extend((line, *index, value.real, value.imag))


def read_rows(lines: Iterator[Line], header: Header, degree: int | None, whole: bool) -> Rows:
    """Parse the rows up to `degree`. `whole` says that the file's last line has its ending."""
    rows = Rows()
    sigmas = None
    sine_widths: set[int] = set()
    last: Line | None = None
    for number, words in lines:
        key = words[0].lower()
        if key not in KEYS:
            # The format makes any other line a comment; a mistyped row must not pass for one.
            if is_table_row(words[1:]) and not key.startswith("#"):
                raise NumericError(f"line {number}: unknown key {words[0]!r}")
            continue
        dates = 0 if key == "gfc" else 2 if header.has_intervals else int(key == "gfct")
        extra = dates + (key in PERIODIC)
        if sigmas is None:
            numbers = sum(1 for word in words[5:] if NUMBER.fullmatch(word))
            sigmas = max(0, min(header.sigmas, numbers - extra))
        if len(words) < 5 + sigmas + extra:
            raise NumericError(f"line {number}: too few columns; is the file cut off?")
        if last:
            sine_widths.add(_sine_width(last))
        last = number, words
        n, m = read_whole(number, words[1]), read_whole(number, words[2])
        if m > n:
            raise NumericError(f"line {number}: order {m} is above degree {n}")
        if header.degree is not None and n > header.degree:
            raise NumericError(f"line {number}: degree {n} is above max_degree {header.degree}")
        if degree is not None and n > degree:
            continue
        if n > MAX_DEGREE:
            raise NumericError(f"line {number}: degree {n} is over {MAX_DEGREE}; ask for less")
        value = complex(read_number(number, words[3]), read_number(number, words[4]))
        if not header.normalised:
            value = _normalised(value, n, m)
        if key == "gfc":
            rows.add(number, (n, m), value)
            continue
        rest = words[5 + sigmas :]
        if not header.has_intervals and len(rest) > extra and _DATE.fullmatch(rest[extra]):
            raise NumericError(f"line {number}: an interval needs 'format icgem2.0' in the header")
        period = read_number(number, rest[dates]) if key in PERIODIC else None
        if period is not None and period <= 0:
            raise NumericError(f"line {number}: the period must be positive")
        span = tuple(_date(number, word) for word in rest[:dates])
        rows.dated.append(DatedRow(number, key.replace("dot", "trnd"), (n, m), value, span, period))
    if last is None:
        raise NumericError("there are no coefficients; is the file cut off?")
    # A file that stops within its last S shows it by a short number in a column of even width.
    even_column = 0 < len(sine_widths) <= 2 and max(sine_widths) > _HANDWRITTEN_WIDTH
    if not whole and even_column and len(last[1]) == 5 and _sine_width(last) < max(sine_widths):
        raise NumericError(f"line {last[0]}: the last number is cut off")
    return rows


def at_epoch(
    rows: list[DatedRow], epoch: datetime | None, has_intervals: bool
) -> list[tuple[int, tuple[int, int], complex]]:
    """Sum each time-variable coefficient at `epoch`, or take its reference value without one."""
    references = {row.index: row for row in rows if row.key == "gfct"}
    totals: dict[tuple[int, int], complex] = {}
    seen = set()
    for row in rows:
        if row.index not in references:
            raise NumericError(f"line {row.line}: {row.key} has no gfct row to go with it")
        if has_intervals and epoch is not None and not row.dates[0] <= epoch < row.dates[1]:
            continue
        if (identity := (row.key, row.index, row.period)) in seen:
            raise NumericError(f"line {row.line}: a second {row.key} row for {term(*row.index)}")
        seen.add(identity)
        if row.key == "gfct":
            factor = 1.0
        elif epoch is None:
            factor = 0.0
        else:
            years = (epoch - (row.dates or references[row.index].dates)[0]) / _YEAR
            factor = PERIODIC[row.key](math.tau * years / row.period) if row.period else years
        totals[row.index] = totals.get(row.index, 0) + factor * row.value
    for index in references:
        if ("gfct", index, None) not in seen:
            dates = [date for row in rows if row.index == index for date in row.dates]
            raise NumericError(
                f"no interval of {term(*index)} holds the epoch {epoch}; they run from "
                f"{min(dates)} to {max(dates)}, so give an epoch that one holds"
            )
    return [(references[index].line, index, value) for index, value in totals.items()]


def _sine_width(line: Line) -> int:
    return len(line[1][4].lstrip("+-"))


def _normalised(value: complex, n: int, m: int) -> complex:
    factor = (Decimal(math.perm(n + m, 2 * m)) / ((2 if m else 1) * (2 * n + 1))).sqrt()
    return complex(Decimal(value.real) * factor, Decimal(value.imag) * factor)


def _date(line: int, word: str) -> datetime:
    """yyyymmdd.hhmm, where real files have such minutes as 60."""
    try:
        if not (parts := _DATE.fullmatch(word)):
            raise ValueError
        hours, minutes = divmod(int((parts[4] or "").ljust(4, "0")), 100)
        day = datetime(int(parts[1]), int(parts[2]), int(parts[3]))
        return day + timedelta(hours=hours, minutes=minutes)
    except (OverflowError, ValueError):
        raise NumericError(f"line {line}: {word[:40]!r} is not a date, yyyymmdd.hhmm") from None


def term(n: int, m: int) -> str:
    return f"degree {n}, order {m}"
