import itertools

import pytest
import sympy as sp
from command_line import orbitproof

from orbitproof import exploring
from orbitproof.deriving import derivations


@pytest.fixture
def file(tmp_path):
    def write(acceleration):
        text = f'[symbols]\nk = 2\nx = 1\n"x\'" = 0\n[equations]\n"x\'\'" = "{acceleration}"'
        (tmp_path / "system.toml").write_text(text)
        return tmp_path / "system.toml"

    return write


def test_everything_is_found_for_a_pendulum(file):
    found = derivations(file("-k sin(x)"))
    x, v = found["The system"]["rates"]
    k, tau = sp.Symbol("k", positive=True), sp.Symbol("tau", real=True)
    assert found["Linearisation"]["jacobian"] == sp.Matrix([[0, 1], [-k * sp.cos(x), 0]])
    assert found["first integral"]["integral"] == v**2 / 2 - k * sp.cos(x)
    assert {p.state[x]: p.stable for p in found["Rest points"]["points"]} == {0: True, sp.pi: False}
    assert found["Lie series"]["series"][0].coeff(tau, 3) == -k * v * sp.cos(x) / 6


def test_what_is_not_found_is_said(file):
    done = orbitproof("derive", file("-k x - x' abs(x') + cos(t)"))
    assert done.status == 0
    assert "Found no Jacobi-type integral" in done.out
    assert "Found no rest points" in done.out
    assert "The Lie series" in done.out


def test_rest_points_without_a_closed_form_are_found_for_the_files_values(file):
    points = derivations(file("1 - k x - x^5"))["Rest points"]["points"]
    assert [float(next(iter(p.state.values()))) for p in points] == pytest.approx([0.486389036])


def test_a_slow_method_is_given_up_and_the_rest_still_run(file, monkeypatch):
    def endless(*_, **__):
        for _ in itertools.count():
            pass

    monkeypatch.setattr(exploring, "METHOD_SECONDS", 1)
    monkeypatch.setattr(exploring, "first_integral", endless)
    found = derivations(str(file("-x")))
    assert "Gave up after 1 s" in str(found["first integral"])
    assert found["Lie series"]["series"]
