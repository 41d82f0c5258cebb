import math
import runpy

import numpy as np
import pytest
from command_line import orbitproof
from compiled_c import build, call
from scipy.integrate import solve_ivp
from typeset_pdf import assert_compiles

from orbitproof.own_equations import generate

SPRING = """
title = "A spring & its 100% \\\\energy"
[symbols]
k = 8
m = 2
"ω" = "sqrt(k/m)"
height = 0.5
x = "2 height"
"x'" = 0
[define]
energy = "m x'^2/2 + k x^2/2"
[equations]
"x''" = "-ω^2 x"
"""


@pytest.fixture
def write(tmp_path):
    def write(text, name="my spring.toml"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def load(file):
    (path,) = generate(file, "python", file.parent)
    return runpy.run_path(str(path))


def test_the_python_drops_into_solve_ivp(write):
    code = load(write(SPRING))
    options = {"method": "Radau", "jac": code["jacobian"], "rtol": 1e-9, "atol": 1e-9}
    run = solve_ivp(code["rhs"], (0, 1), code["initial_state"](), **options)
    assert run.y[:, -1] == pytest.approx([math.cos(2), -2 * math.sin(2)], abs=1e-7)
    assert code["shorthands"](run.t, *run.y, 8, 2)[0] == pytest.approx(4, abs=1e-6)
    assert code["rhs"](0, np.ones((2, 5))).shape == (2, 5)


def test_a_symbol_given_by_a_formula_follows_the_parameters(write):
    code = load(write(SPRING))
    assert code["jacobian"](0, [1, 0], k=18) == pytest.approx(np.array([[0, 1], [-9, 0]]))
    assert list(code["initial_state"](height=3)) == [6, 0]


def test_a_range_is_not_guessed(write):
    code = load(write(SPRING.replace("m = 2", "m = [1, 2]").replace('"2 height"', "[0, 1]")))
    assert "initial_state" not in code
    assert code["rhs"](0, [1, 0], 4) == pytest.approx([0, -2])
    with pytest.raises(TypeError, match="'m'"):
        code["rhs"](0, [1, 0])


def test_names_that_the_code_itself_uses(write):
    symbols = "[symbols]\ny = 2\nnp = 3\nlambda = 5\nrates = 7\nvalues = 1\n"
    code = load(
        write(symbols + '[equations]\n"values\'" = "y np lambda rates values t"', "numpy.toml")
    )
    assert code["__file__"].endswith("numpy_.py")
    assert code["rhs"](0.5, [2]) == [210]


def test_the_jacobian_of_kinks_matches_differences(write):
    rate = "-abs(x)^3 + sign(x) x^2 + mod(x^2, x + 3) + max(x, 2x) + abs(log(x^2) - sqrt(x + 4))"
    code = load(write(f'[symbols]\nx = 1\n[equations]\n"x\'" = "{rate}"'))
    for x in (-1.7, 0.4, 2.9):
        difference = (code["rhs"](0, [x + 1e-6]) - code["rhs"](0, [x - 1e-6])) / 2e-6
        assert code["jacobian"](0, [x])[0] == pytest.approx(difference, rel=1e-7)


def test_a_value_beyond_doubles_still_gives_a_module(write):
    assert load(write(SPRING.replace("m = 2", 'm = "10^400"')))["rhs"](0, [1, 0])[1] == 0


def test_c(write, tmp_path):
    done = orbitproof("generate", write(SPRING), "--lang", "c", "--out", tmp_path / "code")
    assert (done.status, done.out.count("wrote")) == (0, 2)
    library = build(tmp_path / "code" / "my_spring.c", tmp_path)
    assert call(library.my_spring_rates, [0, 1, 3, 8, 2], 2) == pytest.approx((3, -4))
    assert call(library.my_spring_jacobian_entries, [0, 1, 3, 8, 2], 4) == (0, 1, -4, 0)


def test_latex(write, tmp_path):
    (path,) = generate(write(SPRING), "latex", tmp_path)
    assert r"\frac{k x}{m}" in path.read_text("utf-8")
    assert_compiles(path.read_text("utf-8"), tmp_path)


def test_only_generated_files_are_replaced(write, tmp_path):
    file, own = write(SPRING), write("my work", "my_spring.h")
    done = orbitproof("generate", file, "--lang", "c", "--out", tmp_path)
    assert (done.status, own.read_text()) == (2, "my work")
    assert "my_spring.h exists" in done.err
    assert not (tmp_path / "my_spring.c").exists()
    own.unlink()
    for language in ("c", "python", "latex"):
        assert generate(file, language, tmp_path) == generate(file, language, tmp_path)


def test_a_file_without_equations(write):
    file = write("[symbols]\na = 2\n")
    assert "nothing to generate" in orbitproof("generate", file).err
    assert "nothing to derive" in orbitproof("derive", file).err
    assert load(write('[symbols]\na = 2\n[define]\nb = "a^2"'))["shorthands"](0, 3) == (9,)
