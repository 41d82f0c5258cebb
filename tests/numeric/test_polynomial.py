import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.numeric.polynomial import follow_signs


def sign_changes(coefficients, end_value, side, roots):
    return follow_signs(coefficients, 1.0, end_value, side, 2.0**-52, coefficients.copy(), roots)


@given(st.lists(st.integers(-4, 20), min_size=1, max_size=7))
def test_every_root_of_odd_multiplicity_is_found(sixteenths):
    simple = sorted(set(sixteenths))
    coefficients = np.polynomial.polynomial.polyfromroots(np.array(simple) / 16)
    roots = np.empty(len(coefficients))
    count, _ = sign_changes(coefficients, coefficients.sum(), np.sign(coefficients[0]), roots)
    # Seven roots a sixteenth apart have a condition number near 1e7.
    np.testing.assert_allclose(roots[:count], [n / 16 for n in simple if 0 < n <= 16], atol=1e-8)


def test_a_triple_root_is_an_odd_number_of_changes_nearby():
    coefficients = np.polynomial.polynomial.polyfromroots([0.3] * 3)
    roots = np.empty(4)
    count, side = sign_changes(coefficients, coefficients.sum(), -1.0, roots)
    assert (count, side) == (1, 1)
    assert abs(roots[0] - 0.3) < np.finfo(float).eps ** (1 / 3)


def test_a_crossing_between_two_pieces_is_found_once():
    roots = np.empty(2)
    assert sign_changes(np.array([-1, 1 - 1e-16]), 1e-17, -1.0, roots) == (1, 1)
    assert sign_changes(np.array([1e-17, 1]), 1.0, 1.0, roots) == (0, 1)
