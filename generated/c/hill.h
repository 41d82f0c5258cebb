/* Written by `orbitproof generate` from orbitproof.derive.studies.hill. Do not edit. */

#ifndef ORBITPROOF_HILL_H
#define ORBITPROOF_HILL_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Rates of a state about a point mass.
 *
 * r_x: inertial position, x
 * r_y: inertial position, y
 * r_z: inertial position, z
 * v_x: inertial velocity, x
 * v_y: inertial velocity, y
 * v_z: inertial velocity, z
 * mu: gravitational parameter
 * out: receives r_x_rate, r_y_rate, r_z_rate, v_x_rate, v_y_rate, v_z_rate
 *
 * Operations: 11
 */
void hill_two_body(
    double r_x,
    double r_y,
    double r_z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double out[6]);

/*
 * Rates of a two-body state and of a small deviation from it.
 *
 * r_x: inertial position, x
 * r_y: inertial position, y
 * r_z: inertial position, z
 * v_x: inertial velocity, x
 * v_y: inertial velocity, y
 * v_z: inertial velocity, z
 * delta_r_x: deviation of r_x
 * delta_r_y: deviation of r_y
 * delta_r_z: deviation of r_z
 * delta_v_x: deviation of v_x
 * delta_v_y: deviation of v_y
 * delta_v_z: deviation of v_z
 * mu: gravitational parameter
 * out: receives r_x_rate, r_y_rate, r_z_rate, v_x_rate, v_y_rate, v_z_rate, delta_r_x_rate,
 *   delta_r_y_rate, delta_r_z_rate, delta_v_x_rate, delta_v_y_rate, delta_v_z_rate
 *
 * Operations: 48
 */
void hill_variational(
    double r_x,
    double r_y,
    double r_z,
    double v_x,
    double v_y,
    double v_z,
    double delta_r_x,
    double delta_r_y,
    double delta_r_z,
    double delta_v_x,
    double delta_v_y,
    double delta_v_z,
    double mu,
    double out[12]);

/*
 * Rates of the RSW state near a circular chief.
 *
 * x: radial offset
 * y: along-track offset
 * z: normal offset
 * xdot: radial velocity
 * ydot: along-track velocity
 * zdot: normal velocity
 * n: mean motion of the chief
 * out: receives x_rate, y_rate, z_rate, xdot_rate, ydot_rate, zdot_rate
 *
 * Operations: 10
 */
void hill_clohessy_wiltshire(
    double x,
    double y,
    double z,
    double xdot,
    double ydot,
    double zdot,
    double n,
    double out[6]);

/*
 * The 6 by 6 transition matrix of the RSW state near a circular chief, row by row.
 *
 * n: mean motion of the chief
 * t: time elapsed
 * out: receives Phi_11, Phi_12, Phi_13, Phi_14, Phi_15, Phi_16, Phi_21, Phi_22, Phi_23,
 *   Phi_24, Phi_25, Phi_26, Phi_31, Phi_32, Phi_33, Phi_34, Phi_35, Phi_36, Phi_41, Phi_42,
 *   Phi_43, Phi_44, Phi_45, Phi_46, Phi_51, Phi_52, Phi_53, Phi_54, Phi_55, Phi_56, Phi_61,
 *   Phi_62, Phi_63, Phi_64, Phi_65, Phi_66
 *
 * Operations: 28
 */
void hill_circular_transition(double n, double t, double out[36]);

/*
 * The 6 by 6 transition matrix of the RSW state near an eccentric chief, row by row.
 *
 * e: eccentricity of the chief, other than 1
 * k: sqrt(mu / p^3), with p the semi-latus rectum
 * f_0: true anomaly at the start
 * f: true anomaly at the end
 * t: time elapsed
 * out: receives Phi_11, Phi_12, Phi_13, Phi_14, Phi_15, Phi_16, Phi_21, Phi_22, Phi_23,
 *   Phi_24, Phi_25, Phi_26, Phi_31, Phi_32, Phi_33, Phi_34, Phi_35, Phi_36, Phi_41, Phi_42,
 *   Phi_43, Phi_44, Phi_45, Phi_46, Phi_51, Phi_52, Phi_53, Phi_54, Phi_55, Phi_56, Phi_61,
 *   Phi_62, Phi_63, Phi_64, Phi_65, Phi_66
 *
 * Operations: 320
 */
void hill_eccentric_transition(double e, double k, double f_0, double f, double t, double out[36]);

#ifdef __cplusplus
}
#endif

#endif
