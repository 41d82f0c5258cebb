import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

import orbitproof as op
from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.variational import variational_system

q, p, k, t = sp.symbols("q p k t", real=True)


def test_integrate_gives_the_transition_matrix_of_a_forced_pendulum():
    found = variational_system({q: p, p: -k * sp.sin(q) + sp.cos(t)}, [k])
    system = op.System(found["rates"], parameters=[k], time=t)
    run = op.integrate(system, (0, 3), [1, 0.2, *found["start"]], parameters=[2])

    def end(q0, p0, stiffness):
        def rates(time, y):
            return [y[1], -stiffness * np.sin(y[0]) + np.cos(time)]

        return solve_ivp(rates, (0, 3), [q0, p0], "DOP853", rtol=1e-13, atol=1e-13).y[:, -1]

    point, step = np.array([1, 0.2, 2]), 1e-5
    differences = [(end(*point + d) - end(*point - d)) / (2 * step) for d in step * np.eye(3)]
    matrix = run.y[2:, -1].reshape(2, -1)
    np.testing.assert_allclose(matrix, np.transpose(differences), atol=1e-12 / step)
    assert np.linalg.det(matrix[:, :2]) == pytest.approx(1, abs=1e-13)
    assert found.steps[-1].residual.expand().is_zero_matrix


@pytest.mark.parametrize(("parameters", "message"), [([q], "no state"), ([k, k], "twice")])
def test_bad_parameters_are_named(parameters, message):
    with pytest.raises(DerivationError, match=message):
        variational_system({q: k * q}, parameters)
