"""Python source: straight-line functions over an array namespace, NumPy's by default."""

import keyword
from collections.abc import Sequence
from importlib import resources

from orbitproof.derive.codegen.constants import folded_spelling
from orbitproof.derive.codegen.lowering import Node
from orbitproof.derive.codegen.names import Names
from orbitproof.derive.codegen.statements import (
    ATOM,
    LOGIC,
    NOTICE,
    POWER,
    SIGN,
    WIDTH,
    Body,
    Scope,
    Text,
    indented,
    prose,
)
from orbitproof.derive.routine import Routine

RESERVED = (*keyword.kwlist, "xp", "tuple", "Any")
_MODULE_NAMES = (
    *("np", "NUMPY", "Callable", "SimpleNamespace"),
    *("all", "float", "getattr", "int", "isinstance", "map", "str"),
)


def python_module(routines: Sequence[Routine], origin: str) -> str:
    """A module that needs only NumPy, and SciPy if it has elliptic integrals."""
    template = resources.files(__package__).joinpath("numpy_namespace.py").read_text("utf-8")
    namespace = template.split('"""\n', 1)[1].strip()
    heading = "\n".join(docstring(prose(_escaped(NOTICE.format(origin=origin)), WIDTH - 8)))
    functions = map(_function, routines, function_names(routines))
    return "\n\n\n".join([f"{heading}\n\n{namespace}", *functions]) + "\n"


def function_names(routines: Sequence[Routine]) -> list[str]:
    names = Names((*RESERVED, *_MODULE_NAMES))
    return [names.claim(routine.name) for routine in routines]


def docstring(lines: Sequence[str]) -> list[str]:
    first, *rest = lines
    return [f'"""{first}', *rest, '"""'] if rest else [f'"""{first}"""']


def described(names: Sequence[str], meanings: Sequence[str]) -> list[str]:
    """A docstring's indented list of names with their meanings."""
    entries = (f"{name}: {meaning}" for name, meaning in zip(names, meanings, strict=True))
    return indented(line for entry in entries for line in _paragraph(entry, "    "))


def bracketed(before: str, items: Sequence[str], after: str, depth: int) -> list[str]:
    """A list in brackets: on one line if it fits, and otherwise an item a line."""
    line = f"{before}{', '.join(items)}{after}"
    if len(line) + 4 * depth <= WIDTH:
        return [line]
    return [before, *indented(f"{item}," for item in items), after]


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', "'")


def _paragraph(text: str, hanging: str = "") -> list[str]:
    # Escaped after wrapping, so that no line ends in half of an escape.
    return [_escaped(line) for line in prose(text, WIDTH - 16, hanging)]


def _function(routine: Routine, name: str) -> str:
    body = _PythonBody(routine, RESERVED)
    parameters = [*(f"{argument}: Any" for argument in body.arguments), "*", "xp: Any = NUMPY"]
    about = _paragraph(routine.summary) or [name]
    if body.arguments:
        about += ["", "Args:", *described(body.arguments, list(routine.arguments.values()))]
    about += ["", "Returns:", *indented(_paragraph(f"The tuple of {', '.join(body.outputs)}."))]
    about += ["", f"Operations: {body.operations}"]
    signature = bracketed(f"def {name}(", parameters, ") -> tuple[Any, ...]:", 0)
    return "\n".join([*signature, *indented([*docstring(about), *body.lines()])])


def _tuple(before: str, items: Sequence[str]) -> list[str]:
    return bracketed(f"{before}(", items, ",)" if len(items) == 1 else ")", 1)


class _PythonBody(Body):
    def lines(self) -> list[str]:
        wanted = dict(reversed(list(zip(self.roots, self.outputs, strict=True))))
        lines, scope = self.block(self.roots, {}, 1, wanted)
        for root, output in zip(self.roots, self.outputs, strict=True):
            if scope[root].source != output:
                lines.append(f"{output} = {scope[root].source}")
        if not self.arguments:
            return [*lines, *_tuple("return ", self.outputs)]
        results = self.names.claim("results")
        return [
            *self.conversion(),
            *lines,
            *_tuple(f"{results} = ", self.outputs),
            f"return tuple(xp.outputs({results}, {self.arguments[0]}))",
        ]

    def conversion(self) -> list[str]:
        listed = ", ".join(self.arguments)
        targets = listed if len(self.arguments) > 1 else f"({listed},)"
        if len(line := f"{targets} = xp.inputs({listed})") + 4 <= WIDTH:
            return [line]
        given = self.names.claim("given")
        return [
            *bracketed(f"{given} = xp.inputs(", self.arguments, ")", 1),
            *(
                [f"{targets} = {given}"]
                if len(targets) + len(given) + 7 <= WIDTH
                else ["(", *indented(f"{name}," for name in self.arguments), f") = {given}"]
            ),
        ]

    def assignment(self, name: str, value: str, node: Node) -> str:
        return f"{name} = {value}"

    def spell(self, node: Node, operands: Sequence[Text]) -> Text:
        if node.op == "literal":
            return Text(repr(node.value).replace("e+", "e"), SIGN if node.value < 0 else ATOM)
        if node.op in ("number", "folded"):
            value = folded_spelling(node.value) if node.op == "folded" else node.value
            return Text(f"xp.number({value!r})".replace("'", '"'))
        if node.op == "pi":
            return Text("xp.pi")
        if node.op == "**":
            base, exponent = operands[0].within(ATOM), operands[1].within(SIGN)
            is_simple = not any(mark in base + exponent for mark in "( *")
            return Text(f"{base}**{exponent}" if is_simple else f"{base} ** {exponent}", POWER)
        if node.op in ("&", "|"):
            return Text(f" {node.op} ".join(operand.within(ATOM) for operand in operands), LOGIC)
        return Text(f"xp.{node.op}({', '.join(operand.source for operand in operands)})")

    def choice(self, node: Node, scope: Scope, lines: list[str], depth: int) -> Text:
        condition = scope[node.args[0]].source
        if len(condition) > 24:
            lines.append(f"{(name := self.names.temporary())} = {condition}")
            condition = name
        branches = []
        for root in node.args[1:]:
            inner, inside = self.block([root], scope, depth + 1, {})
            value = inside[root].source
            if inner and inner[-1].startswith(f"{value} = "):
                value = inner.pop().removeprefix(f"{value} = ")
            if inner or len(value) > 18:
                name = self.names.temporary()
                blank = [""] if lines[-1:] != [""] else []
                lines += [
                    *blank,
                    f"def {name}() -> Any:",
                    *indented([*inner, f"return {value}"]),
                    "",
                ]
                branches.append(name)
            else:
                branches.append(f"lambda: {value}")
        return Text(f"xp.where({condition}, {', '.join(branches)})")
