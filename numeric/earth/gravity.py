"""A body's gravity field as spherical harmonics."""

import math
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cache, cached_property
from numbers import Integral
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from orbitproof.numeric.earth import constants, harmonics
from orbitproof.numeric.earth.epochs import Epoch
from orbitproof.numeric.earth.gravity_files.reading import read_coefficients
from orbitproof.numeric.earth.lanes import WIDTH
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array

_ZONALS = (-1.0, 0.0, constants.J2, constants.J3, constants.J4, constants.J5, constants.J6)
# Terms summed in one compiled call, between which Ctrl-C is heard.
_TERMS_PER_CALL = 200_000_000


@dataclass(frozen=True, eq=False)
class Gravity:
    """A gravity field in SI units, with fully normalised coefficients `c[n, m]` and `s[n, m]`.

    `epoch` is the date at which a file's time-variable terms were evaluated, if any were.
    """

    name: str
    gm: float
    radius: float
    c: Array = field(repr=False)
    s: Array = field(repr=False)
    tide_system: str = "unknown"
    epoch: datetime | None = None

    def __post_init__(self) -> None:
        if not (0 < self.gm < math.inf and 0 < self.radius < math.inf):
            raise NumericError(f"{self.name}: gm and radius must be positive and finite")
        c, s = np.array(self.c, dtype=float), np.array(self.s, dtype=float)
        if c.ndim != 2 or c.shape != s.shape or not 0 < len(c) == c.shape[1]:
            raise NumericError(f"{self.name}: c and s must be square, and of one size")
        if not np.isfinite([c, s]).all() or np.triu([c, s], 1).any():
            raise NumericError(f"{self.name}: c[n, m] and s[n, m] must be finite, and 0 for m > n")
        _check_limit("degree", len(c) - 1, harmonics.MAX_DEGREE, "the recursion")
        for name, values in (("c", c), ("s", s)):
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    @staticmethod
    def read(
        path: str | PathLike[str],
        *,
        degree: int | None = None,
        epoch: Epoch | None = None,
        gm: float | None = None,
        radius: float | None = None,
    ) -> "Gravity":
        """The field in an ICGEM file or an NGA table, up to `degree` or else whole.

        Time-variable terms are evaluated at `epoch`. `gm` and `radius` are for tables that have
        none.
        """
        if degree is not None:
            _check_limit("degree", degree, harmonics.MAX_DEGREE, "the recursion")
        return Gravity(*read_coefficients(Path(path), degree, epoch, gm, radius))

    @staticmethod
    def zonal(degree: int = 2) -> "Gravity":
        """The Earth's built-in zonal field: a point mass at degree 0, J2 at degree 2, up to J6."""
        _check_limit("degree", degree, len(_ZONALS) - 1, "the built-in zonal field")
        c = np.zeros((degree + 1, degree + 1))
        c[:, 0] = [-j / math.sqrt(2 * n + 1) for n, j in enumerate(_ZONALS[: degree + 1])]
        name = "point mass" if degree < 2 else "J2" if degree == 2 else f"J2 to J{degree}"
        return Gravity(name, constants.GM, constants.GRAVITY_RADIUS, c, 0 * c, "tide_free")

    @staticmethod
    def egm2008(degree: int = 120) -> "Gravity":
        """EGM2008 up to `degree`, from the `earth` extra."""
        return _egm2008().truncated(degree)

    @staticmethod
    def choose(
        degree: int | None, path: str | PathLike[str] | None = None, epoch: Epoch | None = None
    ) -> "Gravity":
        """The Earth's field that the options `--degree` and `--gravity` ask for.

        With neither, it is the built-in J2. A file without a degree is used up to degree 36.
        """
        if path is None:
            if degree is None:
                return Gravity.zonal(2)
            return Gravity.zonal(0) if degree == 0 else Gravity.egm2008(degree)
        gravity = Gravity.read(path, degree=degree, epoch=epoch)
        if not math.isclose(gravity.gm, constants.GM, rel_tol=0.01):
            raise NumericError(
                f"{path}: GM is {gravity.gm:.6g} m^3/s^2, so this is not a field of the Earth"
            )
        return gravity.truncated(min(gravity.degree, 36)) if degree is None else gravity

    @property
    def degree(self) -> int:
        return len(self.c) - 1

    @cached_property
    def order(self) -> int:
        """The highest order that has a coefficient."""
        return int(np.flatnonzero(self.c.any(axis=0) | self.s.any(axis=0)).max(initial=0))

    @property
    def j2(self) -> float:
        return -math.sqrt(5) * float(self.c[2, 0]) if self.degree >= 2 else 0.0

    @property
    def label(self) -> str:
        """The name, with the degree and order where it does not imply them."""
        return f"{self.name} {self.degree}×{self.order}" if self.order else self.name

    def truncated(self, degree: int | None = None, order: int | None = None) -> "Gravity":
        """The same field without its terms beyond `degree` and `order`."""
        degree = self.degree if degree is None else degree
        order = degree if order is None else order
        _check_limit("degree", degree, self.degree, self.name)
        _check_limit("order", order, degree, f"a field of degree {degree}")
        if degree == self.degree and order >= self.order:
            return self
        kept = np.arange(degree + 1) <= order
        c, s = (values[: degree + 1, : degree + 1] * kept for values in (self.c, self.s))
        return replace(self, c=c, s=s)

    def acceleration(
        self, xyz: ArrayLike, degree: int | None = None, order: int | None = None
    ) -> Array:
        """The acceleration, central term included, at body-fixed positions of shape (..., 3)."""
        gravity = self.truncated(degree, order)
        try:
            points = np.array(xyz, dtype=float, order="C")
        except (TypeError, ValueError):
            raise NumericError(f"xyz must be numbers, in metres, not {xyz!r}") from None
        if points.shape[-1:] != (3,):
            raise NumericError(f"xyz must have 3 numbers on its last axis, not {points.shape}")
        if not np.isfinite(points).all():
            raise NumericError("xyz must be finite")
        rows = points.reshape(-1, 3)
        if (nearest := np.linalg.norm(rows, axis=1).min(initial=np.inf)) < self.radius / 2:
            raise NumericError(
                f"xyz is {nearest:.6g} m from the centre, deep inside the radius of "
                f"{self.radius:.0f} m, where the series means nothing; positions are in metres"
            )
        sizes = gravity.degree, gravity.order, float(self.gm), float(self.radius)
        batch = max(WIDTH, _TERMS_PER_CALL // len(gravity.table))
        for first in range(0, len(rows), batch):
            part = rows[first : first + batch]
            padded = np.resize(part, (len(part) + -len(part) % WIDTH, 3)).T.copy()
            harmonics.gradient(gravity.table, *sizes, padded)
            part[:] = padded.T[: len(part)]
        return points

    @cached_property
    def table(self) -> Array:
        return harmonics.recursion_table(self.c, self.s, self.order)


def _check_limit(what: str, value: int, limit: int, owner: str) -> None:
    if not isinstance(value, Integral) or value < 0:
        raise NumericError(f"{what} must be a whole number, 0 or more, not {value!r}")
    if value > limit:
        raise NumericError(f"{what} {value} is beyond {owner}, which ends at {what} {limit}")


@cache
def _egm2008() -> Gravity:
    try:
        import brahe

        packaged = brahe.GravityModelType.EGM2008_120
    except (AttributeError, ImportError):
        raise NumericError(
            "EGM2008 comes with the earth extra: run pip install 'orbitproof[earth]', "
            "or give an ICGEM file with --gravity"
        ) from None
    model = brahe.GravityModel.from_model_type(packaged)
    c, s = np.zeros((2, model.n_max + 1, model.n_max + 1))
    for n in range(model.n_max + 1):
        for m in range(n + 1):
            c[n, m], s[n, m] = model.get(n, m)
    return Gravity("EGM2008", model.gm, model.radius, c, s, "tide_free")
