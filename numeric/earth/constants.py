"""Constants of the Earth and of what pulls on its satellites, in SI units."""

from typing import Final

# EGM2008, tide-free (Pavlis and others 2012). The zonal terms go with this GM and this radius.
GM: Final = 3.986004415e14
GRAVITY_RADIUS: Final = 6378136.3
J2: Final = 1.0826261738522227e-3
J3: Final = -2.5324105185677225e-6
J4: Final = -1.6198975999169731e-6
J5: Final = -2.2775359073083618e-7
J6: Final = 5.406665762838132e-7
# The equator's ellipticity, fully normalised.
C22: Final = 2.43938357328313e-6
S22: Final = -1.40027370385934e-6

# WGS 84. Heights are measured from a sphere of this radius.
RADIUS: Final = 6378137.0
FLATTENING: Final = 1 / 298.257223563
# The rate of the Earth rotation angle (IERS Conventions 2010, equation 5.15).
ROTATION_RATE: Final = 7.292115146706979e-5
# A run ends as a re-entry at this height.
REENTRY_HEIGHT: Final = 100e3

# IERS Conventions 2010, table 1.1, but for the astronomical unit (IAU 2012, resolution B2).
GM_SUN: Final = 1.32712440041e20
GM_MOON: Final = 4.9028002e12
SPEED_OF_LIGHT: Final = 299792458.0
ASTRONOMICAL_UNIT: Final = 149597870700.0
# The Sun's nominal radius and irradiance (IAU 2015, resolution B3); the pressure is at 1 au.
SUN_RADIUS: Final = 6.957e8
SOLAR_PRESSURE: Final = 1361.0 / SPEED_OF_LIGHT

# The first-degree Gauss coefficients g11, h11, g10 of IGRF-13 for 2020, which are the x, y and z
# of the dipole, in tesla at the reference radius.
DIPOLE: Final = (-1450.9e-9, 4652.5e-9, -29404.8e-9)
DIPOLE_RADIUS: Final = 6371200.0

DAY: Final = 86400.0
YEAR: Final = 365.25 * DAY
