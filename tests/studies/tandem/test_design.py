import csv
import json
import subprocess
import sys

import pytest

from orbitproof.cli import main
from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import YEAR
from orbitproof.numeric.trajectory import Outcome
from orbitproof.studies.tandem.design import tandem


def warnings(result):
    return " ".join(result.summary().warnings)


def test_the_default_pair_flies_as_predicted():
    result = tandem()
    assert result.simulated_period == pytest.approx(result.predicted_period, rel=0.002)
    assert result.delta_v_per_year == pytest.approx(10e-6 * YEAR)
    assert result.safe
    assert not warnings(result)


def test_numbers_are_si():
    typed = tandem("0.02 mm/s^2", orbit="800 km", delta_a="300 m", duration="1 day")
    assert typed.to_json() == tandem(2e-5, orbit=8e5, delta_a=300, duration=86400).to_json()


@pytest.mark.parametrize(
    "options",
    [
        {"thrust": ["5 um/s^2", "20 um/s^2"], "power": [1, -1], "delta_a": "600 m"},
        {"thrusters": 1, "inclination": "180 deg", "model": "two-body"},
        {"orbit": "GEO", "thrust": "0.1 um/s^2", "eccentricity": 0.002, "inclination": 0},
    ],
    ids=["sum of laws", "one thruster, retrograde", "geostationary"],
)
def test_other_designs_fly_as_predicted(options):
    result = tandem(**options)
    assert result.simulated_period == pytest.approx(result.predicted_period, rel=0.01)


def test_the_least_thrust_keeps_the_clearance_and_less_does_not():
    least = tandem(clearance="100 km").least_thrust
    assert tandem(least).closest >= 100e3 > tandem(least / 1.02).closest


def test_a_swing_through_the_other_satellite_is_unsafe_even_before_a_close_pass():
    result = tandem(eccentricity=0.001, model="two-body", duration="1 orbit")
    assert result.closest > 1000
    assert not result.safe
    assert "through the other satellite" in warnings(result)


def test_a_pass_inside_the_clearance_is_unsafe():
    result = tandem(satellites=3, clearance="120 km", duration="5 days")
    assert not result.safe
    assert "closer than 120 km" in warnings(result)
    assert len(result.plot().axes) == 3


def test_without_thrust_there_is_no_period():
    result = tandem(0)
    assert result.predicted_period is result.simulated_period is result.harmonic_period is None
    assert "no thrust" in warnings(result)


@pytest.mark.parametrize("options", [{}, {"degree": 0}], ids=["j2", "full"])
def test_a_reentry_ends_the_flight(options):
    result = tandem("20 mm/s^2", orbit="170 km", duration="2 days", **options)
    assert result.outcome is Outcome.REENTRY
    assert not result.safe
    assert "re-entry" in str(result)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"thrust": "10 km"}, "wrong kind of unit"),
        ({"thrust": "10"}, "needs a unit"),
        ({"thrust": "1 m/s^2"}, "of gravity"),
        ({"thrust": -1e-5}, "at least 0"),
        ({"orbit": "-300 km"}, "altitude"),
        ({"eccentricity": 0.2}, "inside the Earth"),
        ({"eccentricity": 0}, "eccentricity must be at least"),
        ({"eccentricity": 1}, "eccentricity must be below"),
        ({"power": 0}, "no force"),
        ({"power": [1, 2]}, "one power for each thrust"),
        ({"satellites": 1}, "from 2 to 12"),
        ({"thrusters": 3}, "from 0 to 2"),
        ({"model": "moon"}, "two-body, j2 or full"),
        ({"model": "j2", "degree": 8}, "go with the full model"),
        ({"clearance": "150 km"}, "no thrust keeps"),
        ({"duration": "1000 years"}, "the limit is"),
    ],
    ids=str,
)
def test_bad_input_is_named(options, message):
    with pytest.raises(InputError, match=message):
        tandem(**options)


def test_the_command_prints_json_and_writes_its_files(tmp_path, capsys):
    table, picture = tmp_path / "pair.csv", tmp_path / "pair.png"
    with pytest.raises(SystemExit) as end:
        main(["tandem", "--thrust", "10 um/s^2", "--json", f"--out={table}", f"--plot={picture}"])
    assert not end.value.code
    values = json.loads(capsys.readouterr().out)["values"]
    with table.open(newline="", encoding="utf-8") as file:
        sampled = [float(row["distance [m]"]) for row in csv.DictReader(file)]
    assert values["closest"] <= min(sampled) < max(sampled) <= values["farthest"]
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_tool_needs_no_sympy():
    code = "import sys, orbitproof.studies.tandem.design; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
