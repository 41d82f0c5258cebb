"""Reading gravity coefficients from ICGEM files (formats 1.0 and 2.0) and NGA's plain tables."""

import codecs
import gzip
import io
import math
import re
import warnings
import zlib
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.epochs import J2000, Epoch, as_datetime
from orbitproof.numeric.earth.harmonics import MAX_DEGREE
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array

MAX_BYTES = 2**29
MAX_HEADER_LINES = 10_000

_SIGMA_COLUMNS = {"no": 0, "formal": 2, "calibrated": 2, "calibrated_and_formal": 4}
_PERIODIC = {"acos": math.cos, "asin": math.sin}
_KEYS = {"gfc", "gfct", "trnd", "dot", *_PERIODIC}
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?", re.IGNORECASE)
_DATE = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})(?:\.([0-9]{0,4}))?")
_YEAR = timedelta(seconds=constants.YEAR)

Line = tuple[int, list[str]]


class Coefficients(NamedTuple):
    name: str
    gm: float
    radius: float
    c: Array
    s: Array
    tide_system: str
    epoch: datetime | None


@dataclass(frozen=True)
class _Header:
    name: str
    gm: float | None = None
    radius: float | None = None
    degree: int | None = None
    tide_system: str = "unknown"
    normalised: bool = True
    sigmas: int = 4
    has_intervals: bool = False


@dataclass(frozen=True)
class _DatedRow:
    line: int
    key: str
    index: tuple[int, int]
    value: complex
    dates: tuple[datetime, ...]
    period: float | None


@dataclass
class _Rows:
    """The rows that were read. Constant ones may number millions, so they are kept packed."""

    constant: "array[float]" = field(default_factory=lambda: array("d"))
    dated: list[_DatedRow] = field(default_factory=list)

    def add(self, line: int, index: tuple[int, int], value: complex) -> None:
        self.constant.extend((line, *index, value.real, value.imag))


def read_coefficients(
    path: Path, degree: int | None, epoch: Epoch | None, gm: float | None, radius: float | None
) -> Coefficients:
    """The file's field up to `degree`, fully normalised. Every error names the file."""
    when = None if epoch is None else as_datetime(epoch)
    try:
        text = _text(path)
        header, lines = _split(text, path.name)
        rows = _rows(lines, header, degree, whole=text[-1].isspace())
        if rows.dated and when is None and header.has_intervals:
            when = J2000
        varying = _at_epoch(rows.dated, when, header.has_intervals)
        for row in varying:
            rows.add(*row)
        c, s = _triangles(rows, header, degree, path)
        gm, radius = _scale(header, gm, radius, c)
    except NumericError as error:
        raise NumericError(f"{path}: {error}") from None
    return Coefficients(
        header.name, gm, radius, c, s, header.tide_system, when if rows.dated else None
    )


def _text(path: Path) -> str:
    with path.open("rb") as file:
        packed = file.peek(2).startswith(b"\x1f\x8b")
        try:
            content = (gzip.GzipFile(fileobj=file) if packed else file).read(MAX_BYTES + 1)
        except (EOFError, gzip.BadGzipFile, zlib.error):
            raise NumericError("the gzip data is damaged or cut off") from None
    if len(content) > MAX_BYTES:
        raise NumericError(f"larger than the limit of {MAX_BYTES >> 20} MB")
    if content.startswith(b"PK\x03\x04"):
        raise NumericError("this is a zip archive: unpack it first")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("latin-1")


def _split(text: str, file_name: str) -> tuple[_Header, Iterator[Line]]:
    """The header, and the lines that follow it. A plain table's rows are given the key gfc."""
    numbered = enumerate(io.StringIO(text.replace("−", "-"), newline=None), start=1)
    lines = ((number, words) for number, line in numbered if (words := line.split()))
    head: list[Line] = []
    for line in lines:
        if line[1][0].lower().startswith("end_of_head"):
            return _header(head, file_name), lines
        head.append(line)
        if len(head) > MAX_HEADER_LINES:
            break
    if any(words[0].lower() in {*_KEYS, "begin_of_head", "product_type"} for _, words in head):
        raise NumericError("the ICGEM header has no end_of_head line; is the file cut off?")
    if not any(_is_table_row(words) for _, words in head):
        raise NumericError(
            "neither an ICGEM file (no end_of_head line) nor a table with rows of degree, order, "
            "C and S, separated by spaces"
        )
    first = next(index for index, (_, words) in enumerate(head) if _is_table_row(words))
    if any(_NUMBER.fullmatch(words[0]) for _, words in head[:first]):
        raise NumericError(f"line {head[first][0]} starts a table, under a header of unknown form")
    table = chain(head[first:], lines)
    return _Header(file_name), (
        (number, ["gfc", *words]) for number, words in table if words[0][0] not in "#\x1a"
    )


