import numpy as np
import pytest
import sympy as sp

import orbitproof as op
from orbitproof.errors import USER_ERRORS

q, p, k, wall = sp.symbols("q p k wall")
SPRING = op.System({q: p, p: -k * q}, parameters=[k, wall])
BLOW_UP = op.System({q: q**2})


def test_starts_and_parameters_broadcast():
    amplitude, stiffness = np.array([1.0, 2.0, 3.0]), np.array([[1.0], [4.0]])
    starts = np.column_stack([amplitude, np.zeros(3)])
    result = op.sweep(SPRING, (0, -7), starts, parameters={k: stiffness, wall: 9}, events=q - wall)
    assert result.y_end.shape == (2, 3, 2)
    assert result.y_end[..., 0] == pytest.approx(amplitude * np.cos(7 * stiffness**0.5), abs=1e-13)
    assert (result.outcome == op.Outcome.FINISHED).all()
    assert (result.t_end == -7).all()
    assert (result.stopped_by == -1).all()
    assert repr(result) == "<SweepResult of shape (2, 3), finished: 6>"


def test_no_graze_inside_a_step_is_missed():
    depth = np.geomspace(1e-12, 1e-2, 41)
    walls = 1 + np.array([-depth, depth])
    result = op.sweep(SPRING, (0, 3), [0, 1], parameters={k: 1, wall: walls}, events=[q - wall])
    assert (result.outcome[0] == op.Outcome.EVENT).all()
    assert (result.outcome[1] == op.Outcome.FINISHED).all()
    # An error in q moves the crossing by that error over the slope there.
    assert (abs(result.t_end[0] - np.arcsin(walls[0])) < 4e-15 / np.sqrt(depth)).all()


def test_the_first_event_in_its_direction_ends_a_member():
    events = [op.Event(q, terminal=True, direction=1), q - wall]
    result = op.sweep(SPRING, (0, np.inf), [1, 0], parameters=[[1, -0.5], [1, 2]], events=events)
    assert result.stopped_by.tolist() == [1, 0]
    assert result.t_end == pytest.approx([2 * np.pi / 3, 3 * np.pi / 2], abs=1e-14)


def test_a_member_that_fails_is_marked_and_disturbs_no_other():
    good = np.linspace(-1, 0.4, 9)
    mixed = np.insert(good, [2, 5], [np.nan, 1.0])
    alone, together = (op.sweep(BLOW_UP, (0, 2), starts[:, None]) for starts in (good, mixed))
    assert list(together.outcome[~together.success]) == ["undefined", "singularity"]
    assert together.t_end[6] == pytest.approx(1, abs=1e-12)
    assert together.y_end[together.success].tobytes() == alone.y_end.tobytes()
    assert alone.y_end[:, 0] == pytest.approx(good / (1 - 2 * good), rel=1e-14)


def test_one_member_and_none():
    assert op.sweep(BLOW_UP, (0, 0.5), [1]).y_end == pytest.approx([2], rel=1e-14)
    assert op.sweep(BLOW_UP, (0, 0.5), [1], max_steps=1).outcome == op.Outcome.STEP_LIMIT
    assert op.sweep(BLOW_UP, (0, 1), np.empty((0, 1))).y_end.shape == (0, 1)


def test_a_checkpoint_serves_only_the_same_equations(tmp_path):
    starts = np.linspace(-1, 0, 100)[:, None]
    first = op.sweep(BLOW_UP, (0, 1), starts, checkpoint=tmp_path)
    saved = {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()}
    again = op.sweep(op.System({q: q**2}), (0.0, 1.0), starts, checkpoint=str(tmp_path))
    assert again.y_end.tobytes() == first.y_end.tobytes()
    assert {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()} == saved
    other = op.sweep(op.System({q: 2 * q**2}), (0, 1), starts, checkpoint=tmp_path)
    assert other.y_end == pytest.approx(starts / (1 - 2 * starts), rel=1e-14)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"starts": np.zeros((2, 5))}, "last axis of starts must have length 2"),
        ({"starts": [[1, 0], [1]]}, "real numbers"),
        ({"starts": [1j, 0]}, "real numbers"),
        ({"parameters": ()}, "last axis of parameters"),
        ({"parameters": {k: 1}}, "values are needed"),
        ({"starts": np.zeros((3, 2)), "parameters": np.ones((4, 2))}, "must broadcast"),
        ({"starts": np.broadcast_to([1, 0], (10**8, 10**8, 2))}, "do not fit in memory"),
        ({"events": [op.Event(q)]}, "terminal=True"),
        ({"span": (0, np.nan)}, "time span"),
        ({"max_steps": 0}, "max_steps"),
        ({"system": {q: p}}, "takes a System"),
        ({"checkpoint": __file__}, "must be a folder"),
    ],
)
def test_bad_input(change, words):
    arguments = {"system": SPRING, "span": (0, 1), "starts": [1, 0], "parameters": [1, 2]}
    with pytest.raises(USER_ERRORS, match=words):
        op.sweep(**arguments | change)
