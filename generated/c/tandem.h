/* Written by `orbitproof generate` from orbitproof.derive.studies.tandem. Do not edit. */

#ifndef ORBITPROOF_TANDEM_H
#define ORBITPROOF_TANDEM_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Acceleration towards a point mass with GM = 1.
 *
 * x: inertial x, in Earth radii
 * y: inertial y, in Earth radii
 * z: inertial z, in Earth radii
 * out: receives ax, ay, az
 *
 * Operations: 12
 */
void tandem_point_gravity(double x, double y, double z, double out[3]);

/*
 * Acceleration of a point mass and J2, with GM = 1 and the pole along z.
 *
 * x: inertial x, in Earth radii
 * y: inertial y, in Earth radii
 * z: inertial z, in Earth radii
 * J_2: the Earth's second zonal harmonic
 * out: receives ax, ay, az
 *
 * Operations: 20
 */
void tandem_oblate_gravity(double x, double y, double z, double J_2, double out[3]);

/*
 * Unit vector along an offset.
 *
 * x: x of the offset from the other satellite
 * y: y of the offset from the other satellite
 * z: z of the offset from the other satellite
 * out: receives ux, uy, uz
 *
 * Operations: 9
 */
void tandem_direction(double x, double y, double z, double out[3]);

/*
 * Acceleration away from another satellite, for one power law; negative is towards it.
 *
 * x: x of the offset from the other satellite
 * y: y of the offset from the other satellite
 * z: z of the offset from the other satellite
 * epsilon: factor of the mutual perturbing function
 * k: power of the distance in the mutual perturbing function
 * out: receives away
 *
 * Operations: 10
 */
void tandem_push(double x, double y, double z, double epsilon, double k, double out[1]);

/*
 * Distance between the pair, in units of a Δe.
 *
 * psi: phase on the relative ellipse, in radians
 * s: difference of mean longitudes over that of the eccentricity vectors
 * out: receives distance
 *
 * Operations: 8
 */
void tandem_ellipse_distance(double psi, double s, double out[1]);

/*
 * Mean distance over an orbit, in units of a Δe, with an error of order 6 in s.
 *
 * s: difference of mean longitudes over that of the eccentricity vectors
 * out: receives mean
 *
 * Operations: 18
 */
void tandem_mean_distance(double s, double out[1]);

/*
 * The function whose mean over psi is c(k).
 *
 * psi: phase on the relative ellipse, in radians
 * k: power of the distance in the mutual perturbing function
 * out: receives integrand
 *
 * Operations: 10
 */
void tandem_curvature_integrand(double psi, double k, double out[1]);

/*
 * Least and greatest distance during a swing, in units of a Δe.
 *
 * A: amplitude of s
 * out: receives nearest, farthest
 *
 * Operations: 10
 */
void tandem_distance_range(double A, double out[2]);

/*
 * Largest amplitude of s that keeps a clearance; 0 if none does.
 *
 * d: clearance, in units of a Δe
 * out: receives amplitude
 *
 * Operations: 9
 */
void tandem_allowed_amplitude(double d, double out[1]);

/*
 * Mean semi-major axis from osculating elements, to first order in J2.
 *
 * a: semi-major axis, in Earth radii
 * e: eccentricity
 * i: inclination, in radians
 * r: distance from the Earth's centre, in Earth radii
 * z: height above the equator
 * J_2: the Earth's second zonal harmonic
 * out: receives mean
 *
 * Operations: 25
 */
void tandem_mean_axis(double a, double e, double i, double r, double z, double J_2, double out[1]);

/*
 * Square of the angular frequency of a small swing, for one power law.
 *
 * a: semi-major axis, in Earth radii
 * Delta_e: length of the difference of the eccentricity vectors
 * epsilon: factor of the mutual perturbing function
 * k: power of the distance in the mutual perturbing function
 * N: number of satellites that thrust: 1 or 2
 * c: c(k), the mean of curvature_integrand
 * out: receives square
 *
 * Operations: 7
 */
void tandem_frequency_squared(
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double c,
    double out[1]);

/*
 * The function whose mean over psi is the potential in which s swings.
 *
 * psi: phase on the relative ellipse, in radians
 * s: difference of mean longitudes over that of the eccentricity vectors
 * a: semi-major axis, in Earth radii
 * Delta_e: length of the difference of the eccentricity vectors
 * epsilon: factor of the mutual perturbing function
 * k: power of the distance in the mutual perturbing function
 * N: number of satellites that thrust: 1 or 2
 * out: receives integrand
 *
 * Operations: 16
 */
void tandem_potential_integrand(
    double psi,
    double s,
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double out[1]);

/*
 * Its integral over psi from 0 to pi/2 is what the thrust adds to the mean Δa.
 *
 * psi: phase on the relative ellipse, in radians
 * a: semi-major axis, in Earth radii
 * Delta_e: length of the difference of the eccentricity vectors
 * epsilon: factor of the mutual perturbing function
 * k: power of the distance in the mutual perturbing function
 * N: number of satellites that thrust: 1 or 2
 * out: receives integrand
 *
 * Operations: 20
 */
void tandem_ripple_integrand(
    double psi,
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double out[1]);

/*
 * Energy of the swing above the potential's floor, for a start at s = 0.
 *
 * a: semi-major axis, in Earth radii
 * Delta_a: first satellite's mean semi-major axis minus the second's
 * Delta_e: length of the difference of the eccentricity vectors
 * out: receives energy
 *
 * Operations: 6
 */
void tandem_swing_energy(double a, double Delta_a, double Delta_e, double out[1]);

/*
 * Rate of s.
 *
 * V: how far the potential is below its value at the turning point
 * out: receives speed
 *
 * Operations: 3
 */
void tandem_swing_speed(double V, double out[1]);

#ifdef __cplusplus
}
#endif

#endif
