import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.errors import InputError
from orbitproof.tools.units import convert, to_si, unit_of, vector_to_si


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("10 um/s^2", "m/s^2", 1e-5),
        ("10 µm/s²", "m/s^2", 1e-5),
        ("10 μm s⁻²", "m/s^2", 1e-5),
        ("10um/s**2", "m/s^2", 1e-5),
        ("1 mm/s2", "m/s^2", 1e-3),
        ("1 N/kg", "m/s^2", 1),
        (" 500\N{NO-BREAK SPACE}km ", "m", 5e5),
        ("−1.5e3 m", "m", -1500),
        ("180°", "rad", math.pi),
        ("2 years", "s", 2 * 365.25 * 86400),
        ("3 h", "s", 10800),
        ("2 km^3/(kg s^2)", "m^3/(kg*s^2)", 2e9),
        ("5 %", "", 0.05),
        ("0", "m", 0),
        (np.float32(2.5), "m", 2.5),
        (7, "s", 7),
    ],
)
def test_quantities_as_people_type_them(text, unit, expected):
    assert to_si(text, unit, "x") == expected


@pytest.mark.parametrize(
    ("value", "unit", "words"),
    [
        ("500", "m", "needs a unit"),
        ("60", "rad", "needs a unit"),
        ("60 %", "rad", "wrong kind"),
        ("60 deg", "", "wrong kind"),
        ("1 Hz", "rad/s", "wrong kind"),
        ("5 kg", "m", "wrong kind"),
        ("5 parsnips", "m", "not a known unit"),
        ("20 degC", "K", "count from zero"),
        ("1,500 km", "m", "comma"),
        ("1 m/s kg", "m/s", "ambiguous"),
        ("nan km", "m", "finite"),
        ("1e999 km", "m", "finite"),
        (math.nan, "m", "finite"),
        ("", "m", "start with"),
        ("1 m**9**9**9", "m", "not a unit"),
        ("1 " + "m*" * 1000, "m", "longer than"),
        (None, "m", "NoneType"),
        (True, "m", "bool"),
    ],
)
def test_refusals_name_the_option_and_the_cause(value, unit, words):
    with pytest.raises(InputError, match=f"^offset.*{words}"):
        to_si(value, unit, "offset")


@pytest.mark.parametrize(
    ("bound", "inside", "outside"),
    [("above", 2, 1), ("at_least", 1, 0.5), ("below", 0.5, 1), ("at_most", 1, 2)],
)
def test_bounds(bound, inside, outside):
    assert to_si(f"{inside} km", "m", "x", **{bound: 1000}) == 1000 * inside
    with pytest.raises(InputError, match=f"{bound.replace('_', ' ')} 1000 m, not {outside} km"):
        to_si(f"{outside} km", "m", "x", **{bound: 1000})


def test_a_tool_can_add_units():
    assert to_si("0.25 orbits", "s", "x", own_units={"orbit": 6000}) == 1500


@given(st.text("019.e-+ kms/^*()%°²µ_,", max_size=20) | st.text(max_size=20))
def test_any_text_gives_a_finite_number_or_a_message(tail):
    try:
        value = to_si("2" + tail, "m", "x")
    except InputError as error:
        value = len(str(error))
    assert math.isfinite(value)


@pytest.mark.parametrize(
    "value",
    ["1, -2, 0 km", "(1, -2, 0) km", "[1 -2 0] km", "1 km, -2000 m, 0", [1000, "-2 km", 0]],
)
def test_vectors(value):
    assert vector_to_si(value, "m", "position") == (1000, -2000, 0)


@pytest.mark.parametrize(
    ("value", "words"),
    [("1, 2 km", "3 components"), (5.0, "3 components"), ("1 km, 2, 3 km", "needs a unit")],
)
def test_bad_vectors(value, words):
    with pytest.raises(InputError, match=words):
        vector_to_si(value, "m", "position")


def test_conversion_for_display():
    assert convert(1, "m/s", "km/day") == pytest.approx(86.4, rel=1e-15)
    assert (unit_of("3 h", "x"), unit_of("3", "x"), unit_of(3.0, "x")) == ("h", "", "")
    with pytest.raises(InputError, match="cannot be converted"):
        convert(1, "m", "s")
