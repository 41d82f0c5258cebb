"""The places in a claim's written formulas that a repair may change, and changing them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

import sympy as sp

from orbitproof.claims.claim import ORBIT, Claim
from orbitproof.formulas.formula import Formula, shorthands_in
from orbitproof.formulas.grammar import parse
from orbitproof.formulas.meaning import meaning, number_value
from orbitproof.formulas.syntax import Node

# These say what the claim is about; changing them would make it another claim.
_FIXED = ("until", "at", "event", "average")


@dataclass(frozen=True)
class Site:
    """A number, or the unwritten coefficient 1 of a term, in a claim's formula or in a shorthand.

    `term` is the term whose sign can stand for that of the number.
    """

    key: str
    is_shorthand: bool
    text: str
    node: Node
    term: Node | None
    value: sp.Rational
    is_exponent: bool = False
    is_alone: bool = False

    @property
    def is_decimal(self) -> bool:
        return self.node.kind == "number" and not self.node.label.replace("/", "").isdigit()

    def described(self, value: sp.Rational) -> str:
        term = self.term.children[0] if self.term else self.node
        shown = self.text[term.start : term.end]
        if self.term and value in (0, -self.value):
            return f"{'flip the sign of' if value else 'drop'} {shown}"
        if self.node.kind == "term":
            return f"multiply {shown} by {written(value)}"
        old, new = self.text[self.node.start : self.node.end], written(value, self.is_decimal)
        if self.term and self.term.label == "-" and value < 0:
            old, new = f"-{old}", new.removeprefix("-")
        return f"change {'the exponent ' * self.is_exponent}{old} to {new}"

    def edits(self, value: sp.Rational) -> Iterator[tuple[int, int, str]]:
        """(start, end, new text) for each change that gives it `value`."""
        term, node = self.term, self.node
        if term and value == 0:
            yield term.start, term.end, ""
            return
        if term and value < 0:
            value, start = -value, term.children[0].start
            is_first = (
                not self.text[: term.start].strip(" \t\n")
                or self.text[: term.start].rstrip()[-1] in "([{,*/^"
            )
            signs = ("", "-") if is_first else ("+ ", "- ")
            yield term.start, start, signs[term.label != "-"]
        if value == self.value:
            return
        number = written(value, self.is_decimal)
        is_whole_term = node.kind == "number" and term and len(term.children[0].children) == 1
        number = f"({number})" if (value < 0 or "/" in number) and not is_whole_term else number
        if node.kind == "term":
            start = node.children[0].start
            yield (
                start,
                start,
                f"{number}{'*' if '*' in self.text or self.text[start].isdigit() else ' '}",
            )
        else:
            is_raised = not self.text[node.start].isascii() and "/" not in node.label
            before = "^" if is_raised and self.text[node.start - 1] not in "⁺⁻" else ""
            after = " " if self.text[node.end : node.end + 1] in ("e", "E") else ""
            yield node.start, node.end, f"{before}{number}{after}"


def written(value: sp.Rational, as_decimal: bool = False) -> str:
    if as_decimal and 10**80 % value.q == 0:
        places = next(k for k in range(81) if 10**k % value.q == 0)
        return str(Decimal(f"{value.p * 10**places // value.q}e-{places}")).lower()
    return str(value)


def sites_of(claim: Claim) -> list[Site]:
    """In order of suspicion: the claimed side first, and its shorthands after it."""
    model = claim.model
    formulas = {key: f for key, f in claim.formulas.items() if key not in _FIXED}
    kept = [f for key, f in claim.formulas.items() if key in _FIXED]
    off_limits = {
        *shorthands_in(kept, model.written),
        *model.shared,
        *("ae" if claim.over == ORBIT else ""),
    }
    sites: list[Site] = []
    for key in sorted(formulas, key=lambda key: key == "left"):
        sites += _sites_in(key, False, formulas[key])
        for name in shorthands_in([formulas[key]], model.written):
            sites += [] if name in off_limits else _sites_in(name, True, model.written[name])
    return list(dict.fromkeys(sites))


def _sites_in(key: str, is_shorthand: bool, formula: Formula) -> Iterator[Site]:
    def site(node: Node, term: Node | None, **facts: bool) -> Site:
        value = number_value(node, formula.text) if node.kind == "number" else sp.S.One
        return Site(key, is_shorthand, formula.text, node, term, value, **facts)

    def visit(node: Node, is_exponent: bool) -> Iterator[Site]:
        if node.kind == "number":
            yield site(node, None, is_exponent=is_exponent)
        elif node.kind == "sum":
            for term in node.children:
                facts = {"is_exponent": is_exponent, "is_alone": len(node.children) == 1}
                factors = term.children[0].children
                number = next((factor for factor in factors if factor.kind == "number"), None)
                yield site(number or term, term, **facts)
                for factor in factors:
                    yield from visit(factor, is_exponent) if factor is not number else ()
        else:
            for index, child in enumerate(node.children):
                yield from visit(child, is_exponent or (node.kind == "power" and index == 1))

    return visit(formula.tree, False) if formula.tree else iter(())


def with_knobs(claim: Claim, knobs: Mapping[Site, sp.Symbol]) -> Claim:
    """The claim with a symbol in the place of each site's value."""
    return _rebuilt(claim, {}, knobs)[0]


def with_values(
    claim: Claim, values: Mapping[Site, sp.Rational]
) -> tuple[Claim, dict[tuple[str, bool], Formula]]:
    """The claim as it would be typed with these values, and the formulas that changed."""
    texts = {(site.key, site.is_shorthand): site.text for site in values}
    edits = [(edit, site) for site, value in values.items() for edit in site.edits(value)]
    for (start, end, new), site in sorted(edits, key=lambda pair: pair[0], reverse=True):
        text = texts[site.key, site.is_shorthand]
        before = (
            text[:start]
            if new
            else text[:start].rstrip()
            + " " * text[start - 1 : start].isspace() * (not text[end : end + 1].isspace())
        )
        texts[site.key, site.is_shorthand] = before + new + text[end:]
    rebuilt, formulas = _rebuilt(
        claim, {key: text.strip().removeprefix("+ ") for key, text in texts.items()}, {}
    )
    return rebuilt, {key: formulas[key] for key in texts}


def _rebuilt(
    claim: Claim, texts: Mapping[tuple[str, bool], str], knobs: Mapping[Site, sp.Symbol]
) -> tuple[Claim, dict[tuple[str, bool], Formula]]:
    done: dict[tuple[str, bool], Formula] = {}

    def formula(key: str, is_shorthand: bool) -> Formula:
        if (key, is_shorthand) not in done:
            old = (claim.model.written if is_shorthand else claim.formulas)[key]
            if old.tree is None:
                return old
            scope = {
                name: formula(name, True) if name in claim.model.written else meant
                for name, meant in old.names.items()
            }
            text = texts.get((key, is_shorthand), old.text)
            own = {
                s.node: knob
                for s, knob in knobs.items()
                if (s.key, s.is_shorthand) == (key, is_shorthand)
            }
            done[key, is_shorthand] = meaning(parse(text, scope), text, scope, own)
        return done[key, is_shorthand]

    formulas = {
        key: old if key in _FIXED else formula(key, False) for key, old in claim.formulas.items()
    }
    return replace(claim, formulas=formulas), done
