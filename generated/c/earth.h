/* Written by `orbitproof generate` from orbitproof.derive.studies.earth. Do not edit. */

#ifndef ORBITPROOF_EARTH_H
#define ORBITPROOF_EARTH_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Gravity of an oblate Earth: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * mu: gravitational parameter
 * R: the Earth's equatorial radius
 * J_2: oblateness
 * out: receives a_x, a_y, a_z
 *
 * Operations: 25
 */
void earth_oblate_gravity(
    double x,
    double y,
    double z,
    double mu,
    double R,
    double J_2,
    double out[3]);

/*
 * The Sun and the Moon: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * s_x: the body's position, x
 * s_y: the body's position, y
 * s_z: the body's position, z
 * mu: the body's GM
 * out: receives a_x, a_y, a_z
 *
 * Operations: 30
 */
void earth_third_body(
    double x,
    double y,
    double z,
    double s_x,
    double s_y,
    double s_z,
    double mu,
    double out[3]);

/*
 * Height above the ellipsoid.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * R: the Earth's equatorial radius
 * f: the Earth's flattening
 * out: receives height
 *
 * Operations: 11
 */
void earth_height(double x, double y, double z, double R, double f, double out[1]);

/*
 * Density of one gas in hydrostatic balance.
 *
 * h: height above the base
 * rho_0: density at the base
 * H: scale height
 * out: receives density
 *
 * Operations: 4
 */
void earth_gas_density(double h, double rho_0, double H, double out[1]);

/*
 * Drag in a co-rotating atmosphere: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * v_x: inertial velocity, x
 * v_y: inertial velocity, y
 * v_z: inertial velocity, z
 * n_0: the Earth's rate of rotation about z
 * rho: air density
 * B: C_D times area over mass
 * out: receives a_x, a_y, a_z
 *
 * Operations: 16
 */
void earth_drag(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double n_0,
    double rho,
    double B,
    double out[3]);

/*
 * Height of the Sun's centre above the Earth's limb, in solar radii.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * s_x: the body's position, x
 * s_y: the body's position, y
 * s_z: the body's position, z
 * R: the Earth's equatorial radius
 * R_s: the Sun's radius
 * out: receives elevation
 *
 * Operations: 32
 */
void earth_sun_elevation(
    double x,
    double y,
    double z,
    double s_x,
    double s_y,
    double s_z,
    double R,
    double R_s,
    double out[1]);

/*
 * The part of the Sun's disc that is in view.
 *
 * xi: the Sun's elevation, in solar radii
 * out: receives fraction
 *
 * Operations: 13
 */
void earth_sunlit_fraction(double xi, double out[1]);

/*
 * Solar pressure and the Earth's shadow: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * s_x: the body's position, x
 * s_y: the body's position, y
 * s_z: the body's position, z
 * nu: sunlit fraction
 * P: pressure of sunlight at one astronomical unit
 * a_u: the astronomical unit
 * A: C_R times area over mass
 * out: receives a_x, a_y, a_z
 *
 * Operations: 20
 */
void earth_solar_pressure(
    double x,
    double y,
    double z,
    double s_x,
    double s_y,
    double s_z,
    double nu,
    double P,
    double a_u,
    double A,
    double out[3]);

/*
 * The relativistic correction: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * v_x: inertial velocity, x
 * v_y: inertial velocity, y
 * v_z: inertial velocity, z
 * mu: gravitational parameter
 * c: speed of light
 * out: receives a_x, a_y, a_z
 *
 * Operations: 48
 */
void earth_relativity(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double c,
    double out[3]);

/*
 * The Lorentz force of a co-rotating dipole: the acceleration.
 *
 * x: inertial position, x
 * y: inertial position, y
 * z: inertial position, z
 * v_x: inertial velocity, x
 * v_y: inertial velocity, y
 * v_z: inertial velocity, z
 * n_0: the Earth's rate of rotation about z
 * g_x: the dipole's Gauss coefficient along x
 * g_y: the dipole's Gauss coefficient along y
 * g_z: the dipole's Gauss coefficient along z
 * R: the dipole's reference radius
 * q: charge over mass
 * out: receives a_x, a_y, a_z
 *
 * Operations: 45
 */
void earth_lorentz(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double n_0,
    double g_x,
    double g_y,
    double g_z,
    double R,
    double q,
    double out[3]);

#ifdef __cplusplus
}
#endif

#endif
