"""The rules for order and step size, after Jorba and Zou (2005).

A step ends where the last terms of every variable's series fall to the tolerance, relative to that
variable's own size over the step.
"""

import math
import sys

from orbitproof.numeric.taylor.recurrences import Recurrences

DEFAULT_TOLERANCE = 1e-15
TOLERANCES = (1e-18, 1e-2)
# A step is at most this many times the one before. One that shrinks more is computed again.
GROWTH = 4.0
# A run has met a singularity when its step is below this share of the time that has passed.
SHORTEST_STEP = sys.float_info.epsilon / 16
# Round-off in the rates also makes a step's end miss the equations, and no shorter step mends it.
# So the miss allowed grows with each rejection, up to a gross one, and falls back with each step.
LENIENCE_GAIN, LENIENCE_DECAY, GROSS_DEFECT = 1.5, 0.99, 1e-6
# Where the last terms are all zero, they say nothing: the step is then this share of the span.
BLIND_SHARE = 1 / 32
# About the ratio of successive terms at the end of a step, at any order in use.
TERM_RATIO = 1 / 6
_SAFETY = 8
_LOWEST_ORDER = 6
_EXTRA_ORDERS = 5


def log2_tail(tol: float) -> float:
    """Of the size that the last terms may reach."""
    return math.log2(tol / _SAFETY)


def first_defect(tol: float, order: int) -> float:
    """A slope's error is about `order` times its value's; the rest is room for round-off."""
    return 64 * order * max(tol, DEFAULT_TOLERANCE)


def cheapest_order(recurrences: Recurrences, tol: float, sums_per_vector: int) -> int:
    """The order with the fewest operations per unit of time.

    Well above the classical order, steps get so long that their terms cancel, so that is the cap.
    """
    products = sum(1 if left == right else 2 for left, right in recurrences.histories)
    history = products / sums_per_vector
    linear = sum(len(series.terms) for series in recurrences.series.values())
    linear += 4 * len(recurrences.outputs) + 20
    fixed = len(recurrences.at_point.nodes) + 300

    def cost(order: int) -> float:
        operations = fixed + linear * order + history * order**2 / 2
        return float(operations / 2 ** (log2_tail(tol) / (order - 1)))

    classical = math.ceil(1 - math.log(tol) / 2)
    return min(range(_LOWEST_ORDER, classical + _EXTRA_ORDERS + 1), key=cost)
