/* Written by `orbitproof generate` from orbitproof.derive.studies.hover. Do not edit. */

#ifndef ORBITPROOF_HOVER_H
#define ORBITPROOF_HOVER_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The size of the radial pulse that restarts the loop.
 *
 * n: mean motion of the reference
 * R: depth of the burn point below the reference; negative above it
 * T_p: time between pulses
 * out: receives delta_v
 *
 * Operations: 15
 */
void hover_delta_v(double n, double R, double T_p, double out[1]);

/*
 * The RSW position and velocity on the loop, in the orbit plane.
 *
 * n: mean motion of the reference
 * R: depth of the burn point below the reference; negative above it
 * T_p: time between pulses
 * t: time since the far end, from -T_p/2 to T_p/2
 * out: receives x, y, xdot, ydot
 *
 * Operations: 36
 */
void hover_loop(double n, double R, double T_p, double t, double out[4]);

/*
 * The loop's radial height, along-track width, and the depth of its far end.
 *
 * n: mean motion of the reference
 * R: depth of the burn point below the reference; negative above it
 * T_p: time between pulses
 * out: receives height, width, depth
 *
 * Operations: 67
 */
void hover_box(double n, double R, double T_p, double out[3]);

/*
 * The divisor of the pogo formulas: no loop exists where it vanishes.
 *
 * n: mean motion of the reference
 * T_p: time between pulses
 * out: receives C_2
 *
 * Operations: 8
 */
void hover_divisor(double n, double T_p, double out[1]);

/*
 * The outward thrust acceleration that holds a follower at rest, to first order in R.
 *
 * n: mean motion of the reference
 * R: depth of the burn point below the reference; negative above it
 * out: receives acceleration
 *
 * Operations: 3
 */
void hover_true_hover(double n, double R, double out[1]);

/*
 * The outward thrust acceleration that holds a follower at rest in two-body motion.
 *
 * n: mean motion of the reference
 * R: depth of the burn point below the reference; negative above it
 * r_0: radius of the reference orbit
 * out: receives acceleration
 *
 * Operations: 13
 */
void hover_exact_true_hover(double n, double R, double r_0, double out[1]);

/*
 * A Kepler arc between burn points, in units of r_0 and n: a loop where lateness is 0.
 *
 * e: eccentricity; negative if the far end is the periapsis
 * theta: half the angle swept between pulses, n T_p / 2
 * delta: R / r_0
 * out: receives lateness, slope, pulse, radial_speed, along_speed
 *
 * Operations: 72
 */
void hover_arc(double e, double theta, double delta, double out[5]);

/*
 * The exact pulse is delta_v times 1 + k_1 R/r_0 + k_2 (R/r_0)^2, and so on.
 *
 * theta: half the angle swept between pulses, n T_p / 2
 * out: receives k_1, k_2
 *
 * Operations: 59
 */
void hover_corrections(double theta, double out[2]);

#ifdef __cplusplus
}
#endif

#endif