def _is_table_row(words: list[str]) -> bool:
    return (
        len(words) >= 4
        and all(word.isdecimal() for word in words[:2])
        and all(_NUMBER.fullmatch(word) for word in words[2:4])
    )


def _header(head: list[Line], file_name: str) -> _Header:
    # Prose may come first and may start a line with any word, so the last use of a keyword counts.
    found: dict[str, tuple[int, str]] = {}
    for number, (first, *rest) in head:
        key = first.lower()
        if key.startswith("begin_of_head"):
            found.clear()
        elif rest:
            found["gravity_constant" if key.endswith("gravity_constant") else key] = number, rest[0]

    def choice(key: str, allowed: Iterable[str], default: str) -> str:
        number, word = found.get(key, (0, default))
        value = word.lower().replace("lised", "lized")
        if value not in allowed:
            raise NumericError(f"line {number}: {key} is {word!r}, not {' or '.join(allowed)}")
        return value

    choice("product_type", ["gravity_field"], "gravity_field")
    for key in ("gravity_constant", "radius"):
        if key not in found:
            raise NumericError(f"the header gives no {key}")
    return _Header(
        name=found.get("modelname", (0, file_name))[1],
        gm=_number(*found["gravity_constant"]),
        radius=_number(*found["radius"]),
        degree=_whole(*found["max_degree"]) if "max_degree" in found else None,
        tide_system=found.get("tide_system", (0, "unknown"))[1],
        normalised=choice("norm", ["fully_normalized", "unnormalized"], "fully_normalized")
        != "unnormalized",
        sigmas=_SIGMA_COLUMNS[choice("errors", _SIGMA_COLUMNS, "calibrated_and_formal")],
        has_intervals=choice("format", ["icgem1.0", "icgem2.0"], "icgem1.0") == "icgem2.0",
    )


def _rows(lines: Iterator[Line], header: _Header, degree: int | None, whole: bool) -> _Rows:
    """Parse the rows up to `degree`. `whole` says that the file's last line has its ending."""
    rows = _Rows()
    sigmas = None
    sine_widths: set[int] = set()
    last: Line | None = None
    for number, words in lines:
        key = words[0].lower()
        if key not in _KEYS:
            # The format makes any other line a comment; a mistyped row must not pass for one.
            if _is_table_row(words[1:]) and not key.startswith("#"):
                raise NumericError(f"line {number}: unknown key {words[0]!r}")
            continue
        dates = 0 if key == "gfc" else 2 if header.has_intervals else int(key == "gfct")
        extra = dates + (key in _PERIODIC)
        if sigmas is None:
            numbers = sum(1 for word in words[5:] if _NUMBER.fullmatch(word))
            sigmas = max(0, min(header.sigmas, numbers - extra))
        if len(words) < 5 + sigmas + extra:
            raise NumericError(f"line {number}: too few columns; is the file cut off?")
        if last:
            sine_widths.add(len(last[1][4].lstrip("+-")))
        last = number, words
        n, m = _whole(number, words[1]), _whole(number, words[2])
        if m > n:
            raise NumericError(f"line {number}: order {m} is above degree {n}")
        if header.degree is not None and n > header.degree:
            raise NumericError(f"line {number}: degree {n} is above max_degree {header.degree}")
        if degree is not None and n > degree:
            continue
        if n > MAX_DEGREE:
            raise NumericError(f"line {number}: degree {n} is over {MAX_DEGREE}; ask for less")
        value = complex(_number(number, words[3]), _number(number, words[4]))
        if not header.normalised:
            value = _normalised(value, n, m)
        if key == "gfc":
            rows.add(number, (n, m), value)
            continue
        rest = words[5 + sigmas :]
        if not header.has_intervals and len(rest) > extra and _DATE.fullmatch(rest[extra]):
            raise NumericError(f"line {number}: an interval needs 'format icgem2.0' in the header")
        period = _number(number, rest[dates]) if key in _PERIODIC else None
        if period is not None and period <= 0:
            raise NumericError(f"line {number}: the period must be positive")
        span = tuple(_date(number, word) for word in rest[:dates])
        rows.dated.append(
            _DatedRow(number, key.replace("dot", "trnd"), (n, m), value, span, period)
        )
    if last is None:
        raise NumericError("there are no coefficients; is the file cut off?")
    if (
        not whole
        and len(last[1]) == 5
        and len(last[1][4].lstrip("+-")) < max(sine_widths, default=0) > 12
        and len(sine_widths) <= 2
    ):
        raise NumericError(f"line {last[0]}: the last number is cut off")
    return rows


