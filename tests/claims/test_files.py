import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orbitproof import InputError
from orbitproof.claims.files import claims_from, read_claims

CLEAN = """title = "µ"
[symbols]
"µ" = [-1.5, 2]
x = 0.1
"x'" = 0
[equations]
"x''" = "-µ·x"
[[claim]]
name = "it's kept"
state = { x = 1, "x'" = 2 }
at = 1
"""
CLAIM = '\n[[claim]]\nname = "mine"\n'
MOVING = '[symbols]\nx = 1\n[equations]\n"x\'" = "-x"' + CLAIM


@pytest.fixture
def read(tmp_path):
    def read(content):
        (path := tmp_path / "mine.toml").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return read_claims(path)

    return read


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        f"```toml\n{CLEAN}```\n",
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        CLEAN.replace('"x\'"', "x'").replace("\"x''\"", "x''").replace('"µ" =', "μ ="),
        CLEAN.replace('"-µ·x"', "“−μ·x”").replace('"x\'"', "“x’”").replace("-1.5", "−1.5"),
        CLEAN.replace("x''", "x″"),
    ],
)
def test_files_as_people_save_them(read, content):
    clean, other = read(CLEAN), read(content)
    assert (other.model.values, other.model.ranges) == (clean.model.values, clean.model.ranges)
    assert other.model.rates == clean.model.rates
    assert (other[0].name, other[0].formulas) == (clean[0].name, clean[0].formulas)


def test_warnings(read):
    assert "Windows-1252" in read(CLEAN.encode("cp1252")).warnings[0]
    claims = read("[symbols]\ne = 1e-1" + CLAIM + 'left = "2e-1"\nright = 2e-1')
    assert claims.warnings == (
        "claim 1 ('mine'): left: 2e-1 is read as one number; write 2 e - 1 if you meant the symbol",
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "[symbols]\nomega = 1" + CLAIM + 'left = "2 omga"\nright = 1',
            r"claim 1 \('mine'\): left: column 3: .*did you mean 'omega'",
        ),
        (CLAIM + "left = 1\nrigth = 1", "unknown key 'rigth'; did you mean 'right'"),
        (CLAIM + 'left = "(1 + 2"\nright = 1', "column 1: unbalanced bracket"),
        (CLAIM + "left = 1", "'right' is missing"),
        (CLAIM + "left = 1\nright = 1\nuntil = 1", "does not go with"),
        (CLAIM + "left = 1\nright = 1\natol = -1", "must not be negative"),
        (CLAIM + "left = 1\nright = 1\norder = 2", "go together"),
        (CLAIM + 'left = "9^9^9^9"\nright = 1', "limit"),
        (CLAIM + "left = 1e999999999\nright = 1", "limited to"),
        (CLAIM + "left = nan\nright = 1", "finite"),
        (CLAIM + "left = x + 1", "line 4 .*double quotes"),
        ("[symbol]\nx = 1", "did you mean 'symbols'"),
        ("[symbols]\nx = 0,5", "decimals take a point"),
        ("[symbols]\nx = [2, 1]", "x: the range is reversed"),
        ('[symbols]\nx = "y"\ny = "x"', "circular definition"),
        ('[symbols]\nx = "sqrt(-1)"', "no real"),
        ('[define]\na = "b"\nb = "a + 1"', "circular definition: . → . → ."),
        (
            "[symbols]\na0 = 2\n[define]\n"
            + "".join(f'a{k + 1} = "a{k} sin(a{k})"\n' for k in range(60)),
            "limit",
        ),
        (
            '[symbols]\nx = 1\n[equations]\n"x\'\'" = "-x"' + CLAIM + 'conserved = "x"',
            'missing initial value: add "x\'"',
        ),
        (MOVING + 'conserved = "x(t)"', "would be a product"),
        (MOVING + "at = 1\nstate.y = 1", "not a variable"),
        (MOVING + 'until = "t"\nsolution.x = 1', "cannot depend on the time"),
        (
            "[symbols]\na = 1\ne = 0\nr = 1" + CLAIM + 'average = "r"\nover = "orbit"\nequals = 1',
            "r cannot be declared",
        ),
        (
            "[symbols]\na = 1\ne = [0, 2]" + CLAIM + 'average = "r"\nover = "orbit"\nequals = 1',
            "an ellipse needs",
        ),
        (
            '[symbols]\nx = 1\nk = 1\n[equations]\n"x\'\'" = "-k x"\n[units]\nk = "1/s"\nx = "m"',
            r"\[equations\] x''.*time\^-1",
        ),
        ('[symbols]\nx = 1\n[units]\nx = "furlongz"', "not a known unit"),
        ("format = 2\n[novelty]", "format 2"),
        ("#" * 1_000_001, "larger than the limit"),
        ("x = " + "[" * 5000, "nest too deeply"),
        (b"PK\x03\x04\x00\x00 and so on", "not a text file"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_mistake_names_the_file_and_the_cause(read, content, message):
    with pytest.raises(InputError, match=rf"mine\.toml: .*{message}"):
        read(content)


names = st.sampled_from(
    ["x", "x'", "x''", "t", "a", "e", "r", "orbit", "1/0", "", "2 x", "log(-a)"]
)
values = st.recursive(
    names | st.integers(-1, 2) | st.booleans(),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(names, inner, max_size=2),
    max_leaves=3,
)
SHAPES = [
    ("left", "right", "small", "order"),
    ("average", "over", "equals"),
    ("solution", "until", "atol"),
    ("event", "until", "times"),
    ("equilibrium", "stable"),
]


@settings(max_examples=150)
@given(
    st.dictionaries(st.sampled_from(["symbols", "define", "equations"]), values, max_size=1),
    st.sampled_from(SHAPES).flatmap(
        lambda keys: st.fixed_dictionaries(dict.fromkeys(keys, values))
    ),
)
def test_any_tables_give_claims_or_a_clear_error(tables, claim):
    sound = {"symbols": {"x": 1, "a": [1, 2], "e": 0}, "equations": {"x'": "a"}}
    try:
        outcome = len(claims_from({**sound, **tables, "claim": [claim]}))
    except InputError as error:
        outcome = str(error)
    assert outcome
