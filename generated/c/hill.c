/* Written by `orbitproof generate` from orbitproof.derive.studies.hill. Do not edit. */

#include "hill.h"

#include <math.h>

void hill_two_body(
    double r_x,
    double r_y,
    double r_z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double out[6])
{
    const double w0 = -(mu * pow(r_x * r_x + r_y * r_y + r_z * r_z, -1.5));
    out[0] = v_x;
    out[1] = v_y;
    out[2] = v_z;
    out[3] = w0 * r_x;
    out[4] = w0 * r_y;
    out[5] = w0 * r_z;
}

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
    double out[12])
{
    const double w0 = r_x * r_x;
    const double w1 = r_y * r_y;
    const double w2 = r_z * r_z;
    const double w3 = w0 + w1 + w2;
    const double w4 = pow(w3, -1.5);
    const double w5 = mu * pow(w3, -2.5);
    const double w6 = 3.0 * w5;
    const double w7 = mu * w4;
    const double w8 = w5 * r_x;
    const double w9 = 3.0 * (w8 * r_y);
    const double w10 = 3.0 * (w8 * r_z);
    const double w11 = 3.0 * (w5 * r_y * r_z);
    out[0] = v_x;
    out[1] = v_y;
    out[2] = v_z;
    out[3] = -r_x * mu * w4;
    out[4] = -r_y * mu * w4;
    out[5] = -r_z * mu * w4;
    out[6] = delta_v_x;
    out[7] = delta_v_y;
    out[8] = delta_v_z;
    out[9] = delta_r_x * (w6 * w0 - w7) + w9 * delta_r_y + w10 * delta_r_z;
    out[10] = delta_r_y * (w6 * w1 - w7) + w9 * delta_r_x + w11 * delta_r_z;
    out[11] = delta_r_z * (w6 * w2 - w7) + w10 * delta_r_x + w11 * delta_r_y;
}

void hill_clohessy_wiltshire(
    double x,
    double y,
    double z,
    double xdot,
    double ydot,
    double zdot,
    double n,
    double out[6])
{
    (void)y;
    const double w0 = n * n;
    out[0] = xdot;
    out[1] = ydot;
    out[2] = zdot;
    out[3] = 2.0 * ydot * n + 3.0 * x * w0;
    out[4] = -2.0 * xdot * n;
    out[5] = -z * w0;
}

void hill_circular_transition(double n, double t, double out[36])
{
    const double w0 = n * t;
    const double w1 = cos(w0);
    const double w2 = sin(w0);
    const double w3 = w2 / n;
    const double w4 = 2.0 / n;
    const double w5 = 2.0 * w1 / n;
    const double w6 = n * w2;
    const double w7 = 6.0 * n;
    out[0] = 4.0 - 3.0 * w1;
    out[1] = 0.0;
    out[2] = 0.0;
    out[3] = w3;
    out[4] = w4 - w5;
    out[5] = 0.0;
    out[6] = 6.0 * w2 - 6.0 * w0;
    out[7] = 1.0;
    out[8] = 0.0;
    out[9] = w5 - w4;
    out[10] = 4.0 * w2 / n - 3.0 * t;
    out[11] = 0.0;
    out[12] = 0.0;
    out[13] = 0.0;
    out[14] = w1;
    out[15] = 0.0;
    out[16] = 0.0;
    out[17] = w3;
    out[18] = 3.0 * w6;
    out[19] = 0.0;
    out[20] = 0.0;
    out[21] = w1;
    out[22] = 2.0 * w2;
    out[23] = 0.0;
    out[24] = w7 * w1 - w7;
    out[25] = 0.0;
    out[26] = 0.0;
    out[27] = -2.0 * w2;
    out[28] = 4.0 * w1 - 3.0;
    out[29] = 0.0;
    out[30] = 0.0;
    out[31] = 0.0;
    out[32] = -w6;
    out[33] = 0.0;
    out[34] = 0.0;
    out[35] = w1;
}

