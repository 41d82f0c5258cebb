"""True claims of every kind, with ways to spoil one by a single error and to rewrite it intact.

Each family is a claim file with one claim, and the key of the formula to spoil. Every number and
term of that formula matters to the claim, by much more than its relaxation allows, so any change of
the formula's value makes the claim false. Python's own parser does the editing and doubles tell
whether the value changed, so the labels owe nothing to the code under test.
"""

import ast
import copy
import math
import random
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

_HILL = """
symbols = { n = [0.5, 2], x = "x0", y = 0, u = 0, v = "v0", x0 = [-1, 1], v0 = [-1, 1] }
equations = { "x'" = "u", "y'" = "v", "u'" = "3 n^2 x + 2 n v", "v'" = "-2 n u" }
"""
_KEPLER = """
symbols = { mu = [1, 2], x = [1, 1.2], y = [0.1, 0.2], u = [-0.1, 0.1], v = [0.9, 1.1] }
define.r = "sqrt(x^2 + y^2)"
equations = { "x'" = "u", "y'" = "v", "u'" = "-mu x/r^3", "v'" = "-mu y/r^3" }
"""
_THROW = """
symbols = { g = [1, 2], w = [3, 4], h = [1, 2], x = "h", v = "w" }
equations = { "x'" = "v", "v'" = "-g" }
"""
_CABLE = """
symbols = { A = [0.01, 0.2], b = [0.2, 1.2], k = [0.01, 0.1], f = [0.001, 0.02] }
equations."X''" = "2 Y' + 3 X + A cos(b) + 12 k X"
equations."Y''" = "-2 X' + A sin(b) - 3 k Y - f"
"""
_ELLIPSE = "symbols = { a = [1, 3], e = [0.1, 0.8], f0 = [0.1, 3], M0 = [0.1, 6] }\n"

FAMILIES = (
    (
        _ELLIPSE + 'claim.left = "cos(5 f0)"',
        "right",
        "16*cos(f0)**5 - 20*cos(f0)**3 + 5*cos(f0)",
    ),
    (
        _ELLIPSE + 'claim.left = "(e sin(f0))^2/(a - a e^2) + (1 + e cos(f0))^2/(a - a e^2)"',
        "right",
        "2*(1 + e*cos(f0))/(a*(1 - e**2)) - 1/a",
    ),
    (
        _ELLIPSE + 'claim = { left = "(1 + e)^4 + 1e-9 sin(f0)", atol = 1e-8 }',
        "right",
        "1 + 4*e + 6*e**2 + 4*e**3 + e**4",
    ),
    (
        _ELLIPSE + 'claim = { left = "(1 - 2 e cos(f0) + e^2)^(-1/2)", small = "e", order = 4 }',
        "right",
        "1 + e*cos(f0) + e**2*(3*cos(f0)**2 - 1)/2 + e**3*(5*cos(f0)**3 - 3*cos(f0))/2",
    ),
    (
        _ELLIPSE + 'claim = { average = "r^3", over = "orbit" }',
        "equals",
        "a**3*(1 + 3*e**2 + 3*e**4/8)",
    ),
    (
        _ELLIPSE + 'claim = { average = "r^(-4)", over = "orbit" }',
        "equals",
        "(1 + e**2/2)/(a**4*(1 - e**2)**(5/2))",
    ),
    (
        _ELLIPSE + 'claim = { average = "exp(e cos(s))", over = "s", small = "e", order = 6 }',
        "equals",
        "1 + e**2/4 + e**4/64",
    ),
    (_HILL, "conserved", "u**2 + v**2 - 3*n**2*x**2"),
    (
        _HILL + "claim.until = 5",
        "solution.x",
        "(4 - 3*cos(n*t))*x0 + 2*(1 - cos(n*t))*v0/n",
    ),
    (_THROW, "conserved", "x - v*t - g*t**2/2"),
    (_KEPLER, "conserved", "x*v**2 - y*u*v - mu*x/sqrt(x**2 + y**2)"),
    (
        _HILL + "claim.until = 5",
        "solution.y",
        "6*(sin(n*t) - n*t)*x0 + (4*sin(n*t) - 3*n*t)*v0/n",
    ),
    (
        """symbols = { h = 0.1, x = "h" }
        equations."x'" = "x^2 - x"
        claim = { until = 2, small = "h", order = 3 }""",
        "solution.x",
        "h*exp(-t) + h**2*(exp(-t) - exp(-2*t))",
    ),
    (
        _HILL + 'claim = { at = "pi/(2 n)", atol = 1e-9 }',
        "state.y",
        "(6 - 3*pi)*x0 + (4 - 3*pi/2)*v0/n",
    ),
    (_THROW + 'claim = { event = "x", until = 20 }', "times", "(w + sqrt(w**2 + 2*g*h))/g"),
    (
        _CABLE + 'claim = { equilibrium.Y = "(A sin(b) - f)/(3 k)", stable = false }',
        "equilibrium.X",
        "-A*cos(b)/(3 + 12*k)",
    ),
    (
        _CABLE + 'claim.equilibrium.X = "-A cos(b)/(3 + 12 k)"',
        "equilibrium.Y",
        "(A*sin(b) - f)/(3*k)",
    ),
)
_FUNCTIONS = {
    name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "cosh", "sinh")
}
# Each keeps the value of {0}, whatever its sign; {1} is a symbol with a positive value.
_REWRITES = (
    "({0})*(sin({1})**2 + cos({1})**2)",
    "({0}) + (1 + {1})**2 - 1 - 2*{1} - {1}**2",
    "({0})*exp({1})*(cosh({1}) - sinh({1}))",
    "(({0})*{1} + ({0}))/({1} + 1)",
    "({0})*sqrt({1}**2)/{1}",
    "({0}) + cos(2*{1}) - 1 + 2*sin({1})**2",
    "(({0}) + 1e20*{1}) - 1e20*{1}",
    "((({0}) + 1)**2 - (({0}) - 1)**2)/4",
)


