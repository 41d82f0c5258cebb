/* Written by `orbitproof generate` from orbitproof.derive.studies.track. Do not edit. */

#include "track.h"

#include <math.h>

void track_invariants(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double R,
    double J_2,
    double out[6])
{
    const double w0 = x * x + y * y + z * z;
    const double w1 = mu * pow(w0, -1.5);
    const double w2 = pow(w0, -0.5);
    out[0] = w1;
    out[1] = (v_x * x + v_y * y + v_z * z) / w0;
    out[2] = (v_x * v_x + v_y * v_y + v_z * v_z) / w0 - w1;
    out[3] = J_2 * (R * R) / w0;
    out[4] = z * w2;
    out[5] = v_z * w2;
}

void track_kepler_coefficients(double u, double p, double q, double out[16])
{
    const double w0 = -u;
    const double w1 = u * p;
    const double w2 = u * u;
    const double w3 = p * p;
    const double w4 = u * w3;
    const double w5 = u * q;
    const double w6 = p * p * p;
    const double w7 = u * w6;
    const double w8 = w2 * p;
    const double w9 = w5 * p;
    const double w10 = w2 * w3;
    const double w11 = u * u * u;
    const double w12 = p * p * p * p;
    const double w13 = u * w12;
    const double w14 = q * q;
    const double w15 = u * w14;
    const double w16 = q * w2;
    const double w17 = w5 * w3;
    const double w18 = p * w11;
    const double w19 = w2 * w6;
    const double w20 = u * pow(p, 5.0);
    const double w21 = w5 * w6;
    const double w22 = w16 * p;
    const double w23 = w1 * w14;
    const double w24 = 63.0 * w18 - 3150.0 * w19 + 10395.0 * w20 - 9450.0 * w21 + 882.0 * w22;
    const double w25 = u * u * u * u - 135135.0 * u * pow(p, 6.0) - 2205.0 * w3 * w11;
    const double w26 = w25 + 117.0 * q * w11 + 1107.0 * w14 * w2 + 1575.0 * u * (q * q * q);
    const double w27 = w26 + 51975.0 * w12 * w2 - 42525.0 * w4 * w14 - 24570.0 * w16 * w3;
    const double w28 = 126.0 * w18 - 12600.0 * w19 + 62370.0 * w20 - 56700.0 * w21 + 3024.0 * w22;
    out[0] = 0.0;
    out[1] = 1.0;
    out[2] = w0;
    out[3] = 0.0;
    out[4] = 3.0 * w1;
    out[5] = w0;
    out[6] = w2 - 15.0 * w4 + 3.0 * w5;
    out[7] = 6.0 * w1;
    out[8] = 105.0 * w7 - 15.0 * w8 - 45.0 * w9;
    out[9] = w2 - 45.0 * w4 + 9.0 * w5;
    out[10] = 210.0 * w10 - w11 - 945.0 * w13 - 45.0 * w15 - 24.0 * w16 + 630.0 * w17;
    out[11] = 420.0 * w7 - 30.0 * w8 - 180.0 * w9;
    out[12] = w24 + 1575.0 * w23;
    out[13] = 630.0 * w10 - w11 - 4725.0 * w13 - 225.0 * w15 - 54.0 * w16 + 3150.0 * w17;
    out[14] = w27 + 155925.0 * w5 * w12;
    out[15] = w28 + 9450.0 * w23;
}

