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
    *("stretchy", "width"),
}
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
    children = [_serialised(child) for child in element]
    if element.tag == "math":
        return "".join(children)
    text = html.unescape(element.text or "")
    tag, attributes = element.tag, dict(element.attrib)
    if tag == "mo" and text.isalpha() and len(text) > 1:
        tag, attributes = "mi", {}
    if tag == "mo" and text in ("(", ")", "[", "]", "|", "⟨", "⟩", "/"):
        attributes.setdefault("stretchy", "false")
        attributes |= {"lspace": "0", "rspace": "0"}
    if tag == "mi" and "Α" <= text <= "Ω":
        attributes.setdefault("mathvariant", "normal")
    if tag == "mover" and element[-1].tag == "mo":
        attributes["accent"] = "true"
    kept = "".join(
        f' {key}="{escape(value)}"' for key, value in attributes.items() if key in _ATTRIBUTES
    )
    if tag == "mi" and len(text) > 1:
        kept += ' class="function"'
    return f"<{tag}{kept}>{escape(text)}{''.join(children)}</{tag}>"