@dataclass(frozen=True)
class Case:
    """`change` says how the true formula was spoilt, or is "rewrite"."""

    kind: str
    change: str
    formula: str
    document: dict[str, Any]


def cases() -> Iterator[Case]:
    """Every planted error, and for each family as many rewrites."""
    chance = random.Random(1)
    for head, key, formula in FAMILIES:
        tree = ast.parse(formula, mode="eval")
        names = sorted(
            {n.id for n in ast.walk(tree) if isinstance(n, ast.Name)} - {*_FUNCTIONS, "pi"}
        )
        points = [{name: chance.uniform(0.3, 0.7) for name in names} for _ in range(3)]
        seen = [true := _values(tree, points)]
        for change, spoilt in _spoilt(tree):
            values = _values(spoilt, points)
            # A multiple of a conserved quantity is conserved too.
            scale = values[0] / true[0] if values and key == "conserved" else 1
            if values and not any(
                _same(values, other) for other in (*seen, [scale * x for x in true])
            ):
                seen.append(values)
                yield _case(head, key, change, spoilt)
        positive = next(name for name in ("a", "n", "mu", "g", "k", "h") if f"{name} = " in head)
        for _ in seen[1:]:
            rewritten = tree
            for _ in range(chance.choice((1, 2))):
                index = chance.choice(
                    [i for i, node in enumerate(_parts(rewritten)) if not _is_constant(node)]
                )
                text = chance.choice(_REWRITES).format(
                    ast.unparse(_parts(rewritten)[index]), positive
                )
                rewritten = _with(rewritten, index, ast.parse(text, mode="eval").body)
            yield _case(head, key, "rewrite", rewritten)


def _case(head: str, key: str, change: str, tree: ast.Expression) -> Case:
    formula = ast.unparse(tree)
    document = tomllib.loads(head)
    name, _, variable = key.partition(".")
    claim = document.setdefault("claim", {})
    value = [formula] if name == "times" else formula
    claim[name] = claim.get(name, {}) | {variable: value} if variable else value
    kind = {"right": "equality", "equals": "average", "times": "event"}.get(name, name)
    return Case(kind, change, formula, document)


def _parts(tree: ast.Expression) -> list[ast.expr]:
    nodes = (node for node in ast.walk(tree.body) if isinstance(node, ast.expr))
    return [node for node in nodes if getattr(node, "id", None) not in _FUNCTIONS]


def _is_constant(node: ast.expr) -> bool:
    return not any(isinstance(part, ast.Name) for part in ast.walk(node))


def _with(tree: ast.Expression, index: int, new: ast.expr) -> ast.Expression:
    tree = copy.deepcopy(tree)
    old = _parts(tree)[index]

    class Swap(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            return new if node is old else self.generic_visit(node)

    return Swap().visit(tree)


def _spoilt(tree: ast.Expression) -> Iterator[tuple[str, ast.Expression]]:
    parts = _parts(tree)
    exponents = [n.right for n in parts if isinstance(n, ast.BinOp) and isinstance(n.op, ast.Pow)]
    for index, node in enumerate(parts):
        changes: list[tuple[str, ast.expr]] = []
        if isinstance(node, ast.Constant):
            value, is_exponent = node.value, any(node in ast.walk(each) for each in exponents)
            others = (
                (value + 1, value - 1)
                if is_exponent
                else (value + 1, 2 * value, round(1.1 * value, 9))
            )
            changes = [
                ("exponent" if is_exponent else "coefficient", ast.Constant(x)) for x in others
            ]
        elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            flipped = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            doubled = ast.BinOp(ast.Constant(2), ast.Mult(), node.right)
            changes = [
                ("sign", ast.BinOp(node.left, flipped, node.right)),
                ("dropped term", node.left),
                ("coefficient", ast.BinOp(node.left, node.op, doubled)),
            ]
        elif isinstance(node, ast.Call) or index == 0:
            changes = [("sign", ast.UnaryOp(ast.USub(), node))]
        yield from ((change, _with(tree, index, new)) for change, new in changes)


def _values(tree: ast.Expression, points: list[dict[str, float]]) -> list[float] | None:
    code = compile(ast.fix_missing_locations(tree), "formula", "eval")
    try:
        values = [eval(code, {**_FUNCTIONS, "pi": math.pi, **point}) for point in points]
    except (ValueError, ZeroDivisionError):
        return None
    return values if all(isinstance(value, int | float) for value in values) else None


def _same(a: list[float], b: list[float]) -> bool:
    return all(math.isclose(x, y, rel_tol=1e-13) for x, y in zip(a, b, strict=True))
