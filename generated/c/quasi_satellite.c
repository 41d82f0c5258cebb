/*
 * Written by `orbitproof generate` from orbitproof.derive.studies.quasi_satellite. Do not
 * edit.
 */

#include "quasi_satellite.h"

#include <math.h>

void quasi_satellite_rates(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double out[5])
{
    const double w0 = X * X + Y * Y;
    const double w1 = a_b * w0;
    const double w2 = 2.0 * X + w1;
    const double w3 = 6.0 * X + w2 * w2 * (3.0 * a_b + a_b * a_b * w2) + 3.0 * w1;
    const double w4 = a_b * w3;
    const double w5 = w3 / (1.0 + sqrt(1.0 + w4) + w4);
    const double w6 = mu - kappa * pow(w0, -1.5) - a_b * (mu - 1.0) * w5;
    out[0] = U;
    out[1] = V;
    out[2] = 2.0 * V + X * w6 + (1.0 - mu) * w5;
    out[3] = Y * w6 - 2.0 * U;
    out[4] = sqrt(w0);
}

void quasi_satellite_oblate_rates(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[5])
{
    const double w0 = X * X + Y * Y;
    const double w1 = a_b * w0;
    const double w2 = 2.0 * X + w1;
    const double w3 = 6.0 * X + w2 * w2 * (3.0 * a_b + a_b * a_b * w2) + 3.0 * w1;
    const double w4 = a_b * w3;
    const double w5 = w3 / (1.0 + sqrt(1.0 + w4) + w4);
    const double w6 = mu - kappa * pow(w0, -1.5) - a_b * (mu - 1.0) * w5;
    const double w7 = w6 - 1.5 * J_2 * kappa * pow(w0, -2.5);
    out[0] = U;
    out[1] = V;
    out[2] = 2.0 * V + X * w7 + (1.0 - mu) * w5;
    out[3] = Y * w7 - 2.0 * U;
    out[4] = sqrt(w0);
}

void quasi_satellite_plain_accelerations(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[2])
{
    const double w0 = X * X + Y * Y;
    const double w1 = (1.0 - pow(1.0 + a_b * (2.0 * X + a_b * w0), -1.5)) / a_b;
    const double w2 = mu - kappa * pow(w0, -1.5) - a_b * (mu - 1.0) * w1;
    const double w3 = w2 - 1.5 * J_2 * kappa * pow(w0, -2.5);
    out[0] = 2.0 * V + X * w3 + (1.0 - mu) * w1;
    out[1] = Y * w3 - 2.0 * U;
}

void quasi_satellite_jacobi(
    double X,
    double Y,
    double U,
    double V,
    double mu,
    double a_b,
    double kappa,
    double J_2,
    double out[2])
{
    const double w0 = a_b * a_b;
    const double w1 = Y * Y;
    const double w2 = X * X + w1;
    const double w3 = mu * w2 - U * U - V * V + 2.0 * kappa * pow(w2, -0.5);
    const double w4 = 1.0 + X * a_b;
    const double w5 = w4 * w4 + w1 * w0;
    const double w6 = 2.0 * X + a_b * w2;
    const double w7 = sqrt(w5);
    const double w8 = 1.0 + w7;
    const double w9 = pow(w5, -0.5) * (w6 * w6) * (mu - 1.0) * (2.0 + w7) / (w8 * w8);
    const double w10 = w3 + J_2 * kappa * pow(w2, -1.5) - w9;
    out[0] = 3.0 + mu * mu - 4.0 * mu + w0 * w10;
    out[1] = w10;
}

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
    double out[16])
{
    const double w0 = 1.0 + X * a_b;
    const double w1 = w0 * w0;
    const double w2 = Y * Y;
    const double w3 = a_b * a_b;
    const double w4 = w1 + w2 * w3;
    const double w5 = mu - 1.0;
    const double w6 = X * X;
    const double w7 = w6 + w2;
    const double w8 = 1.0 + pow(w4, -1.5) * w5 - kappa * pow(w7, -1.5);
    const double w9 = pow(w4, -2.5);
    const double w10 = 3.0 * (w5 * w9);
    const double w11 = pow(w7, -2.5);
    const double w12 = 1.5 * (kappa * w11);
    const double w13 = 7.5 * J_2 * kappa;
    const double w14 = pow(w7, -3.5);
    const double w15 = w8 - w10 * w1 - w12 * (J_2 - 2.0 * w6) + w13 * w6 * w14;
    const double w16 = kappa * X;
    const double w17 = 3.0 * w16 * Y * w11 - w10 * Y * a_b * w0 + 7.5 * w16 * J_2 * Y * w14;
    const double w18 = w8 - w12 * (J_2 - 2.0 * w2) - 3.0 * w2 * w3 * w9 * w5 + w13 * w2 * w14;
    out[0] = Phi_3_1;
    out[1] = Phi_3_2;
    out[2] = Phi_3_3;
    out[3] = Phi_3_4;
    out[4] = Phi_4_1;
    out[5] = Phi_4_2;
    out[6] = Phi_4_3;
    out[7] = Phi_4_4;
    out[8] = 2.0 * Phi_4_1 + Phi_1_1 * w15 + Phi_2_1 * w17;
    out[9] = 2.0 * Phi_4_2 + Phi_1_2 * w15 + Phi_2_2 * w17;
    out[10] = 2.0 * Phi_4_3 + Phi_1_3 * w15 + Phi_2_3 * w17;
    out[11] = 2.0 * Phi_4_4 + Phi_1_4 * w15 + Phi_2_4 * w17;
    out[12] = Phi_1_1 * w17 - 2.0 * Phi_3_1 + Phi_2_1 * w18;
    out[13] = Phi_1_2 * w17 - 2.0 * Phi_3_2 + Phi_2_2 * w18;
    out[14] = Phi_1_3 * w17 - 2.0 * Phi_3_3 + Phi_2_3 * w18;
    out[15] = Phi_1_4 * w17 - 2.0 * Phi_3_4 + Phi_2_4 * w18;
}
