import math
import pickle

import mpmath
import numpy as np
import pytest
import sympy as sp

import orbitproof as op
from orbitproof.numeric.errors import NumericError

x, y = sp.symbols("x y", real=True)
RANDOM = np.random.default_rng(1)


@pytest.mark.parametrize(
    "shapes", [((), ()), ((0,), ()), ((3,), (1,)), ((5, 1), (7,)), ((70_001,), ())]
)
def test_broadcasting(shapes):
    a, b = (RANDOM.integers(1, 9, shape) for shape in shapes)
    quotient, constant = op.kernel([x, y], [x / y, 2])(a, b)
    np.testing.assert_array_equal(quotient, a / b, strict=True)
    np.testing.assert_array_equal(constant, a / b * 0 + 2, strict=True)


def test_strided_input_and_pickling():
    grid = RANDOM.random((9, 9))
    kernel = pickle.loads(pickle.dumps(op.kernel([x, y], x - y)))
    np.testing.assert_array_equal(kernel(grid.T, grid[::-1, 2])[0], grid.T - grid[::-1, 2])


def test_sine_and_cosine_are_good_to_two_last_places():
    near_zeros = np.array([1, 2, 3, 29, 30, 204551, 600_000]) * (math.pi / 2)
    scales = 10.0 ** RANDOM.uniform(-3, 9, 1500)
    angles = np.concatenate([RANDOM.normal(size=1500) * scales, near_zeros, [1e-300, 1e300]])
    values = op.kernel([x], [sp.sin(x), sp.cos(x)])(angles)
    with mpmath.workdps(30):
        for ours, function in zip(values, (mpmath.sin, mpmath.cos), strict=True):
            truth = np.array([float(function(angle)) for angle in angles])
            np.testing.assert_array_max_ulp(ours, truth, 2)
    assert np.isnan(op.kernel([x], [sp.sin(x), sp.cos(x)])([np.inf, np.nan])).all()


@mpmath.workdps(40)
def test_elliptic_integrals():
    parameters = [-1e6, -3, 0, 1e-20, 0.75, 1 - 1e-15, 1]
    first, second = op.kernel([x], [sp.elliptic_k(x), sp.elliptic_e(x)])(parameters)
    # E is K times a difference, which cancels by the size of K: up to 20.
    np.testing.assert_allclose(first, [float(mpmath.ellipk(m)) for m in parameters], 1e-15)
    np.testing.assert_allclose(second, [float(mpmath.ellipe(m)) for m in parameters], 1e-14)


def test_a_difference_of_equal_products_is_exactly_zero():
    a, b, c, d = sp.symbols("a b c d")
    values = RANDOM.random(99)
    assert not op.kernel([a, b, c, d], a * b - c * d)(values, 0.1, 0.1, values)[0].any()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((1,), "takes 2 arguments"), ((1, 1j), "argument 2"), (([1, 2], [1, 2, 3]), "broadcast")],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(NumericError, match=message):
        op.kernel([x, y], x * y)(*arguments)
