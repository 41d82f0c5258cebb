"""The first derivatives of the smooth functions."""

from collections.abc import Sequence

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.graph import Traced, Tracer


def partial_derivatives(
    op: str, value: Traced, args: Sequence[Traced], xp: Tracer
) -> list[tuple[float, Traced]]:
    """For each argument of `value = op(*args)`, the derivative as a number times a node."""
    x = args[0]
    match op:
        case "exp":
            return [(1, value)]
        case "sin":
            return [(1, xp.cos(x))]
        case "cos":
            return [(-1, xp.sin(x))]
        case "tan":
            return [(1, 1 + value**2)]
        case "sinh":
            return [(1, xp.cosh(x))]
        case "cosh":
            return [(1, xp.sinh(x))]
        case "tanh":
            return [(1, 1 - value**2)]
        case "asin" | "acos":
            return [(1 if op == "asin" else -1, ((1 - x) * (1 + x)) ** -0.5)]
        case "atan":
            return [(1, 1 / (1 + x**2))]
        case "asinh":
            return [(1, (1 + x**2) ** -0.5)]
        case "acosh":
            return [(1, ((x - 1) * (x + 1)) ** -0.5)]
        case "atanh":
            return [(1, 1 / ((1 - x) * (1 + x)))]
        case "atan2":
            rise, run = args
            return [(1, run / (rise**2 + run**2)), (-1, rise / (rise**2 + run**2))]
        case "pow":
            return [(1, args[1] * value / x), (1, value * xp.log(x))]
        case "ellipk":
            return [(0.5, (xp.ellipe(x) / (1 - x) - value) / x)]
        case "ellipe":
            return [(0.5, (value - xp.ellipk(x)) / x)]
    raise NumericError(f"{op} has no Taylor series")
