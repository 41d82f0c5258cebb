"""What is read off a flight. For a cluster, the relative quantities are those of its first two."""

import numpy as np
from scipy.optimize import minimize_scalar

from orbitproof.numeric.elements import Equinoctial, eccentricity_vector
from orbitproof.numeric.frames import rsw_axes
from orbitproof.numeric.trajectory import Array
from orbitproof.studies.tandem.flight import Flight

_PADDING = 8
# With fewer cycles than this, a Hann window's peak overlaps its own mirror image.
_FEWEST_CYCLES = 2.5


def is_bound(flight: Flight) -> bool:
    """Whether every satellite keeps to an ellipse, and so has a mean longitude."""
    return bool(eccentricities(flight)[0].max() < 1)


def theta(flight: Flight) -> Array:
    """The difference of the osculating mean longitudes, followed through whole turns."""
    retrograde = flight.formation.inclination > np.pi / 2
    longitude = Equinoctial.from_state(flight.states[:, :2], 1.0, retrograde).mean_longitude
    apart: Array = (longitude[:, 0] - longitude[:, 1] + np.pi) % (2 * np.pi) - np.pi
    return np.unwrap(apart)


def spectral_peak(t: Array, signal: Array) -> float:
    """The period of the highest peak of an evenly sampled signal's spectrum, or NaN.

    The signal is put under a Hann window. A zero-padded transform finds the peak, and the exact
    transform between its neighbours places it. NaN means that the run holds too few cycles.
    """
    if len(t) < 8:
        return np.nan
    window = np.hanning(len(t))
    tapered = window * (signal - np.average(signal, weights=window))
    size = 2 ** int(np.ceil(np.log2(_PADDING * len(t))))
    width = 1 / (size * (t[1] - t[0]))
    coarse = width * np.abs(np.fft.rfft(tapered, size)).argmax()
    if coarse * (t[-1] - t[0]) < _FEWEST_CYCLES:
        return np.nan
    peak = minimize_scalar(
        lambda frequency: -abs(np.sum(tapered * np.exp(-2j * np.pi * frequency * t))),
        bounds=(coarse - width, coarse + width),
        options={"xatol": 1e-8 * coarse},
    )
    return float(1 / peak.x)


def period(flight: Flight, share: float = 1.0) -> float:
    """The period of θ, over the whole flight or its first part."""
    count = round(share * len(flight.t))
    return spectral_peak(flight.t[:count], theta(flight)[:count])


def amplitude(flight: Flight) -> float:
    """Half the range of s = θ/Δe."""
    return float(np.ptp(theta(flight)) / (2 * flight.formation.delta_e))


def eccentricities(flight: Flight) -> tuple[Array, Array]:
    """Each satellite's osculating eccentricity, [time, satellite], and Δe."""
    vectors = eccentricity_vector(flight.states, 1.0)
    return np.linalg.norm(vectors, axis=-1), np.linalg.norm(vectors[:, 0] - vectors[:, 1], axis=-1)


def tilt(flight: Flight) -> Array:
    """The angle between the osculating orbit planes."""
    normals = rsw_axes(flight.states[:, :2])[..., 2, :]
    return np.asarray(2 * np.arcsin(np.linalg.norm(normals[:, 0] - normals[:, 1], axis=-1) / 2))


def from_centre(flight: Flight) -> Array:
    """Positions in the RSW axes of the formation's centre, [time, satellite, 3]."""
    centre = flight.states.mean(axis=1)
    apart = flight.states[..., :3] - centre[:, None, :3]
    return np.asarray(np.einsum("tij,tsj->tsi", rsw_axes(centre), apart))


def radius(flight: Flight) -> Array:
    """The distance from the centre of the satellite that is farthest from it, at each time."""
    positions = flight.states[..., :3]
    apart = positions - positions.mean(axis=1, keepdims=True)
    return np.asarray(np.linalg.norm(apart, axis=-1).max(axis=1))
