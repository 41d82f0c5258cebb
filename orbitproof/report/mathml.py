"""LaTeX as MathML, which browsers typeset with no script and no network."""

import html
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from orbitproof.derive.typeset import pieces

# Links and styles are left out, and text is escaped: the converter does neither.
_ATTRIBUTES = {
    *("accent", "accentunder", "columnalign", "displaystyle", "fence", "form", "linethickness"),
    *("lspace", "mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "scriptlevel"),
    *("class", "stretchy", "width"),
}
_TALL = ("mfrac", "mtable", "munderover", "munder")
_DOTS = {"˙": ".", "¨": ".."}  # as accents, Chromium lets them touch the letter
_OPERATORS = ("+", "-", "=", "\\approx")


def formula(latex: str) -> Markup:
    """A displayed formula, in pieces between which the browser may break the line."""
    try:
        # The empty group makes a leading sign binary, with a space on either side.
        parts = [
            _serialised(convert_to_element("{}" * bool(i and piece.startswith(_OPERATORS)) + piece))
            for i, piece in enumerate(pieces(latex))
        ]
    except Exception:  # noqa: BLE001  (the converter's errors have no common base)
        return Markup('<div class="formula"><code>{}</code></div>').format(latex)
    body = "".join(f'<math displaystyle="true">{part}</math>' for part in parts)
    return Markup(f'<div class="formula">{body}</div>')


def _serialised(element: Element) -> str:
    _polish(element)
    inside = escape(html.unescape(element.text or "")) + Markup("".join(map(_serialised, element)))
    if element.tag == "math":
        return inside
    kept = (f' {key}="{escape(value)}"' for key, value in element.items() if key in _ATTRIBUTES)
    return f"<{element.tag}{''.join(kept)}>{inside}</{element.tag}>"


def _polish(element: Element) -> None:
    """Bring an element nearer to how TeX would set it."""
    text = _text(element)
    if element.tag == "mo" and text.isalpha() and len(text) > 1:
        element.tag = "mi"
    if element.tag == "mi" and len(text) > 1:
        element.set("class", "function")
    if element.tag == "mi" and "Α" <= text <= "Ω":
        element.set("mathvariant", "normal")
    if element.tag == "msup" and _text(element[1]) in tuple("′″‴"):
        element.tag = "mrow"  # mathematical fonts raise the prime themselves
    if element.tag == "mover" and _text(element[1]) in _DOTS:
        element[1].text = _DOTS[_text(element[1])]
    is_tall = any(part.tag in _TALL for part in element.iter())
    for before, child in zip([None, *element], element, strict=False):
        if child.tag == "mo" and _text(child) in tuple("()[]|⟨⟩/"):
            stretchy = child.get("stretchy", "false") if is_tall else "false"
            child.attrib.update(stretchy=stretchy, lspace="0", rspace="0")
        follows_sign = before is None or (
            before.tag == "mo" and _text(before) in tuple("=≈<>≤≥,([")
        )
        if _text(child) in ("−", "±") and follows_sign:
            child.set("form", "prefix")


def _text(element: Element) -> str:
    return html.unescape(element.text or "")
