"""A low pair under EGM2008 36×36 with the Sun and Moon, beside brahe's integrators."""

from datetime import datetime
from functools import partial

import brahe
import numpy as np
from timing import print_table, race

from orbitproof.numeric.earth.constants import DAY, GM
from orbitproof.numeric.earth.fleet import Fleet
from orbitproof.numeric.earth.forces import ForceModel
from orbitproof.numeric.earth.gravity import Gravity
from orbitproof.numeric.earth.propagate import propagate
from orbitproof.numeric.elements import Classical

DEGREE = 36
EPOCH = datetime(2024, 1, 1)
PAIR = np.array([Classical(7e6, 0.01, np.pi / 3, 0, w, -w).state(GM) for w in (0, np.pi)])
# The errors are the worst at these times, so that one lucky instant cannot flatter a setting.
CHECKS = DAY * np.array([0.25, 0.5, 0.75, 1.0])
ACCURACIES = 1.0, 1e-2, 1e-3
OUR_TOLERANCES = 10.0 ** np.arange(-6, -14.1, -0.5)
PEER_TOLERANCES = 10.0 ** np.arange(-7, -15.1, -0.5)
PEER_METHODS = "RKN1210", "RKF78", "DP54"


def ours(fleet, tol):
    run = propagate(fleet, (0, DAY), PAIR.ravel(), tol=float(tol), t_eval=CHECKS)
    return run.y.reshape(2, 6, -1)[:, :3].transpose(0, 2, 1)


def peer(method, tol, sun_and_moon=True):
    """At its cheapest: analytic Sun and Moon, plain Earth rotation, one thread, nothing kept."""
    cheap = brahe.EphemerisSource.LowPrecision
    bodies = brahe.ThirdBody.SUN, brahe.ThirdBody.MOON
    forces = brahe.ForceModelConfig(
        gravity=brahe.GravityConfiguration.spherical_harmonic(
            DEGREE, DEGREE, parallel=brahe.ParallelMode.Never
        ),
        third_body=[brahe.ThirdBodyConfiguration(b, cheap) for b in bodies]
        if sun_and_moon
        else None,
        frame_transform=brahe.FrameTransformationModel.EARTH_ROTATION_ONLY,
    )
    settings = brahe.NumericalPropagationConfig.with_method(
        getattr(brahe.IntegrationMethod, method)
    )
    settings = settings.with_rel_tol(tol).with_abs_tol(1e3 * tol).with_store_accelerations(False)
    start = brahe.Epoch.from_datetime(*EPOCH.timetuple()[:5], 0.0, 0.0, brahe.TimeSystem.UTC)
    positions = np.empty((2, len(CHECKS), 3))
    for k, state in enumerate(PAIR):
        propagator = brahe.NumericalOrbitPropagator(start, state, settings, forces)
        propagator.set_trajectory_mode(brahe.TrajectoryMode.DISABLED)
        for j, t in enumerate(CHECKS):
            propagator.propagate_to(start + t)
            positions[k, j] = propagator.current_state()[:3]
    return positions


def worst(positions, truth):
    return float(np.linalg.norm(positions - truth, axis=-1).max())


def loosest(run, tolerances, truth):
    """For each accuracy, the first tolerance that reaches it, with the error there."""
    found = {}
    for tol in tolerances:
        error = worst(run(tol), truth)
        found = {wanted: (tol, error) for wanted in ACCURACIES if error <= wanted} | found
        if len(found) == len(ACCURACIES):
            break
    return found


def main():
    brahe.set_global_eop_provider(brahe.StaticEOPProvider.from_zero())
    field = ForceModel(Gravity.egm2008(DEGREE), epoch=EPOCH)
    gap = worst(ours(Fleet(field, 2), 1e-13), peer("RKN1210", 1e-16, sun_and_moon=False))
    print(f"Under the field alone, the two agree over a day to {1e3 * gap:.2g} mm.\n")

    # The two ephemerides differ, so each side's error is against its own tightest run.
    fleet = Fleet(ForceModel(field.gravity, sun=True, moon=True, epoch=EPOCH), 2)
    runs = {"orbitproof": partial(ours, fleet)} | {m: partial(peer, m) for m in PEER_METHODS}
    settings = {"orbitproof": loosest(runs["orbitproof"], OUR_TOLERANCES, ours(fleet, 1e-16))}
    truth = peer("RKN1210", 1e-16)
    settings |= {method: loosest(runs[method], PEER_TOLERANCES, truth) for method in PEER_METHODS}
    rows = []
    for wanted in ACCURACIES:
        able = {name: found[wanted] for name, found in settings.items() if wanted in found}
        seconds = race({name: partial(runs[name], tol) for name, (tol, _) in able.items()}, 3)
        best = min(set(able) - {"orbitproof"}, key=seconds.get)
        row = [wanted, best]
        for name in ("orbitproof", best):
            row += [able[name][1], 1e3 * seconds[name] / len(PAIR)]
        rows.append([*row, seconds[best] / seconds["orbitproof"]])
    header = ["Accuracy, m", "brahe's best", "Our error, m", "Our ms per satellite-day"]
    print_table([*header, "brahe's error, m", "brahe's ms", "Speed ratio"], rows)


if __name__ == "__main__":
    main()