def _at_epoch(
    rows: list[_DatedRow], epoch: datetime | None, has_intervals: bool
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
            raise NumericError(f"line {row.line}: a second {row.key} row for {_term(*row.index)}")
        seen.add(identity)
        if row.key == "gfct":
            factor = 1.0
        elif epoch is None:
            factor = 0.0
        else:
            years = (epoch - (row.dates or references[row.index].dates)[0]) / _YEAR
            factor = _PERIODIC[row.key](math.tau * years / row.period) if row.period else years
        totals[row.index] = totals.get(row.index, 0) + factor * row.value
    for index in references:
        if ("gfct", index, None) not in seen:
            dates = [date for row in rows if row.index == index for date in row.dates]
            raise NumericError(
                f"no interval of {_term(*index)} holds the epoch {epoch}; they run from "
                f"{min(dates)} to {max(dates)}, so give an epoch that one holds"
            )
    return [(references[index].line, index, value) for index, value in totals.items()]


def _triangles(rows: _Rows, header: _Header, degree: int | None, path: Path) -> tuple[Array, Array]:
    """Arrange the rows by degree and order, and make sure that none is missing or repeated."""
    line, *index, cosines, sines = np.array(rows.constant).reshape(-1, 5).T
    n, m = (column.astype(int) for column in index)
    size = max(int(n.max(initial=0)), min(degree or 0, 1)) + 1
    count = np.zeros((size, size), dtype=int)
    np.add.at(count, (n, m), 1)
    if (repeated := np.flatnonzero(count[n, m] > 1)).size:
        at = repeated[-1]
        raise NumericError(f"line {line[at]:.0f}: a second row for {_term(n[at], m[at])}")
    # Degrees 0 and 1 are often left out, and some models stop at an order below their degree.
    order = int(m.max(initial=0))
    missing = np.tril(count == 0)[2:, : order + 1]
    if missing.any():
        first_n, first_m = np.argwhere(missing)[0]
        raise NumericError(
            f"there is no row for {_term(first_n + 2, first_m)} ({missing.sum()} missing in all); "
            "is the file cut off? A coefficient that is zero needs its row too"
        )
    if degree is not None and degree >= size:
        raise NumericError(f"degree {degree} is beyond this model, which ends at degree {size - 1}")
    if degree is None and header.degree is not None and header.degree >= size:
        if order < size - 1 or size < 3:
            raise NumericError(f"cut off in degree {size - 1}, for max_degree is {header.degree}")
        _warn(path, f"the rows end at degree {size - 1}, though max_degree is {header.degree}")
    elif size > 2 and order < size - 1:
        if 0 < order == size - 2:
            raise NumericError(f"there is no row for {_term(size - 1, size - 1)}; is it cut off?")
        _warn(path, f"the rows end at order {order}, so higher orders are taken as zero")
    c, s = np.zeros((2, size, size))
    c[0, 0] = 1.0
    c[n, m], s[n, m] = cosines, sines
    return c, s


def _scale(
    header: _Header, gm: float | None, radius: float | None, c: Array
) -> tuple[float, float]:
    """GM and the radius. NGA's tables have none: EGM96 and EGM2008 share the ones assumed here."""
    if header.gm is not None and header.radius is not None:
        if gm is not None or radius is not None:
            raise NumericError("the file has its own GM and radius, so leave out gm and radius")
        return header.gm, header.radius
    earthlike = len(c) < 3 or math.isclose(-c[2, 0] * math.sqrt(5), constants.J2, rel_tol=1e-3)
    if not earthlike and (gm is None or radius is None):
        raise NumericError(
            "the table has no GM or radius, and its C20 is not the Earth's normalised one: "
            "give gm and radius"
        )
    return (
        constants.GM if gm is None else gm,
        constants.GRAVITY_RADIUS if radius is None else radius,
    )


def _normalised(value: complex, n: int, m: int) -> complex:
    factor = (Decimal(math.perm(n + m, 2 * m)) / ((2 if m else 1) * (2 * n + 1))).sqrt()
    return complex(Decimal(value.real) * factor, Decimal(value.imag) * factor)


def _number(line: int, word: str) -> float:
    value = float(word.lower().replace("d", "e")) if _NUMBER.fullmatch(word) else math.nan
    if not math.isfinite(value):
        raise NumericError(f"line {line}: {word[:40]!r} is not a number")
    return value


def _whole(line: int, word: str) -> int:
    if not word.isdecimal() or len(word) > 9:
        raise NumericError(f"line {line}: {word[:40]!r} is not a degree or an order")
    return int(word)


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


def _term(n: int, m: int) -> str:
    return f"degree {n}, order {m}"


def _warn(path: Path, message: str) -> None:
    warnings.warn(f"{path}: {message}", stacklevel=5)
