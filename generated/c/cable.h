/* Written by `orbitproof generate` from orbitproof.derive.studies.cable. Do not edit. */

#ifndef ORBITPROOF_CABLE_H
#define ORBITPROOF_CABLE_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Angular rate of a circular equatorial orbit.
 *
 * mu: gravitational parameter
 * R: the orbit's radius
 * K_2: J2 times half the square of the Earth's radius
 * out: receives n
 *
 * Operations: 8
 */
void cable_orbit_rate(double mu, double R, double K_2, double out[1]);

/*
 * The pair's reduced mass.
 *
 * m_1: first mass
 * m_2: second mass
 * out: receives m
 *
 * Operations: 3
 */
void cable_reduced_mass(double m_1, double m_2, double out[1]);

/*
 * Solar pressure and drag on a circular orbit, in m n^2 L.
 *
 * B: difference of the solar accelerations, in the orbit's plane
 * rho_a: air density
 * V: speed through the air
 * c_1: first mass's drag coefficient times area over twice its mass
 * c_2: the same for the second mass
 * n: the orbit's angular rate
 * L: the cable's length
 * out: receives b, f
 *
 * Operations: 8
 */
void cable_scaled_forces(
    double B,
    double rho_a,
    double V,
    double c_1,
    double c_2,
    double n,
    double L,
    double out[2]);

/*
 * Half the angle that the shadow covers; zero if it misses the orbit.
 *
 * R: the orbit's radius
 * R_e: the Earth's radius
 * epsilon: the Sun's angle above the orbit's plane
 * out: receives theta_2
 *
 * Operations: 9
 */
void cable_shadow_half_angle(double R, double R_e, double epsilon, double out[1]);

/*
 * The solar force outside the shadow.
 *
 * nu: true anomaly
 * alpha: the Sun's longitude
 * b: solar force, in m n^2 L
 * out: receives F_X, F_Y
 *
 * Operations: 6
 */
void cable_solar_force(double nu, double alpha, double b, double out[2]);

/*
 * Stiffness and force of the derived equations, averaged over the shadow.
 *
 * k: K2 over the square of the orbit's radius
 * b: solar force, in m n^2 L
 * theta_2: half the angle that the shadow covers
 * f: drag, in m n^2 L
 * out: receives S_X, S_Y, F_X, F_Y
 *
 * Operations: 11
 */
void cable_averaged_coefficients(double k, double b, double theta_2, double f, double out[4]);

/*
 * Stiffness and force of the printed equations, averaged over the paper's limits.
 *
 * k: K2 over the square of the orbit's radius
 * b: solar force, in m n^2 L
 * theta_2: half the angle that the shadow covers
 * f: drag, in m n^2 L
 * alpha: the Sun's longitude
 * out: receives S_X, S_Y, F_X, F_Y
 *
 * Operations: 12
 */
void cable_printed_coefficients(
    double k,
    double b,
    double theta_2,
    double f,
    double alpha,
    double out[4]);

/*
 * Growth of the radial amplitude per radian of orbit, on a loose cable.
 *
 * b: solar force, in m n^2 L
 * theta_2: half the angle that the shadow covers
 * out: receives g
 *
 * Operations: 10
 */
void cable_resonant_growth(double b, double theta_2, double out[1]);

/*
 * Acceleration on a loose cable, and that of the gap (X^2 + Y^2 - 1)/2.
 *
 * X: radial offset of the first mass from the second, in cable lengths
 * Y: along-track offset, in cable lengths
 * X_dot: rate of X per radian of orbit
 * Y_dot: rate of Y per radian of orbit
 * S_X: radial stiffness
 * S_Y: along-track stiffness
 * F_X: radial force, in m n^2 L
 * F_Y: along-track force, in m n^2 L
 * out: receives a_X, a_Y, a_gap
 *
 * Operations: 15
 */
void cable_loose_acceleration(
    double X,
    double Y,
    double X_dot,
    double Y_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[3]);

/*
 * The gap (X^2 + Y^2 - 1)/2 and its rate.
 *
 * X: radial offset of the first mass from the second, in cable lengths
 * Y: along-track offset, in cable lengths
 * X_dot: rate of X per radian of orbit
 * Y_dot: rate of Y per radian of orbit
 * out: receives gap, rate
 *
 * Operations: 9
 */
void cable_gap(double X, double Y, double X_dot, double Y_dot, double out[2]);

