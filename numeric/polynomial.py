"""Sign changes of a polynomial. Plain loops, which run on mpmath numbers and compile with Numba."""

from typing import Any


def follow_signs(
    polynomial: Any,
    end: Any,
    end_value: Any,
    side: float,
    epsilon: Any,
    scratch: Any,
    roots: Any,
) -> tuple[int, float]:
    """Put the sign changes in [0, end] into `roots`, in order. Gives their count and last sign.

    `polynomial` has the constant first. `side` is the sign so far, or 0 if there has been none.
    `end_value` stands in for the polynomial's own value at `end`, so that the next piece of a
    piecewise function neither repeats a crossing nor skips one. `scratch` and `roots` are at least
    as long as `polynomial`.

    The interval is crossed in pieces, each shown to be free of roots or monotonic.
    """
    degree = len(polynomial) - 1
    count = 0
    zero = end * 0
    left, width = zero, end
    while left < end:
        for k in range(degree + 1):
            scratch[k] = polynomial[k]
        if left > 0:
            for first in range(degree):
                for k in range(degree - 1, first - 1, -1):
                    scratch[k] += left * scratch[k + 1]
        while True:
            width = min(width, end - left)
            # One-sided bounds on the value and on the slope, by Horner's rule on intervals.
            sign = 1 if scratch[0] > 0 else -1
            slope_sign = 1 if degree > 0 and scratch[1] > 0 else -1
            least = least_slope = spread = zero
            for k in range(degree, 0, -1):
                least = min(least, zero) * width + sign * scratch[k]
                least_slope = min(least_slope, zero) * width + slope_sign * k * scratch[k]
                spread = (spread + abs(scratch[k])) * width
            monotonic = least_slope > 0
            if monotonic or min(least, zero) * width + sign * scratch[0] > 0:
                break
            if not (width > epsilon * left and spread > 0):
                break
            if left == 0 and scratch[0] == 0:
                # At a multiple root, the first term that is not zero sets the sign nearby.
                lowest = 1
                while scratch[lowest] == 0:
                    lowest += 1
                rest = zero
                for k in range(degree, lowest, -1):
                    rest = (rest + abs(scratch[k])) * width
                if rest < abs(scratch[lowest]):
                    break
            width /= 2

        right = end if width >= end - left else max(left + width, left * (1 + 2 * epsilon))
        value = end_value
        if right < end:
            value = polynomial[degree]
            for k in range(degree - 1, -1, -1):
                value = value * right + polynomial[k]
        new_side = 1.0 if value > 0 else -1.0 if value < 0 else side
        if value == 0 and monotonic:
            new_side = float(slope_sign)
        if new_side * side < 0 and count < len(roots):
            # Halley's method within a bracket, to a precision relative to the root itself.
            low, high, root = left, right, right
            if scratch[0] * side <= 0:
                root = left
            elif value != 0:
                root = left + (right - left) * (scratch[0] / (scratch[0] - value))
                for _ in range(4096):
                    residual, slope, bend = polynomial[degree], zero, zero
                    for k in range(degree - 1, -1, -1):
                        bend = bend * root + slope
                        slope = slope * root + residual
                        residual = residual * root + polynomial[k]
                    if residual == 0:
                        break
                    if residual * side > 0:
                        low = root
                    else:
                        high = root
                    newton = residual / slope if slope != 0 else end
                    damping = 1 - newton * bend / slope if slope != 0 else zero
                    better = root - newton / damping if damping > 0.5 else root - newton
                    if abs(newton) <= epsilon * root or high - low <= epsilon * high:
                        break
                    inside = low < better < high
                    root = better if inside else (low + high) / 2
                    # Convergence is cubic, so after a step this short nothing is left.
                    if inside and (newton / root) ** 2 + (damping - 1) ** 2 <= epsilon:
                        break
            roots[count] = root
            count += 1
        side = new_side
        left, width = right, 2 * width
    return count, side
