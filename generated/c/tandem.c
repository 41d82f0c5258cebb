/* Written by `orbitproof generate` from orbitproof.derive.studies.tandem. Do not edit. */

#include "tandem.h"

#include <math.h>

/* The complete elliptic integral K(m), by the arithmetic-geometric mean. */
static double ellipk(double m)
{
    double a = 1.0, b = sqrt(1.0 - m);
    if (b == 0.0) return INFINITY;
    while (fabs(a - b) > 1e-9 * a) {
        const double mean = 0.5 * (a + b);
        b = sqrt(a * b);
        a = mean;
    }
    return 3.141592653589793 / (a + b);
}

/* The complete elliptic integral E(m), by the arithmetic-geometric mean. */
static double ellipe(double m)
{
    double a = 1.0, b = sqrt(1.0 - m), weight = 1.0, sum = 1.0 - 0.5 * m;
    if (b == 0.0) return 1.0;
    while (fabs(a - b) > 1e-9 * a) {
        const double mean = 0.5 * (a + b), gap = 0.5 * (a - b);
        sum -= weight * gap * gap;
        weight *= 2.0;
        b = sqrt(a * b);
        a = mean;
    }
    return 3.141592653589793 * sum / (a + b);
}

void tandem_point_gravity(double x, double y, double z, double out[3])
{
    const double w0 = pow(x * x + y * y + z * z, -1.5);
    out[0] = -x * w0;
    out[1] = -y * w0;
    out[2] = -z * w0;
}

void tandem_oblate_gravity(double x, double y, double z, double J_2, double out[3])
{
    const double w0 = z * z;
    const double w1 = x * x + y * y + w0;
    const double w2 = J_2 * pow(w1, -2.5);
    const double w3 = 7.5 * J_2 * w0 * pow(w1, -3.5) - pow(w1, -1.5) - 1.5 * w2;
    out[0] = x * w3;
    out[1] = y * w3;
    out[2] = z * (w3 - 3.0 * w2);
}

void tandem_direction(double x, double y, double z, double out[3])
{
    const double w0 = pow(x * x + y * y + z * z, -0.5);
    out[0] = x * w0;
    out[1] = y * w0;
    out[2] = z * w0;
}

void tandem_push(double x, double y, double z, double epsilon, double k, double out[1])
{
    out[0] = k * epsilon * pow(x * x + y * y + z * z, 0.5 * k - 0.5);
}

void tandem_ellipse_distance(double psi, double s, double out[1])
{
    const double w0 = s + 2.0 * sin(psi);
    const double w1 = cos(psi);
    out[0] = sqrt(w0 * w0 + w1 * w1);
}

void tandem_mean_distance(double s, double out[1])
{
    const double w0 = ellipe(0.75);
    const double w1 = 4.0 * w0;
    const double w2 = ellipk(0.75);
    const double w3 = w1 / 3.141592653589793 + s * s * (w1 - w2) / (6.0 * 3.141592653589793);
    out[0] = w3 + s * s * s * s * (5.0 * w0 - 2.0 * w2) / (216.0 * 3.141592653589793);
}

void tandem_curvature_integrand(double psi, double k, double out[1])
{
    const double w0 = sin(psi);
    const double w1 = w0 * w0;
    out[0] = k * k * pow(1.0 + 3.0 * w1, 0.5 * k - 1.0) * w1;
}

void tandem_distance_range(double A, double out[2])
{
    double w0;
    if (A < 1.5) {
        w0 = sqrt(1.0 - A * A / 3.0);
    } else {
        double w1;
        if (A < 2.0) {
            w1 = 2.0 - A;
        } else {
            w1 = 0.0;
        }
        w0 = w1;
    }
    out[0] = w0;
    out[1] = 2.0 + A;
}

void tandem_allowed_amplitude(double d, double out[1])
{
    double w0;
    if (d < 0.5) {
        w0 = 2.0 - d;
    } else {
        double w1;
        if (d < 1.0) {
            w1 = sqrt(3.0 - 3.0 * (d * d));
        } else {
            w1 = 0.0;
        }
        w0 = w1;
    }
    out[0] = w0;
}

void tandem_mean_axis(double a, double e, double i, double r, double z, double J_2, double out[1])
{
    const double w0 = sin(i);
    const double w1 = 0.25 * J_2 * pow(1.0 - e * e, -1.5) * (3.0 * (w0 * w0) - 2.0);
    const double w2 = J_2 * (1.5 * (z * z) / (r * r) - 0.5) / (r * r * r) - w1 / (a * a * a);
    out[0] = a + 2.0 * (a * a) * w2;
}

void tandem_frequency_squared(
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double c,
    double out[1])
{
    out[0] = 3.0 * N * c * epsilon * pow(Delta_e * a, k - 2.0);
}

void tandem_potential_integrand(
    double psi,
    double s,
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double out[1])
{
    const double w0 = s + 2.0 * sin(psi);
    const double w1 = cos(psi);
    const double w2 = 3.0 * N * epsilon * pow(Delta_e * a, k - 2.0);
    out[0] = w2 * pow(w0 * w0 + w1 * w1, 0.5 * k);
}

void tandem_ripple_integrand(
    double psi,
    double a,
    double Delta_e,
    double epsilon,
    double k,
    double N,
    double out[1])
{
    const double w0 = cos(psi);
    const double w1 = sin(psi);
    const double w2 = 4.0 * k * N * epsilon * (a * a) * pow(Delta_e * a, k);
    out[0] = w2 * pow(w0 * w0 + 4.0 * (w1 * w1), 0.5 * k - 1.0) * w1 / Delta_e;
}

void tandem_swing_energy(double a, double Delta_a, double Delta_e, double out[1])
{
    out[0] = 1.125 * (Delta_a * Delta_a) / (Delta_e * Delta_e * pow(a, 5.0));
}

void tandem_swing_speed(double V, double out[1])
{
    out[0] = sqrt(2.0) * sqrt(V);
}
