/* Written by `orbitproof generate` from orbitproof.derive.studies.hover. Do not edit. */

#include "hover.h"

#include <math.h>

static double minimum(double a, double b)
{
    return a < b || isnan(a) ? a : b;
}

static double maximum(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

void hover_delta_v(double n, double R, double T_p, double out[1])
{
    const double w0 = T_p * n;
    const double w1 = 0.5 * w0;
    const double w2 = sin(w1);
    out[0] = 6.0 * T_p * (n * n) * fabs(R * w2 / (3.0 * w0 * cos(w1) - 8.0 * w2));
}

void hover_loop(double n, double R, double T_p, double t, double out[4])
{
    const double w0 = n * T_p;
    const double w1 = t * n;
    const double w2 = w0 * cos(w1);
    const double w3 = 0.5 * w0;
    const double w4 = sin(w3);
    const double w5 = 3.0 * w0 * cos(w3) - 8.0 * w4;
    const double w6 = sin(w1);
    out[0] = -2.0 * R * (1.5 * w2 - 4.0 * w4) / w5;
    out[1] = -12.0 * R * (w1 * w4 - w3 * w6) / w5;
    out[2] = 3.0 * R * T_p * (n * n) * w6 / w5;
    out[3] = 12.0 * R * n * (0.5 * w2 - w4) / w5;
}

void hover_box(double n, double R, double T_p, double out[3])
{
    const double w0 = T_p * n;
    const double w1 = 3.0 * w0;
    const double w2 = 0.5 * w0;
    const double w3 = sin(w2);
    const double w4 = w1 * cos(w2) - 8.0 * w3;
    const double w5 = w2 * sqrt(1.0 - 4.0 * (w3 * w3) / (T_p * T_p * (n * n)));
    const double w6 = acos(2.0 * w3 / w0);
    const double w7 = 2.0 * 3.141592653589793;
    const double w8 = R * (w5 - (w6 - w7 * floor(0.5 * (w2 + w6) / 3.141592653589793)) * w3);
    const double w9 = R * (w5 - (w7 * floor(0.5 * (w2 - w6) / 3.141592653589793) + w6) * w3);
    const double w10 = maximum(12.0 * fabs(R * (w5 - w6 * w3) / w4), 12.0 * fabs(w8 / w4));
    out[0] = w1 * fabs(R * (cos(minimum(3.141592653589793, w2)) - 1.0) / w4);
    out[1] = 2.0 * maximum(w10, 12.0 * fabs(w9 / w4));
    out[2] = -2.0 * R * (4.0 * w3 - 1.5 * w0) / w4;
}

void hover_divisor(double n, double T_p, double out[1])
{
    const double w0 = T_p * n;
    const double w1 = 0.5 * w0;
    out[0] = 3.0 * w0 * cos(w1) - 8.0 * sin(w1);
}

void hover_true_hover(double n, double R, double out[1])
{
    out[0] = 3.0 * R * (n * n);
}

void hover_exact_true_hover(double n, double R, double r_0, double out[1])
{
    const double w0 = R - r_0;
    out[0] = R * (n * n) * (R * R + 3.0 * (r_0 * r_0) - 3.0 * R * r_0) / (w0 * w0);
}

void hover_arc(double e, double theta, double delta, double out[5])
{
    const double w0 = e * e;
    const double w1 = 1.0 - w0;
    const double w2 = pow(1.0 / w1, 1.5);
    const double w3 = cos(theta);
    const double w4 = e * w3;
    const double w5 = 1.0 - delta - w4 + w4 * delta;
    const double w6 = pow(w5, 1.5);
    const double w7 = w2 * w6;
    const double w8 = sin(theta);
    const double w9 = e * w8;
    const double w10 = sqrt(w1);
    const double w11 = 1.0 + w10 - w4;
    const double w12 = w9 * w10;
    const double w13 = 1.0 - w4;
    const double w14 = theta + 2.0 * atan(w9 / w11) + w12 / w13;
    const double w15 = pow(w1, -0.5);
    const double w16 = w11 * w11;
    const double w17 = 2.0 * (w8 / w11 + w9 * (e * w15 + w3) / w16);
    const double w18 = w17 / (1.0 + w0 * (w8 * w8) / w16) + w10 * w8 / w13 - w0 * w15 * w8 / w13;
    const double w19 = w2 * sqrt(w5) * (1.5 * delta * w3 - 1.5 * w3) * w14;
    const double w20 = pow(w5, -0.5);
    const double w21 = w9 * w20;
    out[0] = w7 * w14 - theta;
    out[1] = w7 * (w18 + w12 * w3 / (w13 * w13)) + w19 + 3.0 * e * w2 * w6 * w14 / w1;
    out[2] = 2.0 * w21;
    out[3] = w21;
    out[4] = w20 * w13;
}

void hover_corrections(double theta, double out[2])
{
    const double w0 = cos(theta);
    const double w1 = sin(theta);
    const double w2 = w0 * w0;
    const double w3 = 1.5 * theta - 1.5 * w0 * w1 + 0.375 * theta * w2;
    const double w4 = theta * w3;
    const double w5 = theta * w0;
    const double w6 = 8.0 * w1;
    const double w7 = 6.0 * w5 - w6;
    const double w8 = w7 * w7;
    const double w9 = theta * theta;
    const double w10 = 144.0 * w9;
    const double w11 = w6 / 3.0 - 2.25 * w5 - w2 * w1 / 6.0 + 0.0625 * theta * (w0 * w0 * w0);
    const double w12 = w7 * w7 * w7;
    const double w13 = 59.0 / 24.0 - 72.0 * w4 / w8 - 9.0 * w5 / w7 + w10 * w11 / w12;
    const double w14 = w13 + 1152.0 * w9 * (w3 * w3) / (w7 * w7 * w7 * w7) + 13.5 * w9 * w2 / w8;
    out[0] = 1.75 - 24.0 * w4 / w8 - 3.0 * w5 / w7;
    out[1] = w14 + w10 * w3 * w0 / w12;
}
