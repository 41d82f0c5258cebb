"""The wheel as a user gets it: built without the links, installed read-only, with no extras."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import orbitproof as op

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ("derive", "generated", "numeric")


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    source, site = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("site")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    for folder in ("orbitproof", *LAYERS):
        ignored = shutil.ignore_patterns("__pycache__", *LAYERS)
        shutil.copytree(ROOT / folder, source / folder, ignore=ignored)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    (wheel,) = (source / "dist").iterdir()
    zipfile.ZipFile(wheel).extractall(site)
    return source, site


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def test_the_wheel_holds_every_file_and_runs_beside_a_users_own_modules(installed, tmp_path):
    source, site = installed
    expected = files_in(source / "orbitproof")
    expected |= {layer / path for layer in map(Path, LAYERS) for path in files_in(source / layer)}
    assert files_in(site / "orbitproof") == expected

    for name in (*LAYERS, "brahe", "dask", "distributed"):
        (tmp_path / f"{name}.py").write_text(f"raise ModuleNotFoundError(name={name!r})")
    environment = os.environ | {"PYTHONPATH": str(site), "PATH": "", "PYTHONDONTWRITEBYTECODE": "1"}

    def run(*arguments):
        command = [sys.executable, "-m", "orbitproof", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)

    audit = run("audit", "hill", "--json")
    assert audit.returncode == 0, audit.stderr
    assert {claim["verdict"] for claim in json.loads(audit.stdout)["claims"]} == {
        "proved",
        "confirmed",
    }
    refusal = run("generate")
    assert refusal.returncode == 2
    assert b"checkout" in refusal.stderr
    assert files_in(site / "orbitproof") == expected


@pytest.mark.parametrize("name", op.__all__)
def test_every_public_name_is_there_and_documented(name):
    assert getattr(op, name).__doc__
    assert f"op.{name}" in (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")
