"""A stability map as a value, and its file."""

import math
import zipfile
import zlib
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from orbitproof.errors import InputError
from orbitproof.numeric.files import atomic_file
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.quasi_satellite.model import ESCAPE_DISTANCE, Fate, Secondary
from orbitproof.studies.quasi_satellite.systems import Scales
from orbitproof.tools.output import (
    DATA_SUFFIXES,
    PLOT_SUFFIXES,
    Column,
    Entry,
    Summary,
    ToolResult,
    checked_destination,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from orbitproof.studies.quasi_satellite.family import PeriodicOrbit

FORMAT = 1
MAP_SUFFIXES = (".npz", *DATA_SUFFIXES)

_ARRAYS = ("distance", "speed", "fate", "time", "mean_distance")
_BODY = ("mu", "radius", "kappa", "j2")
_FEW_SURVIVORS = 10


@dataclass(frozen=True, eq=False)
class StabilityMap(ToolResult):
    """The fate of a grid of starts near a secondary; the grids are indexed [speed, distance].

    `fate` is 0 where the orbit survives, 1 where it collides, 2 where it escapes and 3 where the
    integration failed. Lengths are in radii, and the primaries turn by a radian in unit time.
    """

    body: Secondary
    until: float
    speed_max: float
    distance: Array = field(repr=False)
    speed: Array = field(repr=False)
    fate: NDArray[np.int8] = field(repr=False)
    time: Array = field(repr=False)
    mean_distance: Array = field(repr=False)
    scales: Scales | None = None
    resumed: int = 0

    @property
    def survivors(self) -> NDArray[np.bool_]:
        return np.equal(self.fate, Fate.SURVIVES)

    @property
    def reach(self) -> float:
        """The farthest start that survives, or NaN if none does."""
        return max(self.distance[self.survivors.any(axis=0)].tolist(), default=math.nan)

    @property
    def largest_mean_distance(self) -> float:
        """Among the survivors, or NaN if there are none."""
        return float(np.fmax.reduce(self.mean_distance, None, where=self.survivors, initial=np.nan))

    def family(self, members: int = 37) -> list["PeriodicOrbit"]:
        """The periodic orbits of family f, at even distances from the surface to the map's edge."""
        from orbitproof.studies.quasi_satellite.family import family

        return family(self.body, np.linspace(1, ESCAPE_DISTANCE, members))

    def plot(self) -> "Figure":
        from orbitproof.studies.quasi_satellite.drawing import map_figure

        return map_figure(self)

    def summary(self) -> Summary:
        body, cells = self.body, len(self.distance)
        counts = {fate: int(np.count_nonzero(self.fate == fate)) for fate in Fate}
        survived = counts[Fate.SURVIVES] > 0
        entries = [
            Entry("mu", "Mass ratio μ", body.mu),
            Entry("radius", "Radius over the primaries' distance", body.radius),
            Entry("kappa", "κ = μ / radius³", body.kappa),
            Entry("j2", "J2", body.j2),
            Entry("speed_max", "Speeds from 0 to", self.speed_max),
            Entry("until", "Followed until", self.until),
            *(
                Entry(fate.name.lower(), fate.name.capitalize(), count, group="Cells")
                for fate, count in counts.items()
            ),
        ]
        if self.resumed:
            entries += [Entry("resumed", "Taken from the checkpoint", self.resumed, group="Cells")]
        lengths = {
            "reach": ("Farthest surviving start", self.reach),
            "largest_mean_distance": ("Largest mean distance", self.largest_mean_distance),
        }
        entries += [
            Entry(
                key, f"{label}, in radii", value if survived else None, group="Survivors", digits=4
            )
            for key, (label, value) in lengths.items()
        ]
        if scales := self.scales:
            physical = [
                ("length_unit", "One radius", scales.metres, "m", "km"),
                ("speed_unit", "One unit of speed", scales.metres_per_second, "m/s", ""),
                ("time_unit", "One unit of time", scales.seconds, "s", "h"),
                ("duration", "Followed for", self.until * scales.seconds, "s", "day"),
                *(
                    (f"{key}_si", label, value * scales.metres if survived else None, "m", "km")
                    for key, (label, value) in lengths.items()
                ),
            ]
            entries += [Entry(*row, group="In physical units", digits=4) for row in physical]
        grids: tuple[Any, ...] = np.broadcast_arrays(
            self.distance, self.speed[:, None], self.fate, self.time, self.mean_distance
        )
        table = [Column(name, grid.flat) for name, grid in zip(_ARRAYS, grids, strict=True)]
        title = f"Stability map of {cells} × {cells} starts"
        return Summary("map", title, entries, _warnings(counts), table)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the map as .npz, its cells as .csv or .json, or its plot as .png, .svg or .pdf."""
        target = checked_destination(Path(path), MAP_SUFFIXES + PLOT_SUFFIXES, "the file")
        if target.suffix.lower() != ".npz":
            super().save(target)
            return
        content = {name: getattr(self, name) for name in (*_ARRAYS, "until", "speed_max")}
        content |= {name: getattr(self.body, name) for name in _BODY}
        if self.scales:
            content |= {"length_unit": self.scales.metres, "time_unit": self.scales.seconds}
        with atomic_file(target) as file:
            np.savez(file, format=FORMAT, **content)

    @classmethod
    def read(cls, path: str | PathLike[str]) -> "StabilityMap":
        """The map in a .npz file that `save` or `orbitproof map` wrote."""
        with Path(path).open("rb") as file:
            try:
                return cls._from_archive(np.lib.npyio.NpzFile(file), path)
            except InputError:
                raise
            except (ValueError, TypeError, KeyError, EOFError, zlib.error, zipfile.BadZipFile):
                raise InputError(f"{path} is not a whole map file") from None

    @classmethod
    def _from_archive(cls, saved: Any, path: object) -> "StabilityMap":
        if (version := int(saved["format"])) > FORMAT:
            raise InputError(
                f"{path} is a map of format {version}, and this version reads up to {FORMAT}: "
                "upgrade orbitproof"
            )
        distance, speed, *grids = (saved[name] for name in _ARRAYS)
        if any(grid.shape != (len(speed), len(distance)) for grid in grids):
            raise InputError(f"{path}: the grids do not have the shape of the axes")
        body = Secondary(*(float(saved[name]) for name in _BODY))
        scales = None
        if "length_unit" in saved:
            scales = Scales(float(saved["length_unit"]), float(saved["time_unit"]))
        fate, time, mean = grids
        until, speed_max = float(saved["until"]), float(saved["speed_max"])
        return cls(body, until, speed_max, distance, speed, fate, time, mean, scales)


def _warnings(counts: dict[Fate, int]) -> list[str]:
    warnings = []
    if counts[Fate.FAILS]:
        warnings.append(f"The integration failed in {counts[Fate.FAILS]} cells, which have fate 3.")
    if counts[Fate.SURVIVES] < _FEW_SURVIVORS:
        warnings.append(
            "Few or no cells survive. The survivors may lie outside this range of speeds, or in a "
            "band narrower than a cell."
        )
    return warnings
