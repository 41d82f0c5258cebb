"""Cutting a formula into numbers, names and operators, whether typed or pasted from a PDF."""

import re
import unicodedata
from collections.abc import Container, Iterator
from dataclasses import dataclass
from typing import Literal

from orbitproof.formulas.syntax import FormulaError

MAX_LENGTH = 50_000
MINUS_SIGNS = "−–—‐‑‒﹣－"
PRIMES = {"'": "'", "′": "'", "’": "'", "‘": "'", "ʹ": "'", "´": "'", "″": "''", "‴": "'''"}
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff"

_OPERATORS = {
    **{plain: plain for plain in "+-*/^,()[]{}√"},
    **dict.fromkeys(MINUS_SIGNS, "-"),
    **dict.fromkeys("·×⋅∙∗•✕＊", "*"),
    **dict.fromkeys("÷∕⁄／", "/"),
    **dict(zip("＋（），ˆ＾", "+(),^^", strict=True)),
}
_NUMBER = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+{MINUS_SIGNS}]?[0-9]+)?")
_SUPERSCRIPT = re.compile("([⁺⁻]?)([⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_ADVICE = {
    "=": "a formula has no '='; give its two sides separately",
    "|": "write abs(...) for an absolute value",
    "\\": "LaTeX commands are not read; write pi, sqrt(x), (a)/(b)",
    "%": "write mod(a, b) for a remainder",
    "°": "angles are in radians; multiply degrees by pi/180",
    "!": "there is no factorial; write the number out",
    "?": "a '?' is often a character lost by saving in a legacy encoding; save the file as UTF-8",
    ".": "a '.' belongs in a number; write * to multiply",
    "±": "make one claim for each sign",
}


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "operator", "end"]
    text: str
    start: int
    end: int
    raised: bool = False  # written as a superscript


def plain_name(name: str) -> str:
    """A name with look-alike characters made alike: µ and μ, x₀ and x0, x′ and x'."""
    letters = (PRIMES.get(letter, letter) for letter in name.strip() if letter not in INVISIBLE)
    return unicodedata.normalize("NFKC", "".join(letters))


def is_name(text: str) -> bool:
    return bool(text) and _name_end(text, 0) == len(text)


def tokens(text: str, declared: Container[str]) -> list[Token]:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"a formula may have at most {MAX_LENGTH} characters", text, MAX_LENGTH)
    return [*_scan(text, declared), Token("end", "", len(text), len(text))]


def _scan(text: str, declared: Container[str]) -> Iterator[Token]:
    at = 0
    while at < len(text):
        letter, end = text[at], at + 1
        if letter.isspace() or letter in INVISIBLE:
            pass
        elif number := _NUMBER.match(text, at):
            if letter == "." and at and (text[at - 1].isalnum() or text[at - 1] in ")]}"):
                raise FormulaError(_ADVICE["."], text, at)
            end = number.end()
            yield Token("number", re.sub(f"[{MINUS_SIGNS}]", "-", number[0]), at, end)
        elif raised := _SUPERSCRIPT.match(text, at):
            end = raised.end()
            yield Token("operator", "^", at, at, raised=True)
            if raised[1]:
                yield Token("operator", "-" if raised[1] == "⁻" else "+", at, at + 1, raised=True)
            yield Token("number", plain_name(raised[2]), raised.start(2), end, raised=True)
        elif text.startswith("**", at):
            end = at + 2
            yield Token("operator", "^", at, end)
        elif letter in _OPERATORS:
            yield Token("operator", _OPERATORS[letter], at, end)
        elif unicodedata.name(letter, "").startswith("VULGAR FRACTION"):
            yield Token("number", plain_name(letter).replace("⁄", "/"), at, end)
        elif (end := _name_end(text, at)) > at:
            name = plain_name(text[at:end])
            if name not in declared and "π" in name:  # as in 2πr
                pi = next(i for i in range(at, end) if "π" in plain_name(text[i]))
                end = pi if pi > at else at + 1
            yield Token("name", plain_name(text[at:end]), at, end)
        else:
            raise FormulaError(_unexpected(letter), text, at)
        at = end


def _name_end(text: str, at: int) -> int:
    end = at
    while end < len(text) and _is_in_name(text[end], first=end == at):
        end += 1
    while at < end < len(text) and text[end] in PRIMES:
        end += 1
    return end


def _is_in_name(letter: str, first: bool) -> bool:
    category = unicodedata.category(letter)
    if category == "Lm":  # of the modifier letters, only subscripts: xⁿ is a power
        return not first and "SUBSCRIPT" in unicodedata.name(letter, "")
    if category[0] == "L" or letter in "_∆":
        return True
    return not first and (letter in "0123456789₀₁₂₃₄₅₆₇₈₉" or category == "Mn")


def _unexpected(letter: str) -> str:
    if letter in PRIMES:
        return "a prime must follow a name directly, as in x'"
    name = unicodedata.name(letter, f"U+{ord(letter):04X}").lower()
    return _ADVICE.get(letter, f"the character {letter!r} ({name}) has no meaning in a formula")
