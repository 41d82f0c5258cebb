import json
from pathlib import Path

import numpy as np
import pytest

from orbitproof.generated.tandem import NUMPY
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.studies.tandem.fields import Thrust, formation_field
from orbitproof.studies.tandem.formation import LENGTH, Formation

# From heyoka in 80-bit arithmetic; the file says how.
REFERENCE = json.loads(Path(__file__).with_name("tandem-j2.json").read_text())


def test_the_standard_case_starts_where_the_reference_does():
    assert Formation().start().ravel() == pytest.approx(REFERENCE["start"], abs=1e-15)


def test_the_reference_pair_ends_within_two_centimetres():
    parameters = [REFERENCE["thrust"], REFERENCE["thrust"], REFERENCE["j2"]]
    field = formation_field(Thrust(), oblate=True)
    run = integrate(field, (0, 1e5), REFERENCE["start"], parameters=parameters)
    miss = run.y_end - REFERENCE["state_at_time"]["100000"]
    assert np.linalg.norm(miss[:3] - miss[6:9]) * LENGTH < 0.02


def accelerations(thrust, positions, parameters):
    y = np.hstack([positions, np.zeros_like(positions)]).ravel()
    return np.reshape(thrust.accelerations(list(y), parameters, NUMPY), (-1, 3))


def test_a_sum_of_laws_gives_the_gradient_of_its_perturbing_function():
    positions = np.array([[0.3, -0.2, 0.5], [0.1, 0.4, -0.3]])

    def function(first):
        apart = np.linalg.norm(first - positions[1])
        return 2 * apart + 3 / apart + 0.5 * apart**2.5

    gradient = [
        (function(positions[0] + h) - function(positions[0] - h)) / 2e-6 for h in 1e-6 * np.eye(3)
    ]
    found = accelerations(Thrust(2, (1, -1, 2.5)), positions, [2, 3, 0.5, 0, 0, 0])
    assert found[0] == pytest.approx(gradient, abs=1e-8)
    assert not found[1].any()


def test_a_cluster_thrusts_away_from_the_mean_direction_whatever_the_distances():
    positions = np.array([[0.0, 0, 0], [5, 0, 0], [0, 0.1, 0]])
    found = accelerations(Thrust(3), positions, [2, 2, 2])
    assert found[0] == pytest.approx([-(2**0.5), -(2**0.5), 0])
    assert np.linalg.norm(found, axis=1) == pytest.approx(2)


def test_noise_turns_the_thrust_and_keeps_its_size():
    positions = np.array([[7.0, 0, 0], [0, 0, 0]])
    found = accelerations(Thrust(noisy=True), positions, [5, 5, 0, 0.75, 0, 0, 0, 0])
    assert found == pytest.approx(np.array([[4, 3, 0], [-5, 0, 0]]))
