"""TOML from a file as people really save and type it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from orbitproof.errors import InputError
from orbitproof.formulas.tokens import INVISIBLE, MINUS_SIGNS, PRIMES

MAX_BYTES = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOUBLE, _PRIME = '"“”„«»', "".join(PRIMES)
_PIECE = re.compile(
    rf"""(?P<kept>\#[^\n]*|"{{3}}.*?"{{3,5}}|'{{3}}.*?'{{3,5}})
    |[{_DOUBLE}](?P<double>(?:[^{_DOUBLE}\\\n]|\\.)*)[{_DOUBLE}](?=[^\S\n]*(?:[,\]}}=.\#\n]|$))
    |(?P<string>"(?:[^"\\\n]|\\.)*")
    |(?P<word>\w[\w\u0300-\u036f]*+[{_PRIME}]*+)(?P<assigned>(?=[^\S\n]*=))?
    |(?P<literal>'[^'\n]*')
    |‘(?P<single>[^\n"]*?)’(?=[^\S\n]*(?:[,\]}}=\#\n]|$))
    |(?P<other>[^\x00-\x7f])""",
    re.VERBOSE | re.DOTALL,
)
_HINTS = (
    (r"=\s*[-+]?\d+,\d+\s*(#.*)?$", "decimals take a point, not a comma"),
    (r"[=\[,]\s*[-+]?(\.\d|\d+\.(?!\d))", "write a digit on both sides of a decimal point"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true or false in small letters"),
    (r'"[^"]*\\', "a backslash starts an escape in TOML, and LaTeX commands are not read"),
    (r"""^[^=]+=\s*[^\s"'\[{][^"']*$""", "put a formula in double quotes"),
    (r"""^[^=]+=\s*\[[^"']*[A-Za-df-z/π][^"']*$""", "put a formula in double quotes"),
)


class Numeral(str):
    """A TOML float as it was typed, so that none of its digits is lost."""


def read_toml(path: Path) -> tuple[dict[str, Any], list[str]]:
    """The file's tables, and any warnings about how it was read."""
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES // 10**6} MB")
    text, warnings = _decoded(content)
    text = re.sub("\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("this is not a text file; save the claims as plain text, in UTF-8")
    try:
        try:
            return _loads(text), warnings
        except tomllib.TOMLDecodeError:
            unfenced = re.sub(r"^```\w*[ \t]*$", "", text, flags=re.MULTILINE)  # from Markdown
            return _loads(_PIECE.sub(_mended, unfenced)), warnings
    except tomllib.TOMLDecodeError as error:
        raise InputError("; ".join([*warnings, _explained(str(error), text)])) from None
    except RecursionError:
        raise InputError("its lists or tables nest too deeply") from None
    except ValueError:
        raise InputError("it holds a whole number with too many digits") from None


def _loads(text: str) -> dict[str, Any]:
    return tomllib.loads(text, parse_float=lambda typed: Numeral(typed.replace("_", "")))


def _decoded(content: bytes) -> tuple[str, list[str]]:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and content[:200].count(0) > min(len(content), 200) / 3:
        encoding = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    try:
        return content.decode(encoding), []
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
    problem = f"line {line} is not valid {encoding.upper()}"
    # A file that is partly UTF-8 is damaged, not old.
    if encoding == "utf-8" and content.decode(errors="ignore").isascii():
        try:
            return content.decode("cp1252"), [
                f"{problem}, so the file was read as Windows-1252; save it as UTF-8"
            ]
        except UnicodeDecodeError:
            pass
    raise InputError(f"{problem}; save the file again with the UTF-8 encoding")


def _mended(piece: re.Match[str]) -> str:
    """Curly quotes straightened, keys such as x' quoted, and odd spaces and minus signs plain."""
    if (quoted := piece["double"] if piece["double"] is not None else piece["single"]) is not None:
        return f'"{quoted}"'
    if piece["assigned"] is not None and not re.fullmatch(r"\w+", piece["word"], re.ASCII):
        return f'"{piece["word"]}"'
    if letter := piece["other"]:
        return (
            "-" if letter in MINUS_SIGNS else " " if letter.isspace() else letter.strip(INVISIBLE)
        )
    return piece[0]


def _explained(message: str, text: str) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)$", message)
    lines = text.split("\n")
    number = int(place[1]) if place else len(text.rstrip().split("\n"))
    line = lines[min(number, len(lines)) - 1].strip()[:200]
    problem = re.sub(r" \(at [^()]*\)$", "", message)
    hint = next((f"; {hint}" for pattern, hint in _HINTS if re.search(pattern, line)), "")
    if problem.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        hint = "; a name or table is given twice"
    shown = "".join(letter if letter.isprintable() else " " for letter in line)
    problem = problem[:1].lower() + problem[1:200]
    return f"line {number} is not valid TOML ({problem}){hint}\n    {shown}"
