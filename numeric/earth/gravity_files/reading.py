"""From a file to a whole, normalised triangle of coefficients."""

import math
import warnings
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from orbitproof.numeric.earth import constants
from orbitproof.numeric.earth.epochs import J2000, Epoch, as_datetime
from orbitproof.numeric.earth.gravity_files.rows import Rows, at_epoch, read_rows, term
from orbitproof.numeric.earth.gravity_files.text import Header, read_text, split_header
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array


class Coefficients(NamedTuple):
    name: str
    gm: float
    radius: float
    c: Array
    s: Array
    tide_system: str
    epoch: datetime | None


def read_coefficients(
    path: Path, degree: int | None, epoch: Epoch | None, gm: float | None, radius: float | None
) -> Coefficients:
    """The file's field up to `degree`, fully normalised. Every error names the file."""
    when = None if epoch is None else as_datetime(epoch)
    try:
        text = read_text(path)
        header, lines = split_header(text, path.name)
        rows = read_rows(lines, header, degree, whole=text[-1:].isspace())
        if rows.dated and when is None and header.has_intervals:
            when = J2000
        varying = at_epoch(rows.dated, when, header.has_intervals)
        for row in varying:
            rows.add(*row)
        c, s = _triangles(rows, header, degree, path)
        gm, radius = _scale(header, gm, radius, c)
    except NumericError as error:
        raise NumericError(f"{path}: {error}") from None
    return Coefficients(
        header.name, gm, radius, c, s, header.tide_system, when if rows.dated else None
    )


def _triangles(rows: Rows, header: Header, degree: int | None, path: Path) -> tuple[Array, Array]:
    """Arrange the rows by degree and order, and make sure that none is missing or repeated."""
    line, *index, cosines, sines = np.array(rows.constant).reshape(-1, 5).T
    n, m = (column.astype(int) for column in index)
    size = max(int(n.max(initial=0)), min(degree or 0, 1)) + 1
    count = np.zeros((size, size), dtype=int)
    np.add.at(count, (n, m), 1)
    if (repeated := np.flatnonzero(count[n, m] > 1)).size:
        at = repeated[-1]
        raise NumericError(f"line {line[at]:.0f}: a second row for {term(n[at], m[at])}")
    # Degrees 0 and 1 are often left out, and some models stop at an order below their degree.
    order = int(m.max(initial=0))
    missing = np.tril(count == 0)[2:, : order + 1]
    if missing.any():
        first_n, first_m = np.argwhere(missing)[0]
        raise NumericError(
            f"there is no row for {term(first_n + 2, first_m)} ({missing.sum()} missing in all); "
            "is the file cut off? A coefficient that is zero needs its row too"
        )
    if degree is not None and degree >= size:
        raise NumericError(f"degree {degree} is beyond this model, which ends at degree {size - 1}")
    if degree is None and header.degree is not None and header.degree >= size:
        if order < size - 1 or size < 3:
            raise NumericError(f"cut off in degree {size - 1}, for max_degree is {header.degree}")
        _warn(path, f"the rows end at degree {size - 1}, though max_degree is {header.degree}")
    elif size > 2 and order < size - 1:
        if 0 < order == size - 2:
            raise NumericError(f"there is no row for {term(size - 1, size - 1)}; is it cut off?")
        _warn(path, f"the rows end at order {order}, so higher orders are taken as zero")
    c, s = np.zeros((2, size, size))
    c[0, 0] = 1.0
    c[n, m], s[n, m] = cosines, sines
    return c, s


def _scale(header: Header, gm: float | None, radius: float | None, c: Array) -> tuple[float, float]:
    """GM and the radius. NGA's tables have none: EGM96 and EGM2008 share the ones assumed here."""
    if header.gm is not None and header.radius is not None:
        if gm is not None or radius is not None:
            raise NumericError("the file has its own GM and radius, so leave out gm and radius")
        return header.gm, header.radius
    earthlike = len(c) < 3 or math.isclose(-c[2, 0] * math.sqrt(5), constants.J2, rel_tol=1e-3)
    if not earthlike and (gm is None or radius is None):
        raise NumericError(
            "the table has no GM or radius, and its C20 is not the Earth's normalised one: "
            "give gm and radius"
        )
    return (
        constants.GM if gm is None else gm,
        constants.GRAVITY_RADIUS if radius is None else radius,
    )


def _warn(path: Path, message: str) -> None:
    warnings.warn(f"{path}: {message}", stacklevel=5)
