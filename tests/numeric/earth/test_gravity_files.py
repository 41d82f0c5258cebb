import gzip
import math
import random
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.gravity_files import text
from orbitproof.numeric.errors import NumericError

C = np.tril(np.random.default_rng(0).integers(-999, 999, (5, 5))) * 2.0**-20
C[:2], C[0, 0], C[2, 0] = 0, 1, -4.84165e-4
S = np.roll(C, 1, axis=0) * (np.arange(5) > 0) * np.tri(5) * (np.arange(5) > 1)[:, None]
TERMS = [(n, m) for n in range(5) for m in range(n + 1)]


def header(**changes):
    keys = {
        "product_type": "gravity_field",
        "modelname": "TOY",
        "earth_gravity_constant": "0.3986004415E+15",
        "radius": "0.63781363D+07",
        "max_degree": 4,
        "errors": "formal",
    }
    lines = [f"{key}  {value}" for key, value in (keys | changes).items() if value is not None]
    prose = "A model by Förste's neighbour, whose\nradius is given below.\ngfc\n"
    return prose + "\n".join(lines) + "\nkey L M C S\nend_of_head ======\n"


def rows(terms=TERMS, key="gfc", sigmas=" 1e-9 1e-9", scale=lambda n, m: 1):
    return "".join(
        f"{key} {n} {m} {C[n, m] * scale(n, m):.16e} {S[n, m] * scale(n, m):.16e}{sigmas}\n"
        for n, m in terms
    )


def unnormalised(n, m):
    return math.sqrt((2 if m else 1) * (2 * n + 1) * math.factorial(n - m) / math.factorial(n + m))


CLEAN = header() + rows()
TREND = """gfct 2 0 1e-3 0 0 0 20050101
trnd 2 0 1e-6 0 0 0
asin 2 0 1e-8 0 0 0 1.0
acos 2 0 1e-9 0 0 0 0.5
"""
VARYING = header() + TREND + rows([term for term in TERMS if term != (2, 0)])
INTERVALS = (
    header(format="icgem2.0")
    + "gfct 2 0 1e-3 0 0 0 19900101.0000 20041226.0060\n"
    + "gfct 2 0 2e-3 0 0 0 20041226.0060 20200101.0000\n"
    + "trnd 2 0 1e-6 0 0 0 20041226.0060 20200101.0000\n"
    + "acos 2 0 1e-8 0 0 0 19900101.0000 20200101.0000 1.0\n"
    + rows([term for term in TERMS if term != (2, 0)])
)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("gravity") / "toy.gfc"

    def reading(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Gravity.read(path, **options)

    return reading


SAME_FIELD = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "latin-1": CLEAN.encode("latin-1"),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "tabs": CLEAN.replace(" ", "\t"),
    "no last newline": CLEAN.rstrip(),
    "fortran": header() + rows().replace("e", "D"),
    "capitals": CLEAN.upper(),
    "by order": header() + rows(sorted(TERMS, key=lambda term: term[::-1])),
    "shuffled": header() + rows(random.Random(1).sample(TERMS, len(TERMS))),
    "from degree 2": header() + rows(TERMS[3:]),
    "no errors": header(errors="no") + rows(sigmas=""),
    "both errors": header(errors="calibrated_and_formal") + rows(sigmas=" 0 0 0 0"),
    "comments": header() + "a remark\n\n" + rows(sigmas=" 0 0 checked in 1999"),
    "unnormalised": header(norm="unnormalized") + rows(scale=unnormalised),
    "any body": header(earth_gravity_constant=None, gravity_constant="3.986004415d14") + rows(),
    "table": rows(key=""),
    "table with a title": "Toy model\nn m C S\n" + rows(TERMS[3:], key="", sigmas=""),
}


