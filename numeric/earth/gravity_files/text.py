"""A gravity file as lines of words, and its header."""

import codecs
import gzip
import io
import math
import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from orbitproof.numeric.errors import NumericError

MAX_BYTES = 2**29
MAX_HEADER_LINES = 10_000

_SIGMA_COLUMNS = {"no": 0, "formal": 2, "calibrated": 2, "calibrated_and_formal": 4}
PERIODIC = {"acos": math.cos, "asin": math.sin}
KEYS = {"gfc", "gfct", "trnd", "dot", *PERIODIC}
NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([ed][+-]?[0-9]+)?", re.IGNORECASE)

Line = tuple[int, list[str]]


@dataclass(frozen=True)
class Header:
    name: str
    gm: float | None = None
    radius: float | None = None
    degree: int | None = None
    tide_system: str = "unknown"
    normalised: bool = True
    sigmas: int = 4
    has_intervals: bool = False


def read_text(path: Path) -> str:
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


def split_header(text: str, file_name: str) -> tuple[Header, Iterator[Line]]:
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
    if not head:
        raise NumericError("the file is empty")
    if any(words[0].lower() in {*KEYS, "begin_of_head", "product_type"} for _, words in head):
        raise NumericError("the ICGEM header has no end_of_head line; is the file cut off?")
    if not any(is_table_row(words) for _, words in head):
        raise NumericError(
            "neither an ICGEM file (no end_of_head line) nor a table with rows of degree, order, "
            "C and S, separated by spaces"
        )
    first = next(index for index, (_, words) in enumerate(head) if is_table_row(words))
    if any(NUMBER.fullmatch(words[0]) for _, words in head[:first]):
        raise NumericError(f"line {head[first][0]} starts a table, under a header of unknown form")
    table = chain(head[first:], lines)
    return Header(file_name), (
        (number, ["gfc", *words]) for number, words in table if words[0][0] not in "#\x1a"
    )


def is_table_row(words: list[str]) -> bool:
    return (
        len(words) >= 4
        and all(word.isdecimal() for word in words[:2])
        and all(NUMBER.fullmatch(word) for word in words[2:4])
    )


def _header(head: list[Line], file_name: str) -> Header:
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
    return Header(
        name=found.get("modelname", (0, file_name))[1],
        gm=read_number(*found["gravity_constant"]),
        radius=read_number(*found["radius"]),
        degree=read_whole(*found["max_degree"]) if "max_degree" in found else None,
        tide_system=found.get("tide_system", (0, "unknown"))[1],
        normalised=choice("norm", ["fully_normalized", "unnormalized"], "fully_normalized")
        != "unnormalized",
        sigmas=_SIGMA_COLUMNS[choice("errors", _SIGMA_COLUMNS, "calibrated_and_formal")],
        has_intervals=choice("format", ["icgem1.0", "icgem2.0"], "icgem1.0") == "icgem2.0",
    )


def read_number(line: int, word: str) -> float:
    value = float(word.lower().replace("d", "e")) if NUMBER.fullmatch(word) else math.nan
    if not math.isfinite(value):
        raise NumericError(f"line {line}: {word[:40]!r} is not a number")
    return value


def read_whole(line: int, word: str) -> int:
    if not word.isdecimal() or len(word) > 9:
        raise NumericError(f"line {line}: {word[:40]!r} is not a degree or an order")
    return int(word)
