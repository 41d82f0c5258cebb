"""C99 source with its header. It needs only <math.h>, and its header also serves C++."""

import math
import re
from collections.abc import Sequence

from orbitproof.derive.codegen.constants import folded_spelling
from orbitproof.derive.codegen.lowering import Node
from orbitproof.derive.codegen.names import Names, identifier
from orbitproof.derive.codegen.statements import (
    ATOM,
    COMPARISON,
    LOGIC,
    NOTICE,
    PRODUCT,
    SIGN,
    WIDTH,
    Body,
    Scope,
    Text,
    indented,
    prose,
)
from orbitproof.derive.routine import Routine

# What C99 lacks, or defines otherwise: fmod has the dividend's sign, and fmin hides a NaN.
_HELPERS = {
    "sign": """static double sign(double x)
{
    return x > 0.0 ? 1.0 : x < 0.0 ? -1.0 : x;
}""",
    "minimum": """static double minimum(double a, double b)
{
    return a < b || isnan(a) ? a : b;
}""",
    "maximum": """static double maximum(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}""",
    "mod": """/* The remainder with the divisor's sign. */
static double mod(double x, double divisor)
{
    const double rest = fmod(x, divisor);
    return rest != 0.0 && (rest < 0.0) != (divisor < 0.0) ? rest + divisor : rest;
}""",
    "ellipk": """/* The complete elliptic integral K(m), by the arithmetic-geometric mean. */
static double ellipk(double m)
{
    double a = 1.0, b = sqrt(1.0 - m);
    if (b == 0.0) return INFINITY;
    while (fabs(a - b) > 1e-9 * a) {
        const double mean = 0.5 * (a + b);
        b = sqrt(a * b);
        a = mean;
    }
    return 3.141592653589793 / (a + b);
}""",
    "ellipe": """/* The complete elliptic integral E(m), by the arithmetic-geometric mean. */
static double ellipe(double m)
{
    double a = 1.0, b = sqrt(1.0 - m), weight = 1.0, sum = 1.0 - 0.5 * m;
    if (b == 0.0) return 1.0;
    while (fabs(a - b) > 1e-9 * a) {
        const double mean = 0.5 * (a + b), gap = 0.5 * (a - b);
        sum -= weight * gap * gap;
        weight *= 2.0;
        b = sqrt(a * b);
        a = mean;
    }
    return 3.141592653589793 * sum / (a + b);
}""",
}
_KEYWORDS = """
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept
    const constexpr continue decltype default delete do double else enum explicit export extern
    false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr
    operator or or_eq private protected public register requires restrict return short signed sizeof
    static static_assert struct switch template this thread_local throw true try typedef typeid
    typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
"""
_LIBRARY = """
    sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log sqrt fabs floor pow
    INFINITY NAN NULL HUGE HUGE_VAL HUGE_VALF HUGE_VALL MAXFLOAT DOMAIN SING OVERFLOW UNDERFLOW
    TLOSS PLOSS MATH_ERRNO MATH_ERREXCEPT math_errhandling errno linux unix i386 I complex
    M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2
    FP_NAN FP_INFINITE FP_ZERO FP_SUBNORMAL FP_NORMAL FP_ILOGB0 FP_ILOGBNAN
"""
_RESERVED = (*_KEYWORDS.split(), *_LIBRARY.split(), *_HELPERS, "out")
_CONDITIONS = ("<", "<=", ">", ">=", "&", "|")


def c_module(name: str, routines: Sequence[Routine], origin: str) -> tuple[str, str]:
    """The source and the header of `name`.c, whose functions all start with `name`_."""
    guard = f"ORBITPROOF_{identifier(name).upper()}_H"
    bodies = [_CBody(routine, (*_RESERVED, guard)) for routine in routines]
    names = Names(_RESERVED)
    declarations, definitions = [], []
    for routine, body in zip(routines, bodies, strict=True):
        function = f"{identifier(name)}_{names.claim(routine.name)}"
        signature = _signature(function, body)
        declarations.append(f"{_documentation(routine, body)}\n{signature};")
        definitions.append("\n".join([signature, "{", *indented(body.lines()), "}"]))
    used = {node.op for body in bodies for node in body.nodes}
    notice = _comment(prose(NOTICE.format(origin=origin), WIDTH - 8))
    source = [
        notice,
        f'#include "{name}.h"',
        "#include <math.h>",
        *(code for helper, code in _HELPERS.items() if helper in used),
        *definitions,
    ]
    header = [
        notice,
        f"#ifndef {guard}\n#define {guard}",
        '#ifdef __cplusplus\nextern "C" {\n#endif',
        *declarations,
        "#ifdef __cplusplus\n}\n#endif",
        "#endif",
    ]
    return "\n\n".join(source) + "\n", "\n\n".join(header) + "\n"


