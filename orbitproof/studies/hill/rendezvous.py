"""The rendezvous tool: a two-impulse transfer near a circular or eccentric chief."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from orbitproof.errors import InputError
from orbitproof.numeric.earth.constants import GM, RADIUS, REENTRY_HEIGHT
from orbitproof.numeric.elements import Classical
from orbitproof.numeric.frames import lvlh_to_rsw, rsw_to_lvlh
from orbitproof.numeric.states import length
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.hill.transfer import SINGULAR, Burns, LinearPlan, Transfer
from orbitproof.tools.orbits import HIGHEST, mean_motion_of, orbit_radius
from orbitproof.tools.output import Column, Entry, Summary, ToolResult
from orbitproof.tools.units import Quantity, Vector, to_si, vector_to_si

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_ORBITS = 100
MOST_ECCENTRIC = 0.99
NEARLY_SINGULAR = 0.02


@dataclass(frozen=True)
class Rendezvous(ToolResult):
    """A planned transfer, in SI units, with vectors in the axes that `frame` names.

    `miss` is where the `linear` burns arrive in two-body motion, less the target. `corrected`
    holds the burns that do arrive, or None if none were found. `path` has the states at `times`
    after the corrected first burn, or else after the linear one.
    """

    frame: str
    time: float
    period: float
    eccentricity: float
    linear: Burns
    miss: Array
    corrected: Burns | None
    corrected_miss: float | None
    warnings: tuple[str, ...]
    times: Array = field(repr=False)
    path: Array = field(repr=False)
    transfer: Transfer = field(repr=False)

    def summary(self) -> Summary:
        linear, corrected = "Linear plan", "Corrected for two-body motion"
        entries = [
            Entry("frame", "Axes", self.frame.upper()),
            Entry("period", "Chief's period", self.period, "s", "min"),
            Entry("eccentricity", "Chief's eccentricity", self.eccentricity),
            Entry("time", "Transfer time", self.time, "s", "min"),
            Entry("orbits", "Transfer time, in orbits", self.time / self.period),
            *_burn_entries("linear", self.linear, linear),
            Entry("miss", "Miss in two-body motion", self.miss, "m", group=linear, digits=4),
            Entry("miss_distance", "Size of that miss", length(self.miss), "m", "", linear, 4),
            *_burn_entries("corrected", self.corrected, corrected),
            Entry("corrected_miss", "Miss", self.corrected_miss, "m", group=corrected, digits=1),
        ]
        names = zip(("x", "y", "z", "vx", "vy", "vz"), 3 * ["m"] + 3 * ["m/s"], strict=True)
        table = [Column(key, self.path[:, j], unit) for j, (key, unit) in enumerate(names)]
        table.insert(0, Column("t", self.times, "s"))
        return Summary("rendezvous", "Two-impulse transfer", entries, self.warnings, table)

    def plot(self) -> "Figure":
        from orbitproof.studies.hill.rendezvous_plot import draw

        burns = [plan.first for plan in (self.linear, self.corrected) if plan is not None]
        in_rsw = [lvlh_to_rsw(burn) if self.frame == "lvlh" else burn for burn in burns]
        return draw(self.transfer, self.times, self.period, *in_rsw)


def rendezvous(
    position: Vector,
    time: Quantity | None = None,
    *,
    velocity: Vector = (0, 0, 0),
    target: Vector = (0, 0, 0),
    target_velocity: Vector = (0, 0, 0),
    orbit: Quantity | None = None,
    mean_motion: Quantity | None = None,
    eccentricity: Quantity = 0,
    true_anomaly: Quantity = 0,
    frame: str = "rsw",
) -> Rendezvous:
    """Plan two burns that take a deputy from `position` to `target` in `time`.

    Numbers are SI, and text carries its unit; `time` may be in orbits, and is otherwise the
    cheapest from 0.05 to 0.95 orbits. Vectors are relative to the chief, in the `frame` "rsw" or
    "lvlh" (CCSDS). The chief's size comes from `orbit` (LEO, MEO, GEO or the perigee's altitude;
    LEO by default) or from `mean_motion`; it starts at `true_anomaly`.
    """
    frame = str(frame).strip().lower()
    if frame not in ("rsw", "lvlh"):
        raise InputError(f"frame must be rsw or lvlh, not {frame!r}")
    chief = _chief(orbit, mean_motion, eccentricity, true_anomaly)
    period = 2 * math.pi / mean_motion_of(chief.a)
    transfer = Transfer(
        chief.state(GM),
        _relative_state(position, velocity, ("position", "velocity"), frame, chief),
        _relative_state(target, target_velocity, ("target", "target velocity"), frame, chief),
    )
    duration = _cheapest_time(transfer, period) if time is None else _duration(time, period)
    (plan,) = transfer.linear_plans(np.array([duration]))
    if not transfer.reaches(plan):
        raise InputError(_singular_message(transfer, plan, duration, period))

    corrected = transfer.corrected(duration, plan.burns)
    first = (corrected or plan.burns).first
    times = np.linspace(0, duration, 1 + 200 * math.ceil(duration / period))
    path = transfer.fly(first, times)
    miss = (transfer.fly(plan.burns.first, times[-1:])[0] - transfer.target)[:3]
    warnings = _warnings(plan, corrected, transfer.lowest_altitude(first, times))

    def shown(vectors: Array) -> Array:
        return rsw_to_lvlh(vectors) if frame == "lvlh" else vectors

    return Rendezvous(
        frame=frame,
        time=duration,
        period=period,
        eccentricity=chief.e,
        linear=Burns(shown(plan.burns.first), shown(plan.burns.second)),
        miss=shown(miss),
        corrected=corrected and Burns(shown(corrected.first), shown(corrected.second)),
        corrected_miss=float(length((path[-1] - transfer.target)[:3])) if corrected else None,
        warnings=warnings,
        times=times,
        path=shown(path),
        transfer=transfer,
    )


def _chief(
    orbit: Quantity | None, mean_motion: Quantity | None, eccentricity: Quantity, anomaly: Quantity
) -> Classical:
    e = to_si(eccentricity, "", "eccentricity", at_least=0, at_most=MOST_ECCENTRIC)
    if mean_motion is None:
        a = orbit_radius("LEO" if orbit is None else orbit) / (1 - e)
    elif orbit is None:
        slowest, fastest = (
            mean_motion_of((RADIUS + h) / (1 - e)) for h in (HIGHEST, REENTRY_HEIGHT)
        )
        n = to_si(mean_motion, "rad/s", "mean motion", at_least=slowest, below=fastest)
        a = (GM / n**2) ** (1 / 3)
    else:
        raise InputError("orbit and mean motion both set the chief's size: give only one")
    return Classical(a, e, true_anomaly=to_si(anomaly, "rad", "true anomaly"))


def _relative_state(
    position: Vector, velocity: Vector, names: tuple[str, str], frame: str, chief: Classical
) -> Array:
    place, speed = vector_to_si(position, "m", names[0]), vector_to_si(velocity, "m/s", names[1])
    limits = chief.a * (1 - chief.e) / 2, chief.a * mean_motion_of(chief.a) / 2
    for name, vector, limit, unit in zip(names, (place, speed), limits, ("m", "m/s"), strict=True):
        if math.hypot(*vector) > limit:
            raise InputError(
                f"{name} is relative to the chief, and must be under {limit:.4g} {unit}"
            )
    state = np.array(place + speed)
    return lvlh_to_rsw(state) if frame == "lvlh" else state


def _duration(time: Quantity, period: float) -> float:
    duration = to_si(time, "s", "time", at_least=1, own_units={"orbit": period})
    if duration > MOST_ORBITS * period:
        raise InputError(f"time must be at most {MOST_ORBITS} orbits, not {duration / period:.6g}")
    return duration


def _cheapest_time(transfer: Transfer, period: float) -> float:
    times = period * np.arange(10, 191) / 200
    costs = [
        plan.burns.total if plan.leverage > NEARLY_SINGULAR else math.inf
        for plan in transfer.linear_plans(times)
    ]
    return float(times[np.argmin(costs)])


def _singular_message(transfer: Transfer, plan: LinearPlan, time: float, period: float) -> str:
    across = abs(plan.shortfall[2]) > length(plan.shortfall[:2])
    others = time + period * np.array([-0.1, -0.05, 0.05, 0.1])
    others = others[others > 0]
    costs = [other.burns.total for other in transfer.linear_plans(others)]
    return (
        f"the transfer time of {time:.6g} s ({time / period:.6g} orbits) is singular: whatever "
        f"the first burn, the deputy arrives {length(plan.shortfall):.4g} m from the target, "
        f"{'across' if across else 'in'} the orbit plane. Choose another time: "
        f"{others[np.argmin(costs)] / period:.3f} orbits needs {min(costs):.4g} m/s."
    )


def _warnings(plan: LinearPlan, corrected: Burns | None, lowest: float) -> tuple[str, ...]:
    warnings = []
    if plan.leverage <= SINGULAR:
        warnings.append(
            "This transfer time is singular. The target can be reached all the same, and of the "
            "many linear plans this has the least first burn; but in one direction no burn can "
            "mend an error of the start."
        )
    elif plan.leverage < NEARLY_SINGULAR:
        warnings.append(
            "This transfer time is nearly singular: in one direction a move costs "
            f"{1 / plan.leverage:.0f} times the usual Δv."
        )
    if corrected is None:
        warnings.append(
            "No two-body transfer was found near the linear plan, which cannot be trusted. "
            "Try a shorter time, or one further from a singular time."
        )
    elif not corrected.is_near(plan.burns):
        warnings.append("The correction is over a quarter of the Δv: linear theory fails here.")
    if lowest < REENTRY_HEIGHT:
        warnings.append(f"The deputy re-enters: its altitude falls to {lowest / 1e3:.0f} km.")
    return tuple(warnings)


def _burn_entries(plan: str, burns: Burns | None, group: str) -> list[Entry]:
    entries = []
    for name in ("first", "second"):
        burn = getattr(burns, name, None)
        size = None if burn is None else length(burn)
        entries += [
            Entry(f"{plan}_{name}_burn", f"{name.title()} burn", burn, "m/s", group=group),
            Entry(f"{plan}_{name}_delta_v", "  its size", size, "m/s", group=group),
        ]
    return [*entries, Entry(f"{plan}_delta_v", "Total Δv", burns and burns.total, "m/s", "", group)]
