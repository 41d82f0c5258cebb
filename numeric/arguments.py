"""Checks of what callers hand to the kernels and integrators."""

import math
from typing import Any

import numpy as np

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array


def real_array(value: Any, name: str) -> Array:
    """`value` as an array of doubles. Complex numbers and text are refused, never converted."""
    try:
        array = np.asarray(value)
        if array.dtype.kind in "biuf":
            return array.astype(float, copy=False)
        if array.dtype.kind == "O":
            return np.array([item.__float__() for item in array.flat]).reshape(array.shape)
    except (AttributeError, OverflowError, TypeError, ValueError):
        pass
    raise NumericError(f"{name} must hold real numbers only")


def finite_vector(value: Any, length: int, name: str) -> Array:
    array = np.atleast_1d(real_array(value, name))
    if array.shape != (length,):
        found = len(array) if array.ndim == 1 else f"an array of shape {array.shape}"
        raise NumericError(f"{name} needs {length} value{'s' * (length != 1)}, not {found}")
    if not np.isfinite(array).all():
        position = int(np.argmin(np.isfinite(array)))
        raise NumericError(f"{name}[{position}] is {array[position]}: it must be finite")
    return array


def checked_tolerance(tol: float, bounds: tuple[float, float]) -> float:
    low, high = bounds
    if not (isinstance(tol, int | float) and low <= tol <= high):
        raise NumericError(f"tol must be a number from {low} to {high}, not {tol!r}")
    return float(tol)


def time_span(span: Any) -> tuple[float, float]:
    """The start and the end. The end may be infinite, for a run that an event ends."""
    times = real_array(span, "the time span")
    if times.shape != (2,) or not math.isfinite(times[0]) or math.isnan(times[1]):
        raise NumericError(f"the time span must be (start, end) with a finite start, not {span!r}")
    return float(times[0]), float(times[1])


def output_times(t_eval: Any, start: float, end: float) -> Array:
    times = np.array(real_array(t_eval, "t_eval"), ndmin=1)
    if times.ndim != 1:
        raise NumericError(f"t_eval must be one-dimensional, not of shape {times.shape}")
    outside = times[~((min(start, end) <= times) & (times <= max(start, end)))]
    if outside.size:
        raise NumericError(f"t_eval has {outside[0]}, outside the time span {start} to {end}")
    if (np.diff(times if start <= end else -times) < 0).any():
        raise NumericError(f"t_eval must be sorted from {start} towards {end}")
    return times