void track_oblate_coefficients(
    double u,
    double p,
    double q,
    double j,
    double s,
    double w,
    double out[21])
{
    const double w0 = j * u;
    const double w1 = s * s;
    const double w2 = w0 * w1;
    const double w3 = 7.5 * w2 - u - 1.5 * w0;
    const double w4 = w0 * s;
    const double w5 = u * p;
    const double w6 = w0 * p;
    const double w7 = w0 * w;
    const double w8 = w7 * s;
    const double w9 = w6 * w1;
    const double w10 = w6 * s;
    const double w11 = u * u;
    const double w12 = p * p;
    const double w13 = u * w12;
    const double w14 = j * j;
    const double w15 = w11 * w14;
    const double w16 = u * q;
    const double w17 = j * w11;
    const double w18 = w * w;
    const double w19 = w0 * w18;
    const double w20 = s * s * s * s;
    const double w21 = w15 * w20;
    const double w22 = w11 - 15.0 * w13 - 9.0 * w15 + 3.0 * w16 - 1.5 * w17 + 15.0 * w19;
    const double w23 = w0 * w12;
    const double w24 = w17 * w1;
    const double w25 = w0 * q;
    const double w26 = w15 * w1;
    const double w27 = w25 * w1;
    const double w28 = w22 - 67.5 * w21 - 52.5 * w23 - 16.5 * w24 + 7.5 * w25 + 22.5 * w26;
    const double w29 = w2 * w12;
    const double w30 = w6 * w;
    const double w31 = w30 * s;
    const double w32 = w17 * s;
    const double w33 = w15 * s;
    const double w34 = s * s * s;
    const double w35 = w25 * s;
    const double w36 = 6.0 * w32 - 4.5 * w33 + 22.5 * w15 * w34 - 105.0 * w4 * w12 + 15.0 * w35;
    const double w37 = p * p * p;
    const double w38 = u * w37;
    const double w39 = w11 * p;
    const double w40 = w5 * q;
    const double w41 = w17 * p;
    const double w42 = w15 * p;
    const double w43 = w0 * w37;
    const double w44 = 105.0 * w38 - 15.0 * w39 - 45.0 * w40 + 16.5 * w41 + 202.5 * w42;
    const double w45 = w42 * w1;
    const double w46 = w15 * w;
    const double w47 = w46 * w34;
    const double w48 = w6 * w18;
    const double w49 = w17 * w;
    const double w50 = w49 * s;
    const double w51 = w46 * s;
    const double w52 = w44 + 472.5 * w43 - 675.0 * w45 - 450.0 * w47 - 315.0 * w48 - 111.0 * w50;
    const double w53 = w2 * w37;
    const double w54 = w6 * q;
    const double w55 = w41 * w1;
    const double w56 = w42 * w20;
    const double w57 = w52 + 135.0 * w51 - 5197.5 * w53 - 157.5 * w54 + 487.5 * w55;
    const double w58 = w25 * w;
    const double w59 = w58 * s;
    const double w60 = w8 * w12;
    const double w61 = w54 * w1;
    const double w62 = w11 - 45.0 * w13 + 9.0 * w16 - 31.5 * w15 - 10.5 * w17 - 315.0 * w21;
    const double w63 = w62 + 45.0 * w19 - 157.5 * w23 - 19.5 * w24 + 22.5 * w25 + 112.5 * w26;
    const double w64 = 6.0 * w49 - 49.5 * w46 - 450.0 * w42 * w34 - 315.0 * w7 * w12;
    const double w65 = w42 * s;
    const double w66 = w46 * w1;
    const double w67 = w64 - 111.0 * w41 * s + 45.0 * w58 + 135.0 * w65 + 945.0 * w4 * w37;
    const double w68 = w11 * w12;
    const double w69 = u * u * u;
    const double w70 = p * p * p * p;
    const double w71 = u * w70;
    const double w72 = q * q;
    const double w73 = u * w72;
    const double w74 = w11 * q;
    const double w75 = j * j * j;
    const double w76 = w69 * w75;
    const double w77 = w14 * w69;
    const double w78 = 210.0 * w68 - w69 - 945.0 * w71 - 45.0 * w73 - 24.0 * w74 - 256.5 * w76;
    const double w79 = j * w69;
    const double w80 = w76 * w20;
    const double w81 = w17 * w18;
    const double w82 = w17 * w12;
    const double w83 = w17 * q;
    const double w84 = w78 + 22.5 * w77 + 31.5 * w79 - 1755.0 * w80 - 156.0 * w81 - 120.0 * w82;
    const double w85 = w15 * q;
    const double w86 = w15 * w18;
    const double w87 = w16 * w12;
    const double w88 = w77 * w20;
    const double w89 = w0 * w70;
    const double w90 = w84 + 48.0 * w83 + 405.0 * w85 + 540.0 * w86 + 630.0 * w87 + 1980.0 * w88;
    const double w91 = w15 * w12;
    const double w92 = w14 * w1 * w69;
    const double w93 = w0 * w72;
    const double w94 = j * w1 * w69;
    const double w95 = w1 * w69 * w75;
    const double w96 = w90 - 5197.5 * w89 - 3847.5 * w91 - 454.5 * w92 - 157.5 * w93 + 70.5 * w94;
    const double w97 = pow(s, 6.0);
    const double w98 = w76 * w97;
    const double w99 = w91 * w20;
    const double w100 = w24 * w12;
    const double w101 = w25 * w18;
    const double w102 = w96 + 911.25 * w95 + 3476.25 * w98 - 49770.0 * w99 - 11115.0 * w100;
    const double w103 = w26 * w18;
    const double w104 = w83 * w1;
    const double w105 = w25 * w12;
    const double w106 = w23 * w18;
    const double w107 = w102 - 630.0 * w101 - 540.0 * w103 + 825.0 * w104 + 2835.0 * w105;
    const double w108 = w85 * w1;
    const double w109 = w2 * w72;
    const double w110 = w85 * w20;
    const double w111 = w26 * w12;
    const double w112 = w107 + 5670.0 * w106 - 1687.5 * w108 + 1417.5 * w109 + 4882.5 * w110;
    const double w113 = w2 * w70;
    const double w114 = w8 * w37;
    const double w115 = w27 * w12;
    const double w116 = w42 * w;
    const double w117 = w116 * s;
    const double w118 = w112 + 16537.5 * w111 + 67567.5 * w113 - 41580.0 * w114 - 31185.0 * w115;
    const double w119 = w41 * w;
    const double w120 = w119 * s;
    const double w121 = w116 * w34;
    const double w122 = w54 * w;
    const double w123 = w122 * s;
    const double w124 = 420.0 * w38 - 30.0 * w39 - 180.0 * w40 + 186.0 * w41 + 1890.0 * w43;
    const double w125 = w124 + 922.5 * w42 - 20790.0 * w53 - 4050.0 * w45 - 2925.0 * w47;
    const double w126 = w125 - 1260.0 * w48 - 630.0 * w54 - 294.0 * w50 + 765.0 * w51;
    const double w127 = w126 + 1200.0 * w55 + 12127.5 * w56 - 1260.0 * w59 + 5670.0 * w61;
    const double w128 = pow(s, 5.0);
    const double w129 = 220.5 * s * w14 * w69 - 9.0 * j * s * w69 - 911.25 * w76 * w128;
    const double w130 = w129 - 418.5 * w77 * w34 + 114.75 * s * w75 * w69 + 472.5 * w76 * w34;
    const double w131 = w130 - 10395.0 * w4 * w70 - 360.0 * w33 * w18 - 315.0 * w4 * w72;
    const double w132 = w131 - 204.0 * w119 - 183.0 * w83 * s + 1440.0 * w116 + 1875.0 * w32 * w12;
    const double w133 = w132 + 3780.0 * w7 * w37 - 3037.5 * w33 * w12 - 1057.5 * w85 * w34;
    const double w134 = w133 + 337.5 * w85 * s + 7717.5 * w91 * w34 - 1260.0 * w122;
    const double w135 = p * w69;
    const double w136 = pow(p, 5.0);
    const double w137 = w14 * p;
    const double w138 = w137 * w69;
    const double w139 = 63.0 * w135 - 3150.0 * w37 * w11 + 10395.0 * u * w136 - 9450.0 * w16 * w37;
    const double w140 = w139 - 1683.0 * w138 - 135.0 * w17 * w37 + 882.0 * w39 * q;
    const double w141 = w15 * w37;
    const double w142 = j * p;
    const double w143 = w135 * w75;
    const double w144 = w140 + 1575.0 * w5 * w72 + 73710.0 * w141 - 1093.5 * w142 * w69;
    const double w145 = w144 + 12791.25 * w143 + 67567.5 * w0 * w136 - 395010.0 * w26 * w37;
    const double w146 = w145 - 226800.0 * w143 * w97 - 117180.0 * w138 * w20;
    const double w147 = w * w69 * w75;
    const double w148 = w146 - 103950.0 * w43 * w18 - 51975.0 * w25 * w37 - 25920.0 * w147 * w34;
    const double w149 = w42 * q;
    const double w150 = w14 * w;
    const double w151 = w41 * q;
    const double w152 = w148 - 25515.0 * w42 * w18 - 19170.0 * w149 - 7092.0 * w150 * s * w69;
    const double w153 = j * w;
    const double w154 = w * w * w;
    const double w155 = w152 - 1125.0 * w151 + 891.0 * w153 * s * w69 + 2700.0 * w33 * w154;
    const double w156 = w150 * w69;
    const double w157 = w155 + 7380.0 * w41 * w18 + 20115.0 * w156 * w34;
    const double w158 = w157 + 30780.0 * w137 * w1 * w69 + 244755.0 * w24 * w37;
    const double w159 = w158 + 1176525.0 * w141 * w20 - 1013512.5 * w2 * w136;
    const double w160 = w159 - 49477.5 * p * w75 * w1 * w69 - 5566.5 * w142 * w1 * w69;
    const double w161 = w160 + 2092.5 * s * w * w75 * w69 + 7087.5 * w6 * w72;
    const double w162 = w46 * w12;
    const double w163 = w161 + 39487.5 * w147 * w128 + 121466.25 * w143 * w20;
    const double w164 = w163 - 510300.0 * w162 * w34 - 288225.0 * w149 * w20;
    const double w165 = w85 * w;
    const double w166 = w83 * w;
    const double w167 = w164 - 107190.0 * w50 * w12 - 49005.0 * w151 * w1 - 16740.0 * w165 * s;
    const double w168 = w167 + 8640.0 * w166 * s + 14175.0 * w8 * w72 + 23625.0 * w45 * w18;
    const double w169 = w168 + 28350.0 * w54 * w18 + 51975.0 * w165 * w34 + 98280.0 * w149 * w1;
    const double w170 = w169 + 182385.0 * w51 * w12 + 675675.0 * w27 * w37 + 675675.0 * w8 * w70;
    const double w171 = 630.0 * w68 - w69 - 4725.0 * w71 - 225.0 * w73 - 54.0 * w74;
    const double w172 = w171 - 1640.25 * w76 - 256.5 * w77 + 76.5 * w79 - 2700.0 * w82;
    const double w173 = w172 - 450.0 * w81 + 504.0 * w83 + 3150.0 * w87 + 3195.0 * w86;
    const double w174 = w173 + 7695.0 * w95 + 8100.0 * w88 - 19271.25 * w80 - 25987.5 * w89;
    const double w175 = w174 - 21532.5 * w91 - 859.5 * w92 - 787.5 * w93 + 229.5 * w94;
    const double w176 = w175 + 2272.5 * w85 + 36112.5 * w98 - 354375.0 * w99 - 39555.0 * w100;
    const double w177 = w176 - 7425.0 * w103 - 3150.0 * w101 + 2475.0 * w104 + 14175.0 * w105;
    const double w178 = w177 + 28350.0 * w106 + 33075.0 * w110 - 11407.5 * w108 + 7087.5 * w109;
    const double w179 = w178 + 114817.5 * w111 + 337837.5 * w113 - 207900.0 * w114;
    const double w180 = w179 - 155925.0 * w115 - 38205.0 * w117 + 14130.0 * w120 + 137025.0 * w121;
    const double w181 = 526.5 * w156 - 360.0 * w15 * w154 - 9.0 * w153 * w69 - 2045.25 * w147;
    const double w182 = w181 - 134820.0 * w141 * w34 - 51975.0 * w7 * w70 - 33210.0 * w32 * w37;
    const double w183 = w182 - 9360.0 * w137 * s * w69 - 1575.0 * w7 * w72 - 387.0 * w166;
    const double w184 = w183 + 576.0 * w142 * s * w69 + 5175.0 * w49 * w12 + 16335.0 * w138 * w34;
    const double w185 = w184 + 65205.0 * w33 * w37 + 135135.0 * w4 * w136 - 33547.5 * w162;
    const double w186 = w185 - 27337.5 * w143 * w34 - 2868.75 * p * s * w75 * w69;
    const double w187 = w186 + 526.5 * w150 * w1 * w69 + 3667.5 * w165;
    const double w188 = w187 + 6817.5 * w * w75 * w1 * w69 + 5163.75 * w147 * w20;
    const double w189 = w188 + 34526.25 * w143 * w128 - 103950.0 * w35 * w37 - 17685.0 * w149 * s;
    const double w190 = w189 + 8010.0 * w151 * s + 14175.0 * w10 * w72 + 15660.0 * w65 * w18;
    const double w191 = w190 + 28350.0 * w58 * w12 + 45360.0 * w149 * w34 - 12757.5 * w66 * w12;
    out[0] = 0.0;
    out[1] = 1.0;
    out[2] = 0.0;
    out[3] = w3;
    out[4] = 0.0;
    out[5] = -3.0 * w4;
    out[6] = 3.0 * w5 + 7.5 * w6 + 15.0 * w8 - 52.5 * w9;
    out[7] = w3;
    out[8] = 15.0 * w10 - 3.0 * w7;
    out[9] = w28 - 52.5 * w27 + 472.5 * w29 - 210.0 * w31;
    out[10] = 6.0 * w5 + 15.0 * w6 - 105.0 * w9 + 30.0 * w8;
    out[11] = w36 + 30.0 * w30;
    out[12] = w57 + 2047.5 * w56 - 315.0 * w59 + 2835.0 * w60 + 1417.5 * w61;
    out[13] = w63 - 157.5 * w27 + 1417.5 * w29 - 630.0 * w31;
    out[14] = w67 + 22.5 * w66 - 315.0 * w54 * s;
    out[15] = w118 - 5805.0 * w117 + 3930.0 * w120 + 17325.0 * w121 + 11340.0 * w123;
    out[16] = w127 + 11340.0 * w60;
    out[17] = w134 + 5670.0 * w35 * w12;
    out[18] = w170 - 77962.5 * w9 * w72 - 311850.0 * w59 * w12;
    out[19] = w180 + 56700.0 * w123;
    out[20] = w191 - 1282.5 * w165 * w1;
}

