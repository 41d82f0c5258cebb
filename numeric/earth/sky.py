"""Where the Sun and the Moon are, and how far the Earth has turned.

The inertial frame is the celestial intermediate frame of the epoch, held fixed: z is the pole of
that date, and x the origin of the Earth rotation angle.
"""

import math
from datetime import datetime, timedelta
from functools import lru_cache

import erfa
import numpy as np
from numpy.polynomial import chebyshev, polynomial

from orbitproof.numeric.earth.constants import ASTRONOMICAL_UNIT, DAY, YEAR
from orbitproof.numeric.earth.epochs import J2000
from orbitproof.numeric.earth.lanes import WIDTH
from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.trajectory import Array

SEGMENT = 4 * DAY
TERMS = 14
_FIT_POINTS = chebyshev.chebpts1(TERMS)
# ERFA's series for the Earth's orbit is made for a century either side of J2000.
_REACH = 100 * YEAR


def rotation_angle(epoch: datetime) -> float:
    """The Earth rotation angle at `epoch`, read as UT1."""
    return float(erfa.era00(erfa.DJ00, _days(epoch)))


def sun_and_moon(epoch: datetime, t: Array) -> Array:
    """Their geocentric positions at `t` seconds after `epoch`, side by side on the last axis."""
    days = _days(epoch) + t / DAY
    if np.any(np.abs(days) * DAY > _REACH):
        raise NumericError("the Sun and Moon are known from 1900 to 2099: move or shorten the run")
    to_frame = erfa.c2i06a(erfa.DJ00, _days(epoch))
    earth, _ = erfa.epv00(erfa.DJ00, days)
    bodies = -earth["p"], erfa.moon98(erfa.DJ00, days)["p"]
    in_au: Array = np.concatenate([body @ to_frame.T for body in bodies], axis=-1)
    return in_au * ASTRONOMICAL_UNIT


def sky_table(epoch: datetime, start: float, end: float) -> tuple[int, Array]:
    """The first segment that a span of time touches, and polynomials for it and the rest.

    Segment k starts at k * SEGMENT. `table[segment, power, component]` is in a variable that runs
    from -1 to 1 over the segment.
    """
    first, last = sorted(math.floor(t / SEGMENT) for t in (start, end))
    return first, np.array([_fit(epoch, segment) for segment in range(first, last + 1)])


@lru_cache(maxsize=4096)
def _fit(epoch: datetime, segment: int) -> Array:
    positions = sun_and_moon(epoch, (segment + (1 + _FIT_POINTS) / 2) * SEGMENT)
    coefficients = np.linalg.solve(polynomial.polyvander(_FIT_POINTS, TERMS - 1), positions)
    return np.pad(coefficients, ((0, 0), (0, WIDTH - positions.shape[1])))


def _days(epoch: datetime) -> float:
    return (epoch - J2000) / timedelta(days=1)