@pytest.mark.parametrize("content", SAME_FIELD.values(), ids=SAME_FIELD)
def test_every_spelling_gives_the_same_field(read, content):
    field = read(content)
    assert (field.gm, field.radius) == (3.986004415e14, 6378136.3)
    np.testing.assert_allclose([field.c, field.s], [C, S], rtol=1e-15)


def test_time_variable_terms_are_summed_at_the_epoch(read):
    assert read(VARYING).c[2, 0] == 1e-3
    epoch = datetime(2005, 1, 1) + timedelta(days=2.25 * 365.25)
    for content in (VARYING, VARYING.replace("trnd", "dot")):
        field = read(content, epoch=epoch.isoformat())
        assert field.c[2, 0] == pytest.approx(1e-3 + 2.25e-6 + 1e-8 - 1e-9, rel=1e-15, abs=0)
        assert field.epoch == epoch


def test_each_interval_counts_from_its_own_start(read):
    def expected(epoch, level, trend):
        years = [
            (epoch - t).total_seconds() / constants.YEAR for t in (switch, datetime(1990, 1, 1))
        ]
        value = level + trend * years[0] + 1e-8 * math.cos(math.tau * years[1])
        return pytest.approx(value, rel=1e-15, abs=0)

    switch = datetime(2004, 12, 26, 1)
    before, later = switch - timedelta(minutes=1), datetime(2010, 3, 1)
    assert read(INTERVALS, epoch=before).c[2, 0] == expected(before, 1e-3, 0)
    assert read(INTERVALS, epoch=switch).c[2, 0] == expected(switch, 2e-3, 1e-6)
    assert read(INTERVALS, epoch=later).c[2, 0] == expected(later, 2e-3, 1e-6)
    assert read(INTERVALS).epoch == datetime(2000, 1, 1, 12)


def test_a_file_trimmed_to_a_whole_degree_loads_at_that_degree_and_says_so(read):
    with pytest.warns(UserWarning, match="end at degree 4, though max_degree is 70"):
        assert read(header(max_degree=70) + rows()).degree == 4
    assert read(header(max_degree=70) + rows(), degree=3).degree == 3
    with pytest.warns(UserWarning, match="end at order 0"):
        assert read(header() + rows([(n, 0) for n in range(5)])).order == 0


def test_a_table_of_another_body_needs_its_scale(read):
    table = rows(key="", scale=lambda n, m: 1 + (n == 2))
    with pytest.raises(NumericError, match="give gm and radius"):
        read(table)
    assert read(table, gm=4.9e12, radius=1738e3).radius == 1738e3


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "the file is empty"),
        (bytes(range(256)), {}, "neither an ICGEM file"),
        (b"PK\x03\x04", {}, "zip archive"),
        (CLEAN[:150], {}, "no end_of_head"),
        (header(), {}, "no coefficients"),
        (CLEAN[:-20], {}, "line 26: too few columns"),
        (header(errors="no") + rows(sigmas="")[:-2], {}, "last number is cut off"),
        (header() + rows(TERMS[:-1]), {}, "no row for degree 4, order 4"),
        (header() + rows(TERMS[:-3]), {}, "cut off"),
        (header() + rows(TERMS[:8]), {}, "cut off"),
        (rows(TERMS[:-3], key=""), {}, "cut off"),
        (gzip.compress(CLEAN.encode())[:-30], {}, "damaged or cut off"),
        (CLEAN, {"degree": 5}, "degree 5 is beyond this model, which ends at degree 4"),
        (CLEAN, {"gm": 1.0}, "its own GM"),
        (CLEAN + rows([(3, 1)]), {}, "line 27: a second row for degree 3, order 1"),
        (CLEAN + "gfc 2 3 0 0 0 0\n", {}, "order 3 is above degree 2"),
        (CLEAN + "gfc 5 0 0 0 0 0\n", {}, "above max_degree"),
        (CLEAN + "gcf 4 0 0 0 0 0\n", {}, "unknown key 'gcf'"),
        (CLEAN + "gfc 4 0 nan 0 0 0\n", {}, "'nan' is not a number"),
        (CLEAN + "gfc 4 0 1,5e-7 0 0 0\n", {}, "not a number"),
        (CLEAN + "trnd 4 0 0 0 0 0\n", {}, "no gfct row"),
        (header(max_degree=None) + "gfc 999999 0 0 0 0 0\n", {}, "over 2700"),
        (header(radius=None) + rows(), {}, "'is' is not a number"),
        (header(earth_gravity_constant=None) + rows(), {}, "no gravity_constant"),
        (header(norm="schmidt") + rows(), {}, "norm is 'schmidt'"),
        (header(product_type="topography") + rows(), {}, "product_type"),
        (header(format="icgem3.0") + rows(), {}, "format is 'icgem3.0'"),
        (VARYING.replace("20050101", "20051301"), {}, "not a date"),
        (VARYING + "trnd 2 0 0 0 0 0\n", {}, "a second trnd row"),
        (INTERVALS, {"epoch": "2020-01-01"}, "no interval of degree 2, order 0"),
        (INTERVALS.replace("format  icgem2.0", ""), {}, "needs 'format icgem2.0'"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_bad_file_is_named_with_its_fault(read, content, options, message):
    with pytest.raises(NumericError, match=rf"toy\.gfc: .*{message}"):
        read(content, **options)


def test_a_file_past_the_size_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 2**20)
    with pytest.raises(NumericError, match="limit of 1 MB"):
        read(gzip.compress(bytes(2**21)))