void track_earth_fixed_rates(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double n_0,
    double out[6])
{
    const double w0 = n_0 * n_0;
    const double w1 = 2.0 * n_0;
    const double w2 = mu * pow(x * x + y * y + z * z, -1.5);
    out[0] = v_x;
    out[1] = v_y;
    out[2] = v_z;
    out[3] = x * w0 + w1 * v_y - w2 * x;
    out[4] = y * w0 - w1 * v_x - w2 * y;
    out[5] = -w2 * z;
}

void track_earth_fixed_coefficients(
    double x,
    double y,
    double z,
    double v_x,
    double v_y,
    double v_z,
    double mu,
    double n_0,
    double out[12])
{
    const double w0 = n_0 * n_0;
    const double w1 = 2.0 * n_0;
    const double w2 = mu * x;
    const double w3 = x * x;
    const double w4 = y * y;
    const double w5 = z * z;
    const double w6 = w3 + w4 + w5;
    const double w7 = pow(w6, -1.5);
    const double w8 = mu * y;
    const double w9 = mu * z;
    const double w10 = n_0 * n_0 * n_0;
    const double w11 = mu * v_x;
    const double w12 = 2.0 * w8;
    const double w13 = mu * pow(w6, -2.5);
    const double w14 = w13 * v_x;
    const double w15 = 2.0 * y * w10 - 3.0 * v_x * w0 - w11 * w7 - w12 * n_0 * w7;
    const double w16 = w13 * x;
    const double w17 = 3.0 * (w16 * y);
    const double w18 = w16 * z;
    const double w19 = w18 * v_z;
    const double w20 = 2.0 * w2;
    const double w21 = mu * v_y;
    const double w22 = w13 * v_y;
    const double w23 = w20 * n_0 * w7 - 3.0 * v_y * w0 - 2.0 * x * w10 - w21 * w7;
    const double w24 = w13 * y;
    const double w25 = w24 * z;
    const double w26 = w25 * v_z;
    const double w27 = mu * mu;
    const double w28 = x * w27;
    const double w29 = w6 * w6 * w6;
    const double w30 = n_0 * n_0 * n_0 * n_0;
    const double w31 = x * x * x;
    const double w32 = w6 * w6 * w6 * w6;
    const double w33 = pow(w6, -3.5);
    const double w34 = 15.0 * (mu * w33);
    const double w35 = v_x * v_x;
    const double w36 = w28 / w29 - 4.0 * v_y * w10 - 3.0 * x * w30 - 3.0 * w31 * w27 / w32;
    const double w37 = 3.0 * w28;
    const double w38 = w36 - w34 * w35 * w31 - 4.0 * w21 * n_0 * w7 - w37 * w4 / w32;
    const double w39 = 3.0 * w16;
    const double w40 = v_y * v_y;
    const double w41 = v_z * v_z;
    const double w42 = 3.0 * (w13 * w0);
    const double w43 = w38 - w37 * w5 / w32 + w20 * w0 * w7 + w39 * w40 + w39 * w41 + w42 * w31;
    const double w44 = 15.0 * (w2 * w33);
    const double w45 = 6.0 * (w22 * n_0);
    const double w46 = w43 + 9.0 * w16 * w35 - w44 * w40 * w4 - w44 * w41 * w5 + w39 * w0 * w4;
    const double w47 = 6.0 * (w24 * v_y);
    const double w48 = w13 * z;
    const double w49 = 6.0 * w48;
    const double w50 = 30.0 * (w8 * v_y);
    const double w51 = w46 + w45 * w3 + w45 * w4 + w47 * v_x + w49 * v_x * v_z;
    const double w52 = 30.0 * w9;
    const double w53 = w2 * y * z;
    const double w54 = 30.0 * (w53 * v_y);
    const double w55 = w51 - w50 * v_x * w3 * w33 - w52 * v_x * v_z * w3 * w33 + 6.0 * w26 * n_0;
    const double w56 = y * w27;
    const double w57 = y * y * y;
    const double w58 = 4.0 * v_x * w10 - 3.0 * y * w30 + w56 / w29 - 3.0 * w57 * w27 / w32;
    const double w59 = 3.0 * w56;
    const double w60 = 3.0 * w24;
    const double w61 = w58 - w34 * w40 * w57 - w59 * w3 / w32 - w59 * w5 / w32 + w12 * w0 * w7;
    const double w62 = w61 + w60 * w35 + w60 * w41 + w42 * w57 + 4.0 * w11 * n_0 * w7;
    const double w63 = 15.0 * (w8 * w33);
    const double w64 = 6.0 * (w14 * n_0);
    const double w65 = w62 + 9.0 * w24 * w40 - w63 * w35 * w3 - w63 * w41 * w5 - w64 * w3;
    const double w66 = 6.0 * w16 * v_x;
    const double w67 = 30.0 * w2 * v_x;
    const double w68 = w65 - w64 * w4 + w60 * w0 * w3 + w66 * v_y + w49 * v_y * v_z;
    const double w69 = w68 - w67 * v_y * w4 * w33 - w52 * v_y * v_z * w4 * w33 - 6.0 * w19 * n_0;
    const double w70 = z * w27;
    const double w71 = z * z * z;
    const double w72 = 3.0 * w70;
    const double w73 = w70 / w29 - 3.0 * w71 * w27 / w32 - w34 * w41 * w71 - w72 * w3 / w32;
    const double w74 = 3.0 * w48;
    const double w75 = 15.0 * (w9 * w33);
    const double w76 = w73 - w72 * w4 / w32 + w74 * w35 + w74 * w40 + 9.0 * w48 * w41;
    const double w77 = 3.0 * (w48 * w0);
    const double w78 = w76 - w75 * w35 * w3 - w75 * w40 * w4 + w77 * w3 + w77 * w4 + w66 * v_z;
    const double w79 = w78 + w47 * v_z - w67 * v_z * w5 * w33 - w50 * v_z * w5 * w33;
    out[0] = v_x;
    out[1] = v_y;
    out[2] = v_z;
    out[3] = x * w0 + w1 * v_y - w2 * w7;
    out[4] = y * w0 - w1 * v_x - w8 * w7;
    out[5] = -w9 * w7;
    out[6] = w15 + 3.0 * w14 * w3 + w17 * v_y + 3.0 * w19;
    out[7] = w23 + 3.0 * w22 * w4 + w17 * v_x + 3.0 * w26;
    out[8] = 3.0 * w13 * v_z * w5 - v_z * mu * w7 + 3.0 * w18 * v_x + 3.0 * w25 * v_y;
    out[9] = w55 - w54 * v_z * w33;
    out[10] = w69 - 30.0 * w53 * v_x * v_z * w33;
    out[11] = w79 - 6.0 * w25 * n_0 * v_x + 6.0 * w18 * n_0 * v_y - w54 * v_x * w33;
}

void track_turn(double x, double y, double z, double theta, double out[3])
{
    const double w0 = cos(theta);
    const double w1 = sin(theta);
    out[0] = x * w0 - y * w1;
    out[1] = x * w1 + y * w0;
    out[2] = z;
}

void track_relative_position(
    double x,
    double y,
    double z,
    double Delta_x,
    double Delta_y,
    double Delta_z,
    double n_0,
    double tau,
    double out[3])
{
    (void)z;
    const double w0 = n_0 * tau;
    const double w1 = cos(w0);
    const double w2 = sin(w0);
    const double w3 = sin(0.5 * w0);
    const double w4 = w3 * w3;
    out[0] = Delta_x * w1 + Delta_y * w2 + y * w2 - 2.0 * x * w4;
    out[1] = Delta_y * w1 - Delta_x * w2 - x * w2 - 2.0 * y * w4;
    out[2] = Delta_z;
}
