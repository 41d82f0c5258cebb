/*
 * Written by `orbitproof generate` from orbitproof.derive.studies.quasi_satellite. Do not
 * edit.
 */

#ifndef ORBITPROOF_QUASI_SATELLITE_H
#define ORBITPROOF_QUASI_SATELLITE_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Rates about a round secondary, and the distance. mu = a_b = 0 is Hill's limit.
 *
 * X: offset from the secondary, away from the primary, in radii
 * Y: offset along the secondary's motion, in radii
 * U: rate of X
 * V: rate of Y
 * mu: mass ratio
 * a_b: the secondary's radius
 * kappa: mu / a_b^3
 * out: receives X_rate, Y_rate, U_rate, V_rate, distance
 *
 * Operations: 39
 */
void quasi_satellite_rates(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double out[5]);

/*
 * The same about an oblate secondary.
 *
 * X: offset from the secondary, away from the primary, in radii
 * Y: offset along the secondary's motion, in radii
 * U: rate of X
 * V: rate of Y
 * mu: mass ratio
 * a_b: the secondary's radius
 * kappa: mu / a_b^3
 * J_2: the secondary's second zonal harmonic
 * out: receives X_rate, Y_rate, U_rate, V_rate, distance
 *
 * Operations: 44
 */
void quasi_satellite_oblate_rates(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[5]);

/*
 * U_rate and V_rate in fewer operations, but with a rounding error that grows as 1/a_b.
 *
 * X: offset from the secondary, away from the primary, in radii
 * Y: offset along the secondary's motion, in radii
 * U: rate of X
 * V: rate of Y
 * mu: mass ratio
 * a_b: the secondary's radius
 * kappa: mu / a_b^3
 * J_2: the secondary's second zonal harmonic
 * out: receives U_rate, V_rate
 *
 * Operations: 32
 */
void quasi_satellite_plain_accelerations(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[2]);

/*
 * Jacobi's constant C, and its local part Gamma, which keeps its digits as a_b shrinks.
 *
 * X: offset from the secondary, away from the primary, in radii
 * Y: offset along the secondary's motion, in radii
 * U: rate of X
 * V: rate of Y
 * mu: mass ratio
 * a_b: the secondary's radius
 * kappa: mu / a_b^3
 * J_2: the secondary's second zonal harmonic
 * out: receives C, Gamma
 *
 * Operations: 43
 */
void quasi_satellite_jacobi(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[2]);

/*
 * Rates of the transition matrix of (X, Y, U, V), row by row.
 *
 * X: offset from the secondary, away from the primary, in radii
 * Y: offset along the secondary's motion, in radii
 * Phi_1_1: entry of the transition matrix
 * Phi_1_2: entry of the transition matrix
 * Phi_1_3: entry of the transition matrix
 * Phi_1_4: entry of the transition matrix
 * Phi_2_1: entry of the transition matrix
 * Phi_2_2: entry of the transition matrix
 * Phi_2_3: entry of the transition matrix
 * Phi_2_4: entry of the transition matrix
 * Phi_3_1: entry of the transition matrix
 * Phi_3_2: entry of the transition matrix
 * Phi_3_3: entry of the transition matrix
 * Phi_3_4: entry of the transition matrix
 * Phi_4_1: entry of the transition matrix
 * Phi_4_2: entry of the transition matrix
 * Phi_4_3: entry of the transition matrix
 * Phi_4_4: entry of the transition matrix
 * mu: mass ratio
 * a_b: the secondary's radius
 * kappa: mu / a_b^3
 * J_2: the secondary's second zonal harmonic
 * out: receives Phi_1_1_rate, Phi_1_2_rate, Phi_1_3_rate, Phi_1_4_rate, Phi_2_1_rate,
 *   Phi_2_2_rate, Phi_2_3_rate, Phi_2_4_rate, Phi_3_1_rate, Phi_3_2_rate, Phi_3_3_rate,
 *   Phi_3_4_rate, Phi_4_1_rate, Phi_4_2_rate, Phi_4_3_rate, Phi_4_4_rate
 *
 * Operations: 99
 */
void quasi_satellite_transition_rates(
    double X,
    double Y,
    double Phi_1_1,
    double Phi_1_2,
    double Phi_1_3,
    double Phi_1_4,
    double Phi_2_1,
    double Phi_2_2,
    double Phi_2_3,
    double Phi_2_4,
    double Phi_3_1,
    double Phi_3_2,
    double Phi_3_3,
    double Phi_3_4,
    double Phi_4_1,
    double Phi_4_2,
    double Phi_4_3,
    double Phi_4_4,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[16]);

#ifdef __cplusplus
}
#endif

#endif
