import os
import shutil
import subprocess
import sys

import pytest
from command_line import orbitproof
from compiled_c import build, call
from typeset_pdf import assert_compiles

from orbitproof import generated, generating
from orbitproof.derive.codegen.samples import samples
from orbitproof.studies import derivation_module, derivation_module_names

FOLDER = generating.checkout_folder()
each_module = pytest.mark.parametrize("module", derivation_module_names())


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """A checkout with one derivation module."""
    folder = tmp_path / "generated"
    (tmp_path / "pyproject.toml").touch()
    monkeypatch.setattr(generated, "__file__", str(folder / "__init__.py"))
    monkeypatch.setattr(generating, "derivation_module_names", lambda: ["earth"])
    assert orbitproof("generate").out.count("wrote") == 4
    return folder


def test_the_committed_files_are_fresh():
    assert not (lines := generating.differences(FOLDER)), "\n".join(lines)


def test_they_are_the_same_in_a_new_process_with_another_hash_seed():
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    command = [sys.executable, "-m", "orbitproof", "generate", "--check"]
    done = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True)
    assert done.returncode == 0, done.stdout.decode()


def test_check_shows_the_difference_and_changes_nothing(copy):
    assert orbitproof("generate", "--check") == (0, "generated/ is up to date.\n", "")
    right = (copy / "earth.py").read_text("utf-8")
    (copy / "earth.py").write_text(right + "edited = 1\n", "utf-8")
    (copy / "c" / "earth.h").unlink()

    done = orbitproof("generate", "--check")
    assert done.status == 1
    assert "\n-edited = 1\n" in done.out
    assert "generated/c/earth.h is missing" in done.out
    assert "run `orbitproof generate`" in done.out
    assert not (copy / "c" / "earth.h").exists()

    assert orbitproof("generate").out == "wrote generated/earth.py\nwrote generated/c/earth.h\n"
    assert (copy / "earth.py").read_text("utf-8") == right


def test_a_stray_file_fails_the_check_and_is_not_deleted(copy):
    shutil.copy(copy / "c" / "earth.c", copy / "c" / "old.c")
    assert "generated/c/old.c comes from no derivation" in orbitproof("generate").out
    assert orbitproof("generate", "--check").status == 1


def test_outside_a_checkout_it_says_what_it_needs(copy):
    (copy.parent / "pyproject.toml").unlink()
    done = orbitproof("generate")
    assert done.status == 2
    assert "checkout" in done.err


@each_module
def test_the_c_compiles_and_agrees_with_the_derivation(module, tmp_path):
    library = build(FOLDER / "c" / f"{module}.c", tmp_path)
    for routine in derivation_module(module).routines():
        point, references = next(samples(routine))
        found = call(getattr(library, f"{module}_{routine.name}"), point, len(references))
        for value, reference in zip(found, references, strict=True):
            assert reference.admits(value), routine.name


@each_module
def test_the_latex_compiles(module, tmp_path):
    document = (FOLDER / "latex" / f"{module}.tex").read_text("utf-8")
    assert "U+" not in document, "derive/tex.py lacks a character"
    assert_compiles(document, tmp_path)
