/* Written by `orbitproof generate` from orbitproof.derive.studies.cable. Do not edit. */

#include "cable.h"

#include <math.h>

static double minimum(double a, double b)
{
    return a < b || isnan(a) ? a : b;
}

void cable_orbit_rate(double mu, double R, double K_2, double out[1])
{
    out[0] = sqrt(mu / (R * R * R) + 3.0 * K_2 * mu / pow(R, 5.0));
}

void cable_reduced_mass(double m_1, double m_2, double out[1])
{
    out[0] = m_1 * m_2 / (m_1 + m_2);
}

void cable_scaled_forces(
    double B,
    double rho_a,
    double V,
    double c_1,
    double c_2,
    double n,
    double L,
    double out[2])
{
    const double w0 = L * (n * n);
    out[0] = B / w0;
    out[1] = rho_a * (V * V) * (c_1 - c_2) / w0;
}

void cable_shadow_half_angle(double R, double R_e, double epsilon, double out[1])
{
    out[0] = acos(minimum(1.0, sqrt(R * R - R_e * R_e) / (R * cos(epsilon))));
}

void cable_solar_force(double nu, double alpha, double b, double out[2])
{
    const double w0 = -b;
    const double w1 = alpha - nu;
    out[0] = w0 * cos(w1);
    out[1] = w0 * sin(w1);
}

void cable_averaged_coefficients(double k, double b, double theta_2, double f, double out[4])
{
    out[0] = 3.0 * (1.0 + 5.0 * k) / (1.0 + 3.0 * k);
    out[1] = 0.0;
    out[2] = -b * sin(theta_2) / 3.141592653589793;
    out[3] = -f;
}

void cable_printed_coefficients(
    double k,
    double b,
    double theta_2,
    double f,
    double alpha,
    double out[4])
{
    const double w0 = b * sin(theta_2);
    out[0] = 3.0 + 12.0 * k;
    out[1] = -3.0 * k;
    out[2] = w0 * cos(alpha) / 3.141592653589793;
    out[3] = w0 * sin(alpha) / 3.141592653589793 - f;
}

void cable_resonant_growth(double b, double theta_2, double out[1])
{
    const double w0 = 3.0 * theta_2 - 3.0 * 3.141592653589793 - 0.5 * sin(2.0 * theta_2);
    out[0] = 0.5 * b * w0 / 3.141592653589793;
}

void cable_loose_acceleration(
    double X,
    double Y,
    double X_dot,
    double Y_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[3])
{
    const double w0 = F_X + 2.0 * Y_dot + S_X * X;
    const double w1 = F_Y - 2.0 * X_dot + S_Y * Y;
    out[0] = w0;
    out[1] = w1;
    out[2] = X_dot * X_dot + Y_dot * Y_dot + X * w0 + Y * w1;
}

void cable_gap(double X, double Y, double X_dot, double Y_dot, double out[2])
{
    out[0] = 0.5 * (X * X) - 0.5 + 0.5 * (Y * Y);
    out[1] = X * X_dot + Y * Y_dot;
}

void cable_taut_swing(
    double psi,
    double psi_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[2])
{
    const double w0 = cos(psi);
    const double w1 = sin(psi);
    const double w2 = w0 * w1;
    const double w3 = w0 * w0;
    const double w4 = S_Y + psi_dot * psi_dot + 2.0 * psi_dot + F_X * w0 + F_Y * w1 + S_X * w3;
    out[0] = F_Y * w0 - F_X * w1 + w2 * S_Y - w2 * S_X;
    out[1] = w4 - S_Y * w3;
}

void cable_on_circle(double psi, double psi_dot, double out[4])
{
    const double w0 = cos(psi);
    const double w1 = sin(psi);
    out[0] = w0;
    out[1] = w1;
    out[2] = -psi_dot * w1;
    out[3] = psi_dot * w0;
}

void cable_jerk(double X, double Y, double X_dot, double Y_dot, double c_r, double out[4])
{
    const double w0 = 1.0 + c_r;
    const double w1 = X * X_dot + Y * Y_dot;
    const double w2 = w0 * w1;
    out[0] = X_dot - w2 * X;
    out[1] = Y_dot - w2 * Y;
    out[2] = w2;
    out[3] = -0.5 * (w1 * w1) * w0 * (c_r - 1.0);
}

void cable_jacobi_integral(
    double X,
    double Y,
    double X_dot,
    double Y_dot,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[1])
{
    const double w0 = 0.5 * (X_dot * X_dot) + 0.5 * (Y_dot * Y_dot) - F_X * X - F_Y * Y;
    out[0] = w0 - 0.5 * S_X * (X * X) - 0.5 * S_Y * (Y * Y);
}

void cable_least_tension(double S_X, double A, double out[1])
{
    const double w0 = cos(A);
    out[0] = S_X * (w0 * w0) - 0.5;
}

void cable_slack_amplitude(double S_X, double out[1])
{
    out[0] = asin(sqrt(1.0 - 0.5 / S_X));
}

void cable_loose_line(double S_X, double F_X, double out[1])
{
    out[0] = -F_X / S_X;
}

void cable_rest_quartic(double S_X, double S_Y, double F_X, double F_Y, double out[5])
{
    const double w0 = 2.0 * S_X;
    const double w1 = 2.0 * F_X;
    const double w2 = 2.0 * S_Y;
    out[0] = -F_Y;
    out[1] = w0 - w1 - w2;
    out[2] = 0.0;
    out[3] = w2 - w1 - w0;
    out[4] = F_Y;
}

void cable_swing_frequency_squared(
    double psi,
    double S_X,
    double S_Y,
    double F_X,
    double F_Y,
    double out[1])
{
    const double w0 = cos(psi);
    const double w1 = sin(psi);
    const double w2 = w0 * w0;
    const double w3 = w1 * w1;
    out[0] = F_X * w0 + F_Y * w1 + S_X * w2 + S_Y * w3 - S_X * w3 - S_Y * w2;
}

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
    double out[2])
{
    const double w0 = 1.0 + e * cos(nu);
    const double w1 = p * p;
    const double w2 = B * (p * p * p);
    const double w3 = alpha - nu;
    const double w4 = L * mu * (w0 * w0 * w0);
    const double w5 = sin(nu);
    const double w6 = sqrt(1.0 / (w0 * w0) + e * e * (w5 * w5) / (w0 * w0 * w0 * w0));
    const double w7 = c_1 - c_2;
    const double w8 = 2.0 * Y_dot + 3.0 * X / w0 + 12.0 * X * K_2 * w0 / w1 - w2 * cos(w3) / w4;
    const double w9 = -2.0 * X_dot - 3.0 * Y * K_2 * w0 / w1 - rho_a * w1 * w6 * w7 / L;
    out[0] = w8 - e * rho_a * w1 * w6 * w7 * w5 / (L * w0);
    out[1] = w9 - w2 * sin(w3) / w4;
}
