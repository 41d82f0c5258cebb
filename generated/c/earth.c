/* Written by `orbitproof generate` from orbitproof.derive.studies.earth. Do not edit. */

#include "earth.h"

#include <math.h>

static double minimum(double a, double b)
{
    return a < b || isnan(a) ? a : b;
}

static double maximum(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

void earth_oblate_gravity(
    double x,
    double y,
    double z,
    double mu,
    double R,
    double J_2,
    double out[3])
{
    const double w0 = z * z;
    const double w1 = x * x + y * y + w0;
    const double w2 = mu * pow(w1, -1.5);
    const double w3 = 1.5 * (J_2 * (R * R));
    const double w4 = 5.0 * w0 / w1;
    const double w5 = w2 * (w3 * (w4 - 1.0) / w1 - 1.0);
    out[0] = w5 * x;
    out[1] = w5 * y;
    out[2] = w2 * z * (w3 * (w4 - 3.0) / w1 - 1.0);
}

void earth_third_body(
    double x,
    double y,
    double z,
    double s_x,
    double s_y,
    double s_z,
    double mu,
    double out[3])
{
    const double w0 = -(mu * pow(s_x * s_x + s_y * s_y + s_z * s_z, -1.5));
    const double w1 = s_x - x;
    const double w2 = s_y - y;
    const double w3 = s_z - z;
    const double w4 = mu * pow(w1 * w1 + w2 * w2 + w3 * w3, -1.5);
    out[0] = w0 * s_x - w4 * (x - s_x);
    out[1] = w0 * s_y - w4 * (y - s_y);
    out[2] = w0 * s_z - w4 * (z - s_z);
}

void earth_height(double x, double y, double z, double R, double f, double out[1])
{
    const double w0 = z * z;
    const double w1 = x * x + y * y + w0;
    out[0] = sqrt(w1) - R * (1.0 - f * w0 / w1);
}

void earth_gas_density(double h, double rho_0, double H, double out[1])
{
    out[0] = rho_0 * exp(-h / H);
}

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
    double out[3])
{
    (void)z;
    const double w0 = v_x + n_0 * y;
    const double w1 = v_y - n_0 * x;
    const double w2 = -0.5 * (B * rho * sqrt(v_z * v_z + w0 * w0 + w1 * w1));
    out[0] = w2 * w0;
    out[1] = w2 * w1;
    out[2] = w2 * v_z;
}

void earth_sun_elevation(
    double x,
    double y,
    double z,
    double s_x,
    double s_y,
    double s_z,
    double R,
    double R_s,
    double out[1])
{
    const double w0 = pow(x * x + y * y + z * z, -0.5);
    const double w1 = s_x - x;
    const double w2 = s_y - y;
    const double w3 = s_z - z;
    const double w4 = pow(w1 * w1 + w2 * w2 + w3 * w3, -0.5);
    const double w5 = acos(maximum(-1.0, minimum(1.0, w0 * w4 * (-x * w1 - y * w2 - z * w3))));
    out[0] = (w5 - asin(R * w0)) / asin(R_s * w4);
}

void earth_sunlit_fraction(double xi, double out[1])
{
    const double w0 = maximum(-1.0, minimum(1.0, xi));
    const double w1 = 2.0 * (0.5 * asin(w0) + 0.5 * sqrt(1.0 - w0 * w0) * w0);
    out[0] = 0.5 + w1 / 3.141592653589793;
}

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
    double out[3])
{
    const double w0 = s_x - x;
    const double w1 = s_y - y;
    const double w2 = s_z - z;
    const double w3 = A * P * nu * (a_u * a_u) * pow(w0 * w0 + w1 * w1 + w2 * w2, -1.5);
    out[0] = w3 * (x - s_x);
    out[1] = w3 * (y - s_y);
    out[2] = w3 * (z - s_z);
}

void earth_relativity(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double c,
    double out[3])
{
    const double w0 = -mu;
    const double w1 = x * x + y * y + z * z;
    const double w2 = sqrt(w1);
    const double w3 = v_x * v_x + v_y * v_y + v_z * v_z;
    const double w4 = 4.0 * (w2 * (v_x * x + v_y * y + v_z * z));
    const double w5 = c * c * (w1 * w1);
    const double w6 = w2 * w3;
    out[0] = w0 * (x * w2 * w3 - 4.0 * x * mu - w4 * v_x) / w5;
    out[1] = w0 * (w6 * y - 4.0 * y * mu - w4 * v_y) / w5;
    out[2] = w0 * (w6 * z - 4.0 * z * mu - w4 * v_z) / w5;
}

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
    double out[3])
{
    const double w0 = v_y - n_0 * x;
    const double w1 = R * R * R;
    const double w2 = x * x + y * y + z * z;
    const double w3 = pow(w2, -2.5);
    const double w4 = g_x * x + g_y * y + g_z * z;
    const double w5 = 3.0 * (w1 * w3 * w4);
    const double w6 = w1 * pow(w2, -1.5);
    const double w7 = w5 * z - w6 * g_z;
    const double w8 = w5 * y - w6 * g_y;
    const double w9 = 3.0 * x * w1 * w3 * w4 - w6 * g_x;
    const double w10 = v_x + n_0 * y;
    out[0] = q * (w0 * w7 - v_z * w8);
    out[1] = q * (v_z * w9 - w10 * w7);
    out[2] = q * (w10 * w8 - w0 * w9);
}
