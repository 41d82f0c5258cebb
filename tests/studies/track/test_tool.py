import csv
import json
import math
import subprocess
import sys

import numpy as np
import pytest
from command_line import orbitproof

from orbitproof.numeric.earth.constants import DAY, ROTATION_RATE
from orbitproof.numeric.trajectory import Outcome
from orbitproof.studies.track.tool import track


@pytest.mark.parametrize(("degrees", "km"), [(0, (168.03, 171.97)), (180, (195.28, 198.68))])
def test_the_papers_example(degrees, km):
    design = track(inclination=math.radians(degrees), degree=0)
    assert (design.least_distance / 1e3, design.greatest_distance / 1e3) == pytest.approx(
        km, abs=0.005
    )
    assert not design.summary().warnings


@pytest.mark.parametrize("steps", [1, -1])
def test_the_second_passes_over_the_same_ground_tau_earlier(steps):
    design = track(steps * 30, duration=7200, eccentricity=0.05)
    assert design.t[1] == 30
    first, second = (np.array(design.ground_track(s)) for s in (design.first, design.second))
    np.testing.assert_allclose(np.roll(second, steps, axis=1)[:, 1:-1], first[:, 1:-1], atol=1e-11)


def test_in_two_body_motion_the_node_lags_by_the_earths_turn():
    values = json.loads(track(100, node=1.0, degree=0).to_json())["values"]
    assert values["node"] == pytest.approx(1 - 100 * ROTATION_RATE, abs=1e-13)
    assert values["semi_major_axis"] == pytest.approx(7400e3, rel=1e-13)


@pytest.mark.parametrize(
    "options",
    [
        {"tau": 1e-3},
        {"tau": 25},
        {"tau": 400},
        {"tau": 60, "orbit": "300 km", "eccentricity": 0, "drag": 0.02},
        {"tau": 100, "semi_major_axis": 2.6e7, "eccentricity": 0.7},
        {"tau": 600, "orbit": "GEO", "sun_moon": True, "radiation": 0.02},
    ],
)
def test_the_estimate_covers_the_measured_error(options):
    design = track(**options)
    assert (
        design.series_error.max() <= design.estimated_error < 1e-5 * design.greatest_distance + 1e-5
    )


def test_warnings_name_a_long_tau_a_lost_track_and_a_re_entry():
    assert "too long for the series" in str(track("0.4 orbit"))
    assert "strays" in str(track(orbit="80000 km", sun_moon=True, duration=30 * DAY))
    falling = track(orbit="160 km", eccentricity=0, drag=0.02)
    assert falling.outcome is Outcome.REENTRY
    assert falling.t[-1] <= falling.duration < DAY
    assert "re-entry" in falling.summary().warnings[0]


def test_the_command_writes_json_a_table_and_a_plot(tmp_path):
    table, plot = tmp_path / "pair.csv", tmp_path / "pair.png"
    done = orbitproof("track", "--tau", "0.5 min", "--json", "--out", table, "--plot", plot)
    values = json.loads(done.out)["values"]
    assert (done.status, values["tau"], values["forces"]) == (0, 30, "J2")
    distances = [
        float(row["distance [m]"]) for row in csv.DictReader(table.read_text().splitlines())
    ]
    assert (
        values["least_distance"] <= min(distances) < max(distances) <= values["greatest_distance"]
    )
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_a_gravity_file_is_used_at_its_own_degree(shared):
    path = shared / "gravity" / "quirks" / "GGM05S_12.gfc"
    assert "GGM05S 12×12" in orbitproof("track", "--gravity", path).out
    assert "ends at degree 12" in orbitproof("track", "--gravity", path, "--degree", 13).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--semi-major-axis", "700 km"], "inside the Earth"),
        (["--eccentricity", "0.13"], "in the atmosphere"),
        (["--eccentricity", "1"], "eccentricity"),
        (["--tau", "25 km"], "tau"),
        (["--tau", "25"], "unit"),
        (["--tau", "0 s"], "one place"),
        (["--inclination", "200 deg"], "inclination"),
        (["--orbit", "LEO", "--semi-major-axis", "7000 km"], "not both"),
        (["--epoch", "soon"], "epoch must be a date"),
        (["--gravity", "no-such-file.gfc"], "no-such-file.gfc"),
        (
            ["--orbit", "101 km", "--eccentricity", "0", "--drag", "1 m^2/kg", "--tau", "1 h"],
            "re-entry",
        ),
    ],
)
def test_bad_input_is_named(arguments, message):
    done = orbitproof("track", *arguments)
    assert done.status == 2
    assert message in done.err


def test_the_tool_imports_no_sympy():
    code = "import sys, orbitproof.studies.track.tool; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
