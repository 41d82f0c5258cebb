"""What the generated source looks like."""

import ast
import subprocess
import sys

import sympy as sp
from compiled_c import build
from typeset_pdf import assert_compiles

from orbitproof.derive.codegen.c import c_module
from orbitproof.derive.codegen.latex import latex_document
from orbitproof.derive.codegen.names import identifier
from orbitproof.derive.codegen.python import python_module
from orbitproof.derive.routine import Routine

x, y, z, mu = sp.symbols("x y z mu")
CUBE = (x**2 + y**2 + z**2) ** sp.Rational(-3, 2)
GRAVITY = Routine(
    "gravity",
    "Two-body acceleration.",
    {x: "position", y: "position", z: "position", mu: "gravitational parameter"},
    {f"a{axis}": -mu * axis * CUBE for axis in (x, y, z)},
)
AWKWARD = 'Ends */ here /* or """ here, \\N 100% & ??/ $x_1$ \\end{document} \x00\u202e\n#x \\'
WORDY = Routine("sin", AWKWARD, {x: AWKWARD * 3, sp.Symbol(AWKWARD): "é θ² 中"}, {AWKWARD: x})


def test_common_parts_are_computed_once_and_the_power_survives():
    source = python_module([GRAVITY], "a test")
    assert source.count("(x**2 + y**2 + z**2) ** -1.5") == 1
    assert source.count("mu *") == 1
    assert "mu: gravitational parameter" in source
    code, header = c_module("kepler", [GRAVITY], "a test")
    assert code.count("pow(x * x + y * y + z * z, -1.5)") == 1
    assert "mu: gravitational parameter" in header


def test_python_runs_without_orbitproof(tmp_path):
    (tmp_path / "kepler.py").write_text(python_module([GRAVITY], "a test"))
    script = "import sys; sys.modules.update(orbitproof=None, sympy=None, scipy=None); "
    script += "import kepler; print(*kepler.gravity(0, 2, 0, 1))"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert list(map(float, output.split())) == [0, -0.25, 0]


def test_lines_are_short():
    many = sp.symbols("long_argument_name_0:12")
    total = sp.sqrt(sum(k * name**3 * sp.sin(name) for k, name in enumerate(many)))
    outputs = {"a_long_name_for_an_output": sp.Piecewise((total, total < many[0]), (-total, True))}
    long = Routine("long", "Words. " * 40, dict.fromkeys(many, "words " * 30), outputs)
    for source in (python_module([long], "a test"), *c_module("long", [long], "a test")):
        assert max(map(len, source.splitlines())) <= 100


def test_text_stays_text_in_python():
    tree = ast.parse(python_module([WORDY], AWKWARD))
    assert "\\N 100% & ??/" in ast.get_docstring(tree)
    assert "\\end{document}" in ast.get_docstring(tree.body[-1])


def test_text_stays_text_in_c(tmp_path):
    for suffix, text in zip("ch", c_module("wordy", [WORDY], AWKWARD), strict=True):
        (tmp_path / f"wordy.{suffix}").write_text(text, "utf-8")
    assert build(tmp_path / "wordy.c", tmp_path).wordy_sin_


def test_text_stays_text_in_latex(tmp_path):
    document = latex_document(AWKWARD, [], [WORDY, GRAVITY], "a test")
    assert document.count(r"\end{document}") == 1
    assert document.count("x^{2} + y^{2} + z^{2}") == 1
    assert_compiles(document, tmp_path)


def test_identifiers_stay_readable():
    names = ["θ'", "x''", r"\Delta v", r"\dot{\omega}", "ẋ", "Ω₁", "2nd"]
    expected = ["theta_dot", "x_ddot", "Delta_v", "omega_dot", "x_dot", "Omega1", "v2nd"]
    assert list(map(identifier, names)) == expected
