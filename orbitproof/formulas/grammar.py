"""The grammar of formulas, by recursive descent.

sum     = ["+" | "-"] product {("+" | "-") product}
product = signed {["*" | "/"] signed}         but no juxtaposition after a division
signed  = ("+" | "-") signed | power
power   = atom ["^" signed]
atom    = number | name | function ["^" number] "(" sum {"," sum} ")" | "√" power | "(" sum ")"
"""

from collections.abc import Collection
from dataclasses import replace

from orbitproof.formulas.functions import FUNCTIONS, PI, arguments_wanted
from orbitproof.formulas.suggestions import unknown_name
from orbitproof.formulas.syntax import FormulaError, Node
from orbitproof.formulas.tokens import Token, tokens

MAX_NESTING = 40
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_SIGNS = ("+", "-")


def parse(text: str, declared: Collection[str]) -> Node:
    """The tree of `text`. A `declared` name is never a function."""
    return _Parser(text, declared).formula()


class _Parser:
    def __init__(self, text: str, declared: Collection[str]) -> None:
        self.text, self.declared = text, declared
        self.tokens = tokens(text, declared)
        self.at = 0
        self.depth = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    @property
    def last(self) -> Token:
        return self.tokens[self.at - 1]

    def take(self) -> Token:
        self.at += 1
        return self.last

    def error(self, problem: str, token: Token | Node) -> FormulaError:
        return FormulaError(problem, self.text, token.start, token.end)

    def formula(self) -> Node:
        if len(self.tokens) == 1:
            raise self.error("the formula is empty", self.next)
        tree = self.sum()
        if self.next.kind != "end":
            raise self.stray()
        return tree

    def stray(self) -> FormulaError:
        if self.next.text == ",":
            problem = "a comma belongs between a function's arguments; decimals take a point"
            return self.error(problem, self.next)
        return self.error(f"unbalanced bracket: this {self.next.text!r} closes nothing", self.next)

    def sum(self) -> Node:
        terms: list[Node] = []
        while not terms or self.next.text in _SIGNS:
            start = self.next.start
            sign = self.take().text if self.next.text in _SIGNS else ""
            terms.append(Node("term", start, (product := self.product()).end, sign, (product,)))
        return Node("sum", terms[0].start, terms[-1].end, children=tuple(terms))

    def product(self) -> Node:
        factors = [self.signed()]
        while True:
            token = self.next
            if token.text == "/":
                self.take()
                factors.append(
                    Node("divisor", token.start, (d := self.signed()).end, children=(d,))
                )
            elif token.text == "*":
                self.take()
                factors.append(self.signed())
            elif self.starts_atom():
                self.check_juxtaposition(factors[-1])
                factors.append(self.signed())
            else:
                return Node("product", factors[0].start, factors[-1].end, children=tuple(factors))

    def starts_atom(self) -> bool:
        return self.next.kind in ("number", "name") or self.next.text in (*_CLOSERS, "√")

    def check_juxtaposition(self, before: Node) -> None:
        if before.kind == "divisor":
            problem = "a/b c is ambiguous: write a/(b c) or (a/b) c"
            raise FormulaError(problem, self.text, before.start, self.next.end)
        touching = self.last.end == self.next.start
        if self.next.kind == self.last.kind == "number" and (before.kind != "power" or touching):
            raise self.error(
                "two numbers in a row: join them, or put an operator between", self.next
            )

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.error(f"a formula may nest at most {MAX_NESTING} levels deep", self.next)
        if self.next.text in _SIGNS:
            sign, operand = self.take(), self.signed()
            product = Node("product", operand.start, operand.end, children=(operand,))
            term = Node("term", sign.start, operand.end, sign.text, (product,))
            node = Node("sum", sign.start, operand.end, "unbracketed", (term,))
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> Node:
        base = self.atom()
        if self.next.text != "^":
            return base
        if (
            self.take().raised
            and self.tokens[self.at + 1 + (self.next.kind != "number")].text == "^"
        ):
            raise self.error("a power of a superscript is ambiguous; use brackets", self.next)
        exponent = self.signed()
        return Node("power", base.start, exponent.end, children=(base, exponent))

    def atom(self) -> Node:
        if not self.starts_atom():
            where = "at the end" if self.next.kind == "end" else f"before {self.next.text!r}"
            raise self.error(f"a number, name or bracket is missing {where}", self.next)
        token = self.take()
        if token.kind == "number":
            return Node("number", token.start, token.end, token.text)
        if token.text == "√":
            return self.root(token)
        if token.kind == "operator":
            (inside,) = self.bracketed(token, several=False)
            return replace(inside, start=token.start, end=self.last.end, label="bracketed")
        if token.text in FUNCTIONS and token.text not in self.declared:
            return self.call(token)
        if token.text not in self.declared and token.text not in PI:
            raise self.error(unknown_name(token.text, self.declared, self.next.text == "("), token)
        return Node("name", token.start, token.end, token.text)

    def root(self, sign: Token) -> Node:
        bracketed = self.next.text in _CLOSERS
        radicand = self.atom() if bracketed else self.signed()
        if not bracketed and self.starts_atom() and self.next.start == self.last.end:
            raise self.error("it is unclear how far this root reaches; use brackets", sign)
        return Node("call", sign.start, radicand.end, "sqrt", (radicand,))

    def call(self, name: Token) -> Node:
        exponent = None
        if self.next.text == "^":
            self.take()
            if not self.next.text.isdigit():
                problem = f"this could be an inverse or a power; write a{name.text} or (...)^n"
                raise self.error(problem, self.next)
            exponent = self.atom()
        if self.next.text not in _CLOSERS:
            raise self.error(f"{name.text} needs its argument in brackets: {name.text}(...)", name)
        arguments = self.bracketed(self.take(), several=True)
        call = Node("call", name.start, self.last.end, name.text, tuple(arguments))
        if wanted := arguments_wanted(FUNCTIONS[name.text], len(arguments)):
            raise self.error(f"{name.text} takes {wanted}, not {len(arguments)}", call)
        return Node("power", call.start, call.end, children=(call, exponent)) if exponent else call

    def bracketed(self, opener: Token, several: bool) -> list[Node]:
        parts = [self.sum()]
        while several and self.next.text == ",":
            self.take()
            parts.append(self.sum())
        if self.next.text == ",":
            raise self.stray()
        if self.next.text != _CLOSERS[opener.text]:
            fate = (
                "is never closed" if self.next.kind == "end" else f"is closed by {self.next.text!r}"
            )
            raise self.error(f"unbalanced bracket: this {opener.text!r} {fate}", opener)
        self.take()
        return parts
