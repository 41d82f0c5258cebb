import csv
import json
import math

import numpy as np
import pytest
from command_line import orbitproof

from orbitproof.errors import InputError
from orbitproof.studies.hover.design import hover

ENGINE = {"mass": 100, "thrust": 1, "isp": 200}


def plan(offset=100, **options):
    return hover(offset, fly=False, **options)


def test_the_usual_plan():
    loop = plan("1 km", orbit="geo").loop
    assert loop.interval == pytest.approx(86164.1 / 4, abs=0.01)
    assert loop.delta_v == pytest.approx(2.86675580065 * 7.292115e-5 * 1000, rel=1e-7)
    assert loop.delta_v_per_day == pytest.approx(loop.delta_v * 4 * 86400 / 86164.1)
    assert (loop.greatest_range, loop.least_range) == pytest.approx((1000, 1000 - loop.height))


def test_above_costs_a_little_less_than_below():
    below, above = plan("10 km").loop, plan("10 km", above=True).loop
    assert above.delta_v == below.delta_v
    assert -above.exact_pulse < below.delta_v < below.exact_pulse


@pytest.mark.parametrize(
    ("box", "side", "size"),
    [("30 m", "height", 30), ("50, 5 m", "width", 5), ((9, 9), "height", 9)],
)
def test_the_box_is_filled_and_not_left(box, side, size):
    assert size * (1 - 1e-7) < getattr(plan(box=box).loop, side) <= size


def test_a_box_does_not_lead_through_the_reference():
    found = plan(box=100, clearance=10)
    assert found.loop.least_range == pytest.approx(10)
    assert (found.loop.height, found.warnings) == (pytest.approx(90), ())


def test_a_roomy_box_is_free():
    found = plan(box="1 km", **ENGINE)
    assert (found.loop.orbits, found.feasible) == (1, True)
    assert json.loads(found.to_json())["values"]["endurance"] is None


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"interval": "0.406 orbit"}, "passes through the reference satellite"),
        ({"interval": "0.5 orbit"}, "goes round the satellite"),
        ({"interval": "1.35 orbits"}, "near the singular one of 1.406730 orbits"),
        ({"offset": "300 km"}, "over 1 % from the exact"),
    ],
)
def test_warnings(options, warning):
    assert any(warning in text for text in plan(**options).warnings)


def test_the_budget_agrees_with_counting_pulse_by_pulse():
    found = plan(**ENGINE, propellant="30 kg")
    values = json.loads(found.to_json())["values"]
    mass, burns, speed = 100.0, [], 200 * 9.80665
    while (lighter := mass * math.exp(-found.loop.delta_v / speed)) >= 70:
        burns.append((mass - lighter) * speed / ENGINE["thrust"])
        mass = lighter
    assert (values["first_burn"], values["last_burn"]) == pytest.approx((burns[0], burns[-1]))
    assert values["endurance"] == pytest.approx(len(burns) * found.loop.interval)


@pytest.mark.parametrize(
    ("options", "lower"),
    [
        ({"smallest_impulse": 5}, "thrust"),
        ({"smallest_impulse": 20, "thrust": 5}, "smallest impulse"),
    ],
)
def test_the_allowed_intervals_end_where_the_plan_stops_being_feasible(options, lower):
    options = ENGINE | {"duty": 0.03} | options
    allowed = plan(**options).allowed
    assert (allowed.shortest_by, allowed.longest_by) == (lower, "smallest impulse")
    for end, outward, name in (
        (allowed.shortest, -1, lower),
        (allowed.longest, 1, "smallest impulse"),
    ):
        assert plan(interval=end, **options).feasible
        assert plan(interval=end * (1 + 1e-6 * outward), **options).limit.name == name


@pytest.mark.parametrize("thrust", np.geomspace(0.005, 0.2, 12))
def test_without_an_interval_it_finds_one_that_the_engine_and_the_clearance_allow(thrust):
    found = plan(**ENGINE | {"thrust": thrust}, clearance=20)
    assert found.feasible
    assert found.loop.least_range >= 20


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ({"smallest_impulse": 100}, "smallest impulse"),
        ({"smallest_impulse": 20, "thrust": 0.01}, "thrust and smallest impulse"),
        ({"thrust": 0.01, "interval": "10 min"}, "thrust"),
        ({"thrust": 0.05, "box": "10 m"}, "box and thrust"),
        ({"smallest_impulse": 20, "box": "1 m"}, "box and smallest impulse"),
        ({"propellant": "1 g"}, "propellant"),
    ],
)
def test_the_limit_that_binds_is_named_and_nothing_is_flown(options, limit):
    found = hover(100, **ENGINE | options)
    assert (found.limit.name, found.flights) == (limit, {})
    assert f"binds is {limit}:" in str(found)


def test_a_class_takes_replacements():
    craft = plan(spacecraft="Small", mass="300 kg").craft
    assert (craft.mass, craft.thrust, craft.propellant) == (300, 1, 40)


def test_the_flight_stops_with_the_propellant():
    found = hover(100, **ENGINE, propellant="50 g", duration="1 day")
    assert found.mission.pulses == 3
    assert "lasts for 3 of the 61 pulses" in found.warnings[0]


def test_unequal_drag_is_felt():
    options = {"orbit": "300 km", "duration": "2 orbits"}
    equal, unequal = (hover(100, area_to_mass=area, **options) for area in (0.01, 0.02))
    assert unequal.flights["open_loop"].box[1] > 10 * equal.flights["open_loop"].box[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"interval": "1.4067 orbits"}, "interval is singular: at 1.406730 orbits"),
        ({"interval": "2.445 orbits"}, "interval is singular: at 2.445"),
        ({"interval": "1.41 orbits", "offset": "20 km"}, "too near the singular"),
        ({"interval": "11 orbits"}, "at most 10 orbits"),
        ({"interval": 600, "box": 10}, "give only one"),
        ({"offset": "-1 km"}, "above or below"),
        ({"offset": 0}, "offset must be at least"),
        ({"offset": "450 km"}, "dips to an altitude of 50 km"),
        ({"box": 1e-9}, "box is too small"),
        ({"box": "-3 m"}, "box must be above 0"),
        ({"clearance": 100}, "clearance must be below"),
        ({"mass": 10}, "needs thrust and isp"),
        ({"spacecraft": "huge"}, "one of cubesat"),
        (ENGINE | {"propellant": 100}, "less than mass"),
        ({"forces": "all"}, "full, j2 or two-body"),
        ({"forces": "j2", "degree": 8}, "belong to the full forces"),
        ({"duration": "100 years"}, "duration must be at most"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(InputError, match=message):
        plan(**options)


def test_command(tmp_path):
    files = ["--out", str(tmp_path / "path.csv"), "--plot", str(tmp_path / "plan.png")]
    options = ["--offset", "100 m", "--above", "--spacecraft", "small", "--duration", "1 orbit"]
    done = orbitproof("hover", *options, "--json", *files)
    values = json.loads(done.out)["values"]
    assert done.status == 0
    assert values["retargeted_delta_v"] == pytest.approx(4 * values["delta_v"], rel=0.02)
    rows = list(csv.DictReader((tmp_path / "path.csv").read_text().splitlines()))
    assert max(float(row["theory_x [m]"]) for row in rows) == pytest.approx(100)
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")
