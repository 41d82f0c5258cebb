/* Written by `orbitproof generate` from orbitproof.derive.studies.track. Do not edit. */

#ifndef ORBITPROOF_TRACK_H
#define ORBITPROOF_TRACK_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The scalars on which the Lie series depends.
 *
 * x: position, x
 * y: position, y
 * z: position, z
 * v_x: velocity, x
 * v_y: velocity, y
 * v_z: velocity, z
 * mu: gravitational parameter
 * R: the Earth's equatorial radius
 * J_2: oblateness
 * out: receives u, p, q, j, s, w
 *
 * Operations: 26
 */
void track_invariants(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double R,
    double J_2,
    double out[6]);

/*
 * The f and g series: the coefficient of tau^k / k! is F_k r + G_k v.
 *
 * u: mu / r^3
 * p: r.v / r^2
 * q: v^2 / r^2 - u
 * out: receives F_1, G_1, F_2, G_2, F_3, G_3, F_4, G_4, F_5, G_5, F_6, G_6, F_7, G_7, F_8, G_8
 *
 * Operations: 117
 */
void track_kepler_coefficients(double u, double p, double q, double out[16]);

/*
 * The Lie series under J2: the coefficient of tau^k / k! is F_k r + G_k v + H_k |r| z.
 *
 * u: mu / r^3
 * p: r.v / r^2
 * q: v^2 / r^2 - u
 * j: J2 R^2 / r^2
 * s: z / r
 * w: v_z / r
 * out: receives F_1, G_1, H_1, F_2, G_2, H_2, F_3, G_3, H_3, F_4, G_4, H_4, F_5, G_5, H_5,
 *   F_6, G_6, H_6, F_7, G_7, H_7
 *
 * Operations: 781
 */
void track_oblate_coefficients(
    double u,
    double p,
    double q,
    double j,
    double s,
    double w,
    double out[21]);

/*
 * Rates of the Earth-fixed state about a point mass.
 *
 * x: position, x
 * y: position, y
 * z: position, z
 * v_x: velocity, x
 * v_y: velocity, y
 * v_z: velocity, z
 * mu: gravitational parameter
 * n_0: the Earth's rate of rotation about z
 * out: receives x_rate, y_rate, z_rate, v_x_rate, v_y_rate, v_z_rate
 *
 * Operations: 21
 */
void track_earth_fixed_rates(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double n_0,
    double out[6]);

/*
 * The coefficients of tau^k / k! in the Earth-fixed position, about a point mass.
 *
 * x: position, x
 * y: position, y
 * z: position, z
 * v_x: velocity, x
 * v_y: velocity, y
 * v_z: velocity, z
 * mu: gravitational parameter
 * n_0: the Earth's rate of rotation about z
 * out: receives x_1, y_1, z_1, x_2, y_2, z_2, x_3, y_3, z_3, x_4, y_4, z_4
 *
 * Operations: 331
 */
void track_earth_fixed_coefficients(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double n_0,
    double out[12]);

/*
 * A vector turned about z: Earth-fixed to inertial, for the Earth's rotation angle.
 *
 * x: position, x
 * y: position, y
 * z: position, z
 * theta: the angle
 * out: receives turned_x, turned_y, turned_z
 *
 * Operations: 8
 */
void track_turn(double x, double y, double z, double theta, double out[3]);

/*
 * The second satellite's position less the first's; it serves for velocities too.
 *
 * x: the first's inertial position, x
 * y: the first's inertial position, y
 * z: the first's inertial position, z
 * Delta_x: its change over tau, x
 * Delta_y: its change over tau, y
 * Delta_z: its change over tau, z
 * n_0: the Earth's rate of rotation about z
 * tau: the time by which the second leads
 * out: receives relative_x, relative_y, relative_z
 *
 * Operations: 22
 */
void track_relative_position(
    double x,
    double y,
    double z,
    double Delta_x,
    double Delta_y,
    double Delta_z,
    double n_0,
    double tau,
    double out[3]);

#ifdef __cplusplus
}
#endif

#endif