void hill_eccentric_transition(double e, double k, double f_0, double f, double t, double out[36])
{
    const double w0 = cos(f_0);
    const double w1 = e * w0;
    const double w2 = 1.0 + w1;
    const double w3 = 2.0 * e;
    const double w4 = w0 * w0;
    const double w5 = e * w4;
    const double w6 = w3 + 3.0 * w0 + w5;
    const double w7 = cos(f);
    const double w8 = (1.0 + e) * (e - 1.0);
    const double w9 = sin(f_0);
    const double w10 = sin(f);
    const double w11 = w9 * w10;
    const double w12 = e * e;
    const double w13 = w12 * w4;
    const double w14 = 3.0 + w12 + w13 + 4.0 * w1;
    const double w15 = w2 * w2;
    const double w16 = 2.0 + w1;
    const double w17 = k * e;
    const double w18 = w17 * w10;
    const double w19 = w18 * t;
    const double w20 = k * w10;
    const double w21 = w20 * w7 * w12 * t;
    const double w22 = 3.0 * w19 - 2.0 + 3.0 * w21;
    const double w23 = e * w7;
    const double w24 = 1.0 + w23;
    const double w25 = w8 * w24;
    const double w26 = e * w10 * w16;
    const double w27 = 1.0 + w0;
    const double w28 = w0 - 1.0;
    const double w29 = e * w9;
    const double w30 = 2.0 * w0;
    const double w31 = e + w30 + w5;
    const double w32 = w9 * w7;
    const double w33 = w8 * k;
    const double w34 = w5 - w3 + w0;
    const double w35 = w10 * w34;
    const double w36 = w33 * w2;
    const double w37 = w33 * w24;
    const double w38 = -e;
    const double w39 = w38 - w30 - w5;
    const double w40 = w11 * w16;
    const double w41 = w16 * w16;
    const double w42 = 2.0 + w23;
    const double w43 = 3.0 * (k * w24 * w16);
    const double w44 = w29 * w41 / w25 + w32 * w42 * w14 / w25 - w2 * w42 * w6 * w10 / w25;
    const double w45 = e * e * e * (w0 * w0 * w0) - 1.0 - w12 - w1 + 2.0 * w13;
    const double w46 = w17 * w9;
    const double w47 = 3.0 * (w46 * w24);
    const double w48 = w45 / w25 + w29 * w42 * w31 * w10 / w25 - w47 * t * w15 / w8;
    const double w49 = 3.0 * (w29 * w24);
    const double w50 = w1 - 1.0;
    const double w51 = w36 * w24;
    const double w52 = 3.0 * (w2 * w24);
    const double w53 = w32 * w16;
    const double w54 = w38 - w0;
    const double w55 = k * w2;
    const double w56 = w55 * w24;
    const double w57 = 3.0 * t * k;
    const double w58 = w7 * w7 * w7;
    const double w59 = w7 * w7;
    const double w60 = w57 * w7 + w57 * w12 * w58 + 6.0 * w17 * t * w59 + w10;
    const double w61 = k * w9;
    const double w62 = w24 * w24;
    const double w63 = w17 * w15 * w16 * w60 / w8 + w61 * w62 * w14 * w7 / w8;
    const double w64 = w46 * w62 * w31 * w10 / w8 - w61 * w12 * w15 * w60 / w8;
    const double w65 = w8 * w2;
    const double w66 = w61 * w10;
    const double w67 = e + 2.0 * w7 + w12 * w58 + w3 * w59;
    const double w68 = 2.0 + w12 * w59 + 2.0 * w23;
    const double w69 = w19 - 1.0 + w21;
    const double w70 = w66 * w12 * w41 / w8 - w55 * w6 * w67 / w8 - w66 * w68 * w14 / w8;
    const double w71 = w18 * w45 / w8 + w46 * w31 * w67 / w8 + w47 * w15 * w69 / w8;
    const double w72 = e + w7;
    out[0] = w2 * w6 * w7 / w8 + w11 * w14 / w8 + w15 * w16 * w22 / w25;
    out[1] = w26 * w27 * w28 / w8 - w29 * w31 * w7 / w8 - w29 * w15 * w22 / w25;
    out[2] = 0.0;
    out[3] = w32 / w33 - w35 / w36 + w29 * w22 / w37;
    out[4] = w2 * w22 / w37 - w39 * w7 / w36 + w40 / w36;
    out[5] = 0.0;
    out[6] = w44 + w43 * t * w15 / w8;
    out[7] = w48 + w23 * w27 * w28 * w42 * w16 / w25;
    out[8] = 0.0;
    out[9] = w49 * t / w8 - w50 * w16 / w51 - w11 * w42 / w37 - w42 * w34 * w7 / w51;
    out[10] = w52 * t / w8 + w29 * w16 / w51 + w42 * w39 * w10 / w51 + w53 * w42 / w51;
    out[11] = 0.0;
    out[12] = 0.0;
    out[13] = 0.0;
    out[14] = w11 / w24 - w54 * w7 / w24;
    out[15] = 0.0;
    out[16] = 0.0;
    out[17] = w0 * w10 / w56 - w32 / w56;
    out[18] = w63 - w55 * w62 * w6 * w10 / w8;
    out[19] = w64 + w17 * w62 * w27 * w28 * w16 * w7 / w8;
    out[20] = 0.0;
    out[21] = w12 * w60 * w9 / w8 - w11 * w62 / w8 - w62 * w34 * w7 / w65;
    out[22] = e * w2 * w60 / w8 + w62 * w39 * w10 / w65 + w53 * w62 / w65;
    out[23] = 0.0;
    out[24] = w70 - w43 * w15 * w69 / w8;
    out[25] = w71 - w18 * w27 * w28 * w16 * w68 / w8;
    out[26] = 0.0;
    out[27] = w35 * w68 / w65 - w67 * w9 / w8 - w49 * w69 / w8 - w26 * w50 / w65;
    out[28] = w39 * w67 / w65 - w52 * w69 / w8 + w40 * w12 / w65 - w40 * w68 / w65;
    out[29] = 0.0;
    out[30] = 0.0;
    out[31] = 0.0;
    out[32] = w61 * w72 + w20 * w54;
    out[33] = 0.0;
    out[34] = 0.0;
    out[35] = w72 * w0 / w2 + w11 / w2;
}