/*
 * Angular acceleration and tension of a taut cable.
 *
 * psi: angle of the cable from the outward vertical, towards the flight direction
 * psi_dot: rate of that angle per radian of orbit
 * S_X: radial stiffness
 * S_Y: along-track stiffness
 * F_X: radial force, in m n^2 L
 * F_Y: along-track force, in m n^2 L
 * out: receives a_psi, tau
 *
 * Operations: 23
 */
void cable_taut_swing(
    double psi,
    double psi_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[2]);

/*
 * The state of a taut cable.
 *
 * psi: angle of the cable from the outward vertical, towards the flight direction
 * psi_dot: rate of that angle per radian of orbit
 * out: receives x, y, v_x, v_y
 *
 * Operations: 5
 */
void cable_on_circle(double psi, double psi_dot, double out[4]);

/*
 * Velocity after the cable tightens, the impulse in m n L, and the fall of J.
 *
 * X: radial offset of the first mass from the second, in cable lengths
 * Y: along-track offset, in cable lengths
 * X_dot: rate of X per radian of orbit
 * Y_dot: rate of Y per radian of orbit
 * c_r: coefficient of restitution
 * out: receives v_X, v_Y, impulse, loss
 *
 * Operations: 14
 */
void cable_jerk(double X, double Y, double X_dot, double Y_dot, double c_r, double out[4]);

/*
 * The Jacobi integral under a steady force.
 *
 * X: radial offset of the first mass from the second, in cable lengths
 * Y: along-track offset, in cable lengths
 * X_dot: rate of X per radian of orbit
 * Y_dot: rate of Y per radian of orbit
 * S_X: radial stiffness
 * S_Y: along-track stiffness
 * F_X: radial force, in m n^2 L
 * F_Y: along-track force, in m n^2 L
 * out: receives J
 *
 * Operations: 17
 */
void cable_jacobi_integral(
    double X,
    double Y,
    double X_dot,
    double Y_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[1]);

/*
 * The least tension of a free swing wide enough to reach the rate 1/2.
 *
 * S_X: radial stiffness
 * A: amplitude of the swing
 * out: receives tau
 *
 * Operations: 4
 */
void cable_least_tension(double S_X, double A, double out[1]);

/*
 * The amplitude at which a free swing first goes slack.
 *
 * S_X: radial stiffness
 * out: receives A
 *
 * Operations: 4
 */
void cable_slack_amplitude(double S_X, double out[1]);

/*
 * Where a loose pair without drag can rest.
 *
 * S_X: radial stiffness
 * F_X: radial force, in m n^2 L
 * out: receives X_0
 *
 * Operations: 2
 */
void cable_loose_line(double S_X, double F_X, double out[1]);

/*
 * The polynomial in tan(psi/2) that vanishes where a taut cable feels no torque.
 *
 * S_X: radial stiffness
 * S_Y: along-track stiffness
 * F_X: radial force, in m n^2 L
 * F_Y: along-track force, in m n^2 L
 * out: receives q4, q3, q2, q1, q0
 *
 * Operations: 8
 */
void cable_rest_quartic(double S_X, double S_Y, double F_X, double F_Y, double out[5]);

/*
 * The squared frequency of small swings about a rest point; negative if it is unstable.
 *
 * psi: angle of the cable from the outward vertical, towards the flight direction
 * S_X: radial stiffness
 * S_Y: along-track stiffness
 * F_X: radial force, in m n^2 L
 * F_Y: along-track force, in m n^2 L
 * out: receives omega_squared
 *
 * Operations: 15
 */
void cable_swing_frequency_squared(
    double psi,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[1]);

/*
 * Acceleration in Nechvile's coordinates, on a loose cable in sunlight and still air.
 *
 * nu: true anomaly
 * X: radial offset of the first mass from the second, in cable lengths
 * Y: along-track offset, in cable lengths
 * X_dot: rate of X per radian of orbit
 * Y_dot: rate of Y per radian of orbit
 * mu: gravitational parameter
 * p: semi-latus rectum
 * e: eccentricity
 * L: the cable's length
 * K_2: J2 times half the square of the Earth's radius
 * B: difference of the solar accelerations, in the orbit's plane
 * alpha: the Sun's longitude
 * rho_a: air density
 * c_1: first mass's drag coefficient times area over twice its mass
 * c_2: the same for the second mass
 * out: receives a_X, a_Y
 *
 * Operations: 57
 */
void cable_elliptic_acceleration(
    double nu,
    double X,
    double Y,
    double X_dot,
    double Y_dot,
    double mu,
    double p,
    double e,
    double L,
    double K_2,
    double B,
    double alpha,
    double rho_a,
    double c_1,
    double c_2,
    double out[2]);

#ifdef __cplusplus
}
#endif

#endif
