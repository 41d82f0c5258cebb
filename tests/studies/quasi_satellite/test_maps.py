from pathlib import Path

import mpmath
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import orbitproof as op
from orbitproof.generated import quasi_satellite as generated
from orbitproof.numeric.field import VectorField
from orbitproof.numeric.taylor.integrate import integrate
from orbitproof.studies.quasi_satellite.fates import fate_sweep
from orbitproof.studies.quasi_satellite.model import Fate, Secondary, starts

# Made with heyoka; each file's first line has its settings.
REFERENCE = Path(__file__).parent / "reference"
CAREFUL = VectorField(lambda t, y, p, xp: generated.oblate_rates(*y[:4], *p, xp=xp), 5, 4)


def cells_that_differ(result, name):
    rows = np.loadtxt(REFERENCE / name, delimiter=",", skiprows=3).T.reshape(5, 40, 40)
    assert result.distance == pytest.approx(rows[0, 0])
    assert result.speed == pytest.approx(rows[1, :, 0])
    found = np.array([result.fate, result.time, result.mean_distance])
    return np.count_nonzero(~(abs(found - rows[2:]) <= 1e-6).all(axis=0))


@pytest.mark.parametrize(
    ("name", "mu", "radius", "speed_max"),
    [("map-kappa-10.csv", 1e-8, 1e-3, 7), ("map-kappa-1000.csv", 1e-9, 1e-4, 45)],
)
def test_maps_agree_with_an_independent_integrator(name, mu, radius, speed_max):
    assert cells_that_differ(op.stability_map(mu, radius, grid=40, speed_max=speed_max), name) <= 2


def test_that_comparison_tells_hills_limit_from_the_full_equations():
    result = op.stability_map(kappa=10, grid=40, speed_max=7)
    assert cells_that_differ(result, "map-kappa-10.csv") > 1000


@pytest.mark.parametrize(
    ("mu", "radius", "survivors", "reach", "moved", "moved_as_printed"),
    [
        (1e-11, 1e-3, 21, 4.85, 0, 0),
        (1e-10, 1e-3, 42, 4.15, 2, 2),
        (1e-9, 1e-3, 97, 4.75, 13, 12),
        (1e-8, 1e-3, 126, 5.05, 39, 36),
        (1e-10, 1e-4, 236, 5.85, 58, 55),
        (1e-9, 1e-4, 663, 7.65, 81, 151),
        (1e-8, 1e-4, 1105, 9.15, 81, 213),
    ],
)
def test_counts_found_with_heyoka(mu, radius, survivors, reach, moved, moved_as_printed):
    plain, oblate, prolate = (op.stability_map(mu, radius, j2=j, grid=90) for j in (0, 0.1, -0.1))
    counts = [
        plain.survivors.sum(),
        *((m.survivors ^ plain.survivors).sum() for m in (oblate, prolate)),
    ]
    # A chaotic orbit's fate is a matter of rounding, so two cells may differ.
    assert counts == pytest.approx([survivors, moved, moved_as_printed], abs=2)
    assert plain.reach == pytest.approx(reach)


def test_a_cell_matches_the_inertial_equations_in_the_papers_coordinates():
    """The independent reference: Newton's law about the barycentre, with SciPy's integrator."""
    body, distance, speed, until = Secondary.of(0.01, 0.02, j2=0.1), 3.0, 20.0, 1.0
    mu, a = body.mu, body.radius

    def rates(t, y):
        line = np.array([np.cos(t), np.sin(t)])
        big, small = y[:2] + mu * line, y[:2] - (1 - mu) * line
        r1, r2 = np.hypot(*big), np.hypot(*small)
        bulge = 1 + 1.5 * body.j2 * (a / r2) ** 2
        return [*y[2:4], *(-(1 - mu) * big / r1**3 - mu * bulge * small / r2**3), r2 / a]

    start = [body.x0(distance), 0, 0, body.vy0(speed), 0]
    loose, tight = (
        solve_ivp(rates, (0, until), start, "DOP853", rtol=tol, atol=tol / 100).y[4, -1]
        for tol in (1e-10, 1e-13)
    )
    sweep = fate_sweep(body, distance, speed, until)
    sweep.run()
    assert sweep.results["fate"] == Fate.SURVIVES
    assert abs(sweep.results["mean_distance"] - tight / until) < abs(loose - tight) < 1e-6


def test_no_digits_are_lost_for_a_tiny_secondary():
    mu, a, state = 1e-20, 1e-6, (-3.3, 7.1, 0.0, 0.0)
    with mpmath.workdps(60):
        m, r = mpmath.mpf(mu), mpmath.mpf(a)
        x, y = r * state[0], r * state[1]
        pull = (1 - m) * (1 + x) / mpmath.hypot(1 + x, y) ** 3 + m * x / mpmath.hypot(x, y) ** 3
        exact = float((1 - m + x - pull) / r)
    assert generated.rates(*state, mu, a, mu / a**3)[2] == pytest.approx(exact, rel=1e-15, abs=0)


def test_a_failed_orbit_is_not_counted_as_any_fate():
    sweep = fate_sweep(Secondary.of(1e-8, 1e-3), 2.0, [3.05, np.nan])
    sweep.run()
    assert sweep.results["fate"].tolist() == [Fate.SURVIVES, Fate.FAILS]


def test_a_map_comes_back_from_its_file(tmp_path):
    made = op.stability_map(system="Phobos", grid=12, j2=0.1, out=tmp_path / "phobos.npz")
    read = op.StabilityMap.read(tmp_path / "phobos.npz")
    assert read.to_json() == made.to_json()
    assert [path.name for path in tmp_path.iterdir()] == ["phobos.npz"]


def test_files_that_are_no_maps(tmp_path):
    op.stability_map(kappa=1, grid=3, out=tmp_path / "cut.npz")
    (tmp_path / "cut.npz").write_bytes((tmp_path / "cut.npz").read_bytes()[:-50])
    np.savez(tmp_path / "other.npz", x=1)
    np.savez(tmp_path / "newer.npz", format=2)
    for name, words in (("cut", "not a whole"), ("other", "not a whole"), ("newer", "upgrade")):
        with pytest.raises(op.InputError, match=words):
            op.StabilityMap.read(tmp_path / f"{name}.npz")


@pytest.mark.parametrize("radius", [0, 1e-100, 1e-17, 1e-15, 1e-6, 1e-2])
@pytest.mark.parametrize("j2", [0, 0.1])
def test_the_quicker_field_loses_no_digits_at_any_radius(radius, j2):
    body = Secondary(10 * radius**3, radius, 10.0, j2)
    start, exact = starts(3.0, 3.5), (body.mu, radius, body.kappa, j2)
    found = integrate(body.field, (0, 5), start, parameters=body.parameters)
    expected = integrate(CAREFUL, (0, 5), start, parameters=exact)
    # Each step may be wrong by the tolerance, in a state of size 10; shear multiplies that by 3 t.
    assert found.y_end == pytest.approx(expected.y_end, abs=found.steps * 1e-15 * 10 * 15)


def test_a_stored_map_of_format_1_opens_whole():
    stored = op.StabilityMap.read(Path(__file__).with_name("map-format-1.npz"))
    fresh = op.stability_map(1e-8, 1e-3, grid=6, speed_max=7)
    for name in ("distance", "speed", "fate", "time", "mean_distance"):
        assert getattr(stored, name) == pytest.approx(getattr(fresh, name), abs=1e-6)
    assert str(stored) == str(fresh)
