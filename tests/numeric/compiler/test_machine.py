import pytest
import sympy as sp

import orbitproof as op
from orbitproof.numeric.compiler import machine

x = sp.Symbol("x")


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("ORBITPROOF_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_second_compile_reads_the_cache(cache, monkeypatch):
    assert op.kernel(x, 3 * x)(2) == (6,)
    monkeypatch.delattr(machine, "object_code")
    assert op.kernel(x, 3 * x)(5) == (15,)


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda b: b[:-9], lambda b: b[:200] + b[:199:-1]]
)
def test_a_damaged_cache_costs_only_time(cache, damage):
    op.kernel(x, 3 * x)(2)
    (path,) = cache.iterdir()
    whole = path.read_bytes()
    path.write_bytes(damage(whole))
    assert op.kernel(x, 3 * x)(2) == (6,)
    assert path.read_bytes() == whole


def test_an_unwritable_cache_costs_only_time(cache):
    cache.write_text("a file where the folder should be")
    assert op.kernel(x, 3 * x)(2) == (6,)