def _comment(lines: Sequence[str]) -> str:
    # Parted, so that the text can neither close the comment, open one, nor form a trigraph.
    parted = [re.sub(r"(\*(?=/)|/(?=\*)|\?(?=\?))", r"\1 ", line).rstrip("\\") for line in lines]
    if len(parted) == 1:
        return f"/* {parted[0]} */"
    return "\n".join(["/*", *(f" * {line}".rstrip() for line in parted), " */"])


def _documentation(routine: Routine, body: Body) -> str:
    entries = [
        *zip(body.arguments, routine.arguments.values(), strict=True),
        ("out", f"receives {', '.join(routine.outputs)}"),
    ]
    listed = [line for name, text in entries for line in prose(f"{name}: {text}", WIDTH - 8, "  ")]
    summary = prose(routine.summary, WIDTH - 8)
    return _comment([*summary, "", *listed, "", f"Operations: {body.operations}"])


def _signature(function: str, body: Body) -> str:
    parameters = [f"double {name}" for name in body.arguments]
    parameters.append(f"double out[{max(len(body.outputs), 1)}]")
    if len(line := f"void {function}({', '.join(parameters)})") < WIDTH:
        return line
    return f"void {function}(\n" + ",\n".join(indented(parameters)) + ")"


def _double(value: float) -> Text:
    digits = repr(abs(value)).replace("inf", "INFINITY").replace("nan", "NAN")
    return Text(f"-{digits}", SIGN) if value < 0 else Text(digits)


def _is_small_power(node: Node) -> bool:
    return node.op == "**" and node.args[1].op == "literal" and node.args[1].value in (2, 3, 4)


class _CBody(Body):
    def lines(self) -> list[str]:
        lines, scope = self.block(self.roots, {}, 1, {})
        used = {node.value for node in self.nodes if node.op == "input"}
        unused = [name for i, name in enumerate(self.arguments) if i not in used]
        return [
            *(f"(void){name};" for name in unused + ([] if self.roots else ["out"])),
            *lines,
            *(f"out[{i}] = {scope[root].source};" for i, root in enumerate(self.roots)),
        ]

    def assignment(self, name: str, value: str, node: Node) -> str:
        return f"const {'int' if node.op in _CONDITIONS else 'double'} {name} = {value};"

    def needs_name(self, node: Node, operand: Node) -> bool:
        return _is_small_power(node) and operand is node.args[0]

    def spell(self, node: Node, operands: Sequence[Text]) -> Text:
        if node.op in ("literal", "number"):
            return _double(float(node.value))
        if node.op == "folded":
            return _double(float(folded_spelling(node.value)))
        if node.op == "pi":
            return _double(math.pi)
        if node.op in ("&", "|"):
            sides = (operand.within(COMPARISON) for operand in operands)
            return Text(f" {node.op * 2} ".join(sides), LOGIC)
        if _is_small_power(node):
            return Text(" * ".join([operands[0].within(ATOM)] * int(node.args[1].value)), PRODUCT)
        function = {"**": "pow", "abs": "fabs"}.get(node.op, node.op)
        return Text(f"{function}({', '.join(operand.source for operand in operands)})")

    def choice(self, node: Node, scope: Scope, lines: list[str], depth: int) -> Text:
        name = self.names.temporary()
        lines.append(f"double {name};")
        openings = f"if ({scope[node.args[0]].source}) {{", "} else {"
        for opening, root in zip(openings, node.args[1:], strict=True):
            inner, inside = self.block([root], scope, depth + 1, {})
            lines += [opening, *indented([*inner, f"{name} = {inside[root].source};"])]
        lines.append("}")
        return Text(name)
