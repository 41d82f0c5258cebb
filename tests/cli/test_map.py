import json
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from command_line import orbitproof

import orbitproof as op

FIRST_CASE = ("--mu", "1e-8", "--radius", "1e-3")
MASSES = ("--primary-mass", "6.4171e23 kg", "--secondary-mass", "1.0659e13 t")
PHOBOS = (*MASSES, "--distance", "9376 km", "--radius", "11.1 km")


def values(*arguments):
    done = orbitproof("map", *arguments, "--json")
    assert done.status == 0, done.err
    return json.loads(done.out)["values"]


def test_the_file_has_the_documented_arrays(tmp_path):
    found = values(*FIRST_CASE, "--grid", 18, "--speed-max", 9, "--out", tmp_path / "a.npz")
    with np.load(tmp_path / "a.npz") as saved:
        assert saved["format"] == 1
        assert saved["distance"][[0, -1]] == pytest.approx([1.25, 9.75])
        assert saved["speed"][[0, -1]] == pytest.approx([0.25, 8.75])
        assert saved["fate"][0, 0] == 1
        assert (saved["time"][saved["fate"] == 0] == 50).sum() == found["survives"] > 0
        assert ((saved["mean_distance"] > 1) & (saved["mean_distance"] < 10)).all()


def test_phobos_by_masses_and_by_name():
    found = values(*PHOBOS, "--grid", 20, "--until", "1 day", "--speed-max", "20 m/s")
    assert found["mu"] == pytest.approx(1.661e-8, rel=1e-3)
    assert 2 * np.pi * found["time_unit"] / 3600 == pytest.approx(7.654, rel=1e-3)  # its period
    assert found["duration"] == pytest.approx(86400)
    assert found["speed_max"] * found["speed_unit"] == pytest.approx(20)
    named = values("--system", "phobos", "--grid", 20, "--until", "1 day", "--speed-max", "20 m/s")
    assert named == pytest.approx(found)


@pytest.mark.parametrize("kappa", [0.01, 10, 1e4])
def test_the_default_speeds_take_in_every_survivor(kappa):
    default = op.stability_map(kappa=kappa, grid=1).speed_max
    wider = op.stability_map(kappa=kappa, grid=60, speed_max=1.5 * default)
    assert default / 2 < wider.speed[wider.survivors.any(axis=1)].max() < default


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("body", [PHOBOS, ("--mu", 0, "--radius", 1e-3, "--speed-max", 0.01)])
def test_table_and_plot(tmp_path, body):
    files = ("--out", tmp_path / "a.csv", "--plot", tmp_path / "a.png")
    done = orbitproof("map", *body, "--grid", 6, "--until", "2 orbits", *files)
    assert "Few or no cells survive" in done.out
    assert np.loadtxt(tmp_path / "a.csv", delimiter=",", skiprows=1).shape == (36, 5)
    assert {path.name for path in tmp_path.iterdir()} == {"a.csv", "a.png"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((), "just one way"),
        (("--mu", 1e-8), "just one way"),
        ((*FIRST_CASE, "--system", "phobos"), "just one way"),
        (("--system", "io"), "phobos or deimos"),
        (("--mu", 0.6, "--radius", 1e-3), "mu must be at most 0.5"),
        (("--mu", "nan", "--radius", 1e-3), "mu must"),
        (("--mu", 1e-8, "--radius", 0), "must be above 0"),
        (("--mu", 1e-8, "--radius", 0.2), "reach the primary"),
        (("--mu", 1e-8, "--radius", 1e-200), "too small"),
        (("--mu", 1e-8, "--radius", "11 km"), "pure number"),
        ((*MASSES, "--distance", "9376", "--radius", "11 km"), "distance needs a unit"),
        ((*MASSES, "--distance", "9376 km", "--radius", "11"), "radius needs a unit"),
        ((*FIRST_CASE, "--until", "3 days"), "until"),
        ((*FIRST_CASE, "--until", -1), "until must be above 0"),
        ((*FIRST_CASE, "--speed-max", 0), "speed_max must be above 0"),
        ((*FIRST_CASE, "--grid", 0), "grid must be"),
        ((*FIRST_CASE, "--grid", 10**6), "grid must be"),
        ((*FIRST_CASE, "--workers", 0), "workers must be"),
        ((*FIRST_CASE, "--tol", 0), "tol must be"),
        ((*FIRST_CASE, "--out", "a.txt"), "must end in .npz"),
        ((*FIRST_CASE, "--plot", "a.txt"), "must end in .png"),
    ],
)
def test_bad_input_leaves_a_message_and_no_file(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    done = orbitproof("map", "--out", "map.npz", *arguments)
    assert (done.status, done.out) == (2, "")
    assert words in done.err
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_the_same_command_resumes_to_the_same_map(tmp_path, name, status):
    arguments = ("--mu", "1e-8", "--radius", "1e-4", "--grid", "80", "--out", tmp_path / "a.npz")
    with subprocess.Popen(
        [sys.executable, "-m", "orbitproof", "map", *arguments],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and len(list(tmp_path.glob("*/tile-*"))) < 3:
            time.sleep(0.005)
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == status
    assert not (tmp_path / "a.npz").exists()

    assert 0 < values(*arguments)["resumed"] < 80**2
    resumed, whole = op.StabilityMap.read(tmp_path / "a.npz"), op.stability_map(1e-8, 1e-4, grid=80)
    assert resumed.to_csv() == whole.to_csv()
    assert [path.name for path in tmp_path.iterdir()] == ["a.npz"]