@pytest.mark.filterwarnings("error")
@given(cut=st.integers(0, len(CLEAN) - 6))
def test_no_cut_goes_unnoticed(read, cut):
    with pytest.raises((NumericError, UserWarning)):
        read(CLEAN[:cut])


@pytest.mark.parametrize(
    ("name", "degree", "gm", "radius", "c20"),
    [
        ("EGM2008_70.gfc", 70, 3.986004415e14, 6378136.3, -0.484165143790815e-3),
        ("quirks/GGM05S_12.gfc", 12, 3.986004415e14, 6378136.3, -4.8416945732e-4),
        (
            "quirks/grgm660prim_header_sample.gfc",
            2,
            4.90279980693169e12,
            1738e3,
            -9.0882923650771e-5,
        ),
        ("quirks/g007_eigen_05c_coef", 8, 3.986004415e14, 6378136.46, -0.484165270522e-3),
        ("quirks/eigen-6s-truncated", 20, 3.986004415e14, 6378136.46, -4.8416529982e-4),
        ("quirks/jgm85f01.truncated", 12, 4.2828376383e13, 3394.2e3, -0.8759569089060001e-3),
        ("quirks/EGM96-truncated-21x21", 21, 3.986004415e14, 6378136.3, -0.484165371736e-3),
    ],
)
def test_published_files(shared, name, degree, gm, radius, c20):
    field = Gravity.read(shared / "gravity" / name)
    assert (field.degree, field.gm, field.radius, field.c[2, 0]) == (degree, gm, radius, c20)


def test_two_published_models_agree_at_one_epoch(shared):
    # Their C20 swings by 1e-10 over a year, so only a right reading of both brings them closer.
    dates = [datetime(2006, month, 1) for month in range(1, 13)]
    older, newer = (
        np.array([Gravity.read(path, degree=2, epoch=date).c[2, 0] for date in dates])
        for name in ("eigen-6s-truncated", "EIGEN-6S4-v2-truncated")
        for path in [shared / "gravity" / "quirks" / name]
    )
    assert np.corrcoef(older, newer)[0, 1] > 0.8
    assert np.abs(older - newer).max() < 2e-10


def test_the_earths_tools_refuse_another_body(shared):
    with pytest.raises(NumericError, match="not a field of the Earth"):
        Gravity.choose(None, shared / "gravity" / "quirks" / "jgm85f01.truncated")
