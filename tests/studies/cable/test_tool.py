import csv
import json
import math
import subprocess
import sys

import pytest
from command_line import orbitproof

from orbitproof.numeric.earth.constants import GM, RADIUS
from orbitproof.studies.cable.hybrid import Change
from orbitproof.studies.cable.tool import cable

BARE = {"areas": (0, 0), "j2": False}


def values(design):
    return json.loads(design.to_json(table=False))["values"]


def test_tension_period_and_slack_amplitude_in_physical_units():
    found = values(cable("2 km", "700 km", masses="100, 300 kg", duration="1 orbit", **BARE))
    n = math.sqrt(GM / (RADIUS + 700e3) ** 3)
    assert found["equilibrium_1_tension"] == pytest.approx(3 * 75 * n**2 * 2000)
    assert found["equilibrium_1_period"] == pytest.approx(2 * math.pi / (math.sqrt(3) * n))
    assert math.degrees(found["slack_amplitude"]) == pytest.approx(65.905157, abs=5e-7)
    assert found["equilibrium_3_stability"] == "drifting"


def test_a_jerk_has_the_impulse_and_loss_of_a_collision():
    design = cable(100, masses=(30, 60), angle=0, radial_speed="0.1 m/s", duration="10 s", **BARE)
    found = values(design)
    assert found["jerks"] == 1
    assert found["hardest_jerk"] == pytest.approx(1.5 * 20 * 0.1)
    assert found["energy_lost"] == pytest.approx(0.75 * 20 * 0.1**2 / 2)
    assert found["jacobi_drift"] < 1e-12


def test_the_mass_with_more_area_trails():
    light_first, heavy_first = (
        cable("10 m", "300 km", masses=masses, areas=(1, 1), duration="1 min").equilibria[0]
        for masses in ((5, 500), (500, 5))
    )
    assert light_first.position[1] < -0.1
    assert heavy_first.position[1] > 0.1


def test_a_taut_pair_is_well_described_by_the_average():
    design = cable("1 km")
    assert design.averaging_fails_after is None
    assert design.inertial_difference < 10 * 1000 / RADIUS
    assert not design.summary().warnings


def test_it_says_when_resonance_defeats_averaging():
    design = cable("2 km", "GEO", distance=0, duration="3 orbits")
    assert design.averaging_fails_after < 3 * 86164
    assert not design.motion.events(Change.JERK)
    assert "at its own frequency" in design.summary().warnings[0]


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        (
            {"length": "100 m", "orbit": "GEO", "sun_elevation": "23 deg"},
            "across the orbit's plane",
        ),
        ({"length": "200 km"}, "too long"),
        ({"length": 100, "angle": 0, "radial_speed": -1e-6, "restitution": 1}, "too shallow"),
    ],
)
def test_limits_of_the_model_are_warned_of(options, warning):
    assert warning in " ".join(cable(**options, duration="1 orbit").summary().warnings)


def test_the_command_writes_figures_a_table_and_a_plot(tmp_path):
    table, plot = tmp_path / "cable.csv", tmp_path / "cable.png"
    options = ["--length", "1 km", "--angle", "80 deg", "--duration", "2 orbits", "--json"]
    run = orbitproof("cable", *options, "--out", str(table), "--plot", str(plot))
    assert run.status == 0
    assert json.loads(run.out)["values"]["jerks"] > 0
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert float(rows[0]["along_track [m]"]) == pytest.approx(1000 * math.sin(math.radians(80)))
    assert {row["taut"] for row in rows} == {row["sunlit"] for row in rows} == {"True", "False"}
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_the_commands_defaults_are_the_functions():
    assert json.loads(orbitproof("cable", "--length", "1km", "--json").out)["values"] == values(
        cable(1000)
    )


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--length", "100", "length needs a unit"),
        ("--length", "-1 m", "length must be at least"),
        ("--length", "450 km", "hang into the air"),
        ("--masses", "5 kg", "masses needs 2 components"),
        ("--masses", "0, 5 kg", "masses must be above 0"),
        ("--areas", "-1, 1 m^2", "areas must be at least 0"),
        ("--areas", "1e12, 1 m^2", "too fast to follow"),
        ("--distance", "2 km", "distance must be at most 1000 m"),
        ("--restitution", "1.5", "restitution must be at most 1"),
        ("--sun-elevation", "100 deg", "elevation must be at most"),
        ("--swing-rate", "1000 deg/s", "swing rate must be at most"),
        ("--duration", "1e6 orbits", "at most 1000 orbits"),
        ("--orbit", "103 km", "drag brings the pair down"),
        ("--orbit", "50 km", "altitude must be above"),
    ],
)
def test_bad_options_are_named(option, value, message):
    run = orbitproof("cable", "--length", "1 km", option, value)
    assert run.status == 2
    assert message in run.err


def test_the_tool_needs_no_sympy():
    code = "import sys; from orbitproof.studies.cable.tool import cable; cable(1e3, duration=60)"
    subprocess.run([sys.executable, "-c", f"{code}; assert 'sympy' not in sys.modules"], check=True)
