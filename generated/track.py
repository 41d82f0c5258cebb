"""Written by `orbitproof generate` from orbitproof.derive.studies.track. Do not edit."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np


def _inputs(*values: Any) -> tuple[Any, ...]:
    if all(isinstance(value, (int, float)) for value in values):
        return tuple(map(np.float64, values))
    return np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))


def _outputs(values: tuple[Any, ...], like: Any) -> tuple[Any, ...]:
    if like.ndim == 0:
        return tuple(map(np.float64, values))
    return tuple(np.full(like.shape, value) for value in values)


def _where(condition: Any, then: Callable[[], Any], otherwise: Callable[[], Any]) -> Any:
    with np.errstate(all="ignore"):  # each branch also runs where it is not taken
        return np.where(condition, then(), otherwise())


def _special(name: str) -> Callable[[Any], Any]:
    def function(value: Any) -> Any:
        from scipy import special

        return getattr(special, name)(value)

    return function


NUMPY = SimpleNamespace(
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sinh", "cosh", "tanh")},
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sign", "floor")},
    **{name: getattr(np, name) for name in ("minimum", "maximum", "mod")},
    **{name: _special(name) for name in ("ellipk", "ellipe")},
    pi=np.float64(np.pi),
    number=np.float64,
    inputs=_inputs,
    outputs=_outputs,
    where=_where,
)


def invariants(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    mu: Any,
    R: Any,
    J_2: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The scalars on which the Lie series depends.

    Args:
        x: position, x
        y: position, y
        z: position, z
        v_x: velocity, x
        v_y: velocity, y
        v_z: velocity, z
        mu: gravitational parameter
        R: the Earth's equatorial radius
        J_2: oblateness

    Returns:
        The tuple of u, p, q, j, s, w.

    Operations: 26
    """
    x, y, z, v_x, v_y, v_z, mu, R, J_2 = xp.inputs(x, y, z, v_x, v_y, v_z, mu, R, J_2)
    w0 = x**2 + y**2 + z**2
    u = mu * w0**-1.5
    p = (v_x * x + v_y * y + v_z * z) / w0
    q = (v_x**2 + v_y**2 + v_z**2) / w0 - u
    j = J_2 * R**2 / w0
    w1 = w0**-0.5
    s = z * w1
    w = v_z * w1
    results = (u, p, q, j, s, w)
    return tuple(xp.outputs(results, x))


def kepler_coefficients(u: Any, p: Any, q: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """The f and g series: the coefficient of tau^k / k! is F_k r + G_k v.

    Args:
        u: mu / r^3
        p: r.v / r^2
        q: v^2 / r^2 - u

    Returns:
        The tuple of F_1, G_1, F_2, G_2, F_3, G_3, F_4, G_4, F_5, G_5, F_6, G_6, F_7, G_7,
        F_8, G_8.

    Operations: 117
    """
    u, p, q = xp.inputs(u, p, q)
    F_2 = -u
    w0 = u * p
    F_3 = 3 * w0
    w1 = u**2
    w2 = p**2
    w3 = u * w2
    w4 = u * q
    F_4 = w1 - 15 * w3 + 3 * w4
    G_4 = 6 * w0
    w5 = p**3
    w6 = u * w5
    w7 = w1 * p
    w8 = w4 * p
    F_5 = 105 * w6 - 15 * w7 - 45 * w8
    G_5 = w1 - 45 * w3 + 9 * w4
    w9 = w1 * w2
    w10 = u**3
    w11 = p**4
    w12 = u * w11
    w13 = q**2
    w14 = u * w13
    w15 = q * w1
    w16 = w4 * w2
    F_6 = 210 * w9 - w10 - 945 * w12 - 45 * w14 - 24 * w15 + 630 * w16
    G_6 = 420 * w6 - 30 * w7 - 180 * w8
    w17 = p * w10
    w18 = w1 * w5
    w19 = u * p**5
    w20 = w4 * w5
    w21 = w15 * p
    w22 = w0 * w13
    F_7 = 63 * w17 - 3150 * w18 + 10395 * w19 - 9450 * w20 + 882 * w21 + 1575 * w22
    G_7 = 630 * w9 - w10 - 4725 * w12 - 225 * w14 - 54 * w15 + 3150 * w16
    w23 = u**4 - 135135 * u * p**6 - 2205 * w2 * w10 + 117 * q * w10 + 1107 * w13 * w1
    w24 = w23 + 1575 * u * q**3 + 51975 * w11 * w1 - 42525 * w3 * w13 - 24570 * w15 * w2
    F_8 = w24 + 155925 * w4 * w11
    G_8 = 126 * w17 - 12600 * w18 + 62370 * w19 - 56700 * w20 + 3024 * w21 + 9450 * w22
    F_1 = xp.number(0)
    G_1 = xp.number(1)
    G_2 = xp.number(0)
    G_3 = F_2
    results = (F_1, G_1, F_2, G_2, F_3, G_3, F_4, G_4, F_5, G_5, F_6, G_6, F_7, G_7, F_8, G_8)
    return tuple(xp.outputs(results, u))


def oblate_coefficients(
    u: Any,
    p: Any,
    q: Any,
    j: Any,
    s: Any,
    w: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The Lie series under J2: the coefficient of tau^k / k! is F_k r + G_k v + H_k |r| z.

    Args:
        u: mu / r^3
        p: r.v / r^2
        q: v^2 / r^2 - u
        j: J2 R^2 / r^2
        s: z / r
        w: v_z / r

    Returns:
        The tuple of F_1, G_1, H_1, F_2, G_2, H_2, F_3, G_3, H_3, F_4, G_4, H_4, F_5, G_5,
        H_5, F_6, G_6, H_6, F_7, G_7, H_7.

    Operations: 781
    """
    u, p, q, j, s, w = xp.inputs(u, p, q, j, s, w)
    w0 = j * u
    w1 = s**2
    w2 = w0 * w1
    F_2 = 7.5 * w2 - u - 1.5 * w0
    w3 = w0 * s
    H_2 = -3 * w3
    w4 = u * p
    w5 = w0 * p
    w6 = w0 * w
    w7 = w6 * s
    w8 = w5 * w1
    F_3 = 3 * w4 + 7.5 * w5 + 15 * w7 - 52.5 * w8
    w9 = w5 * s
    H_3 = 15 * w9 - 3 * w6
    w10 = u**2
    w11 = p**2
    w12 = u * w11
    w13 = j**2
    w14 = w10 * w13
    w15 = u * q
    w16 = j * w10
    w17 = w**2
    w18 = w0 * w17
    w19 = s**4
    w20 = w14 * w19
    w21 = w0 * w11
    w22 = w16 * w1
    w23 = w10 - 15 * w12 - 9 * w14 + 3 * w15 - 1.5 * w16 + 15 * w18 - 67.5 * w20 - 52.5 * w21
    w24 = w0 * q
    w25 = w14 * w1
    w26 = w24 * w1
    w27 = w2 * w11
    w28 = w5 * w
    w29 = w28 * s
    F_4 = w23 - 16.5 * w22 + 7.5 * w24 + 22.5 * w25 - 52.5 * w26 + 472.5 * w27 - 210 * w29
    G_4 = 6 * w4 + 15 * w5 - 105 * w8 + 30 * w7
    w30 = w16 * s
    w31 = w14 * s
    w32 = s**3
    w33 = w24 * s
    H_4 = 6 * w30 - 4.5 * w31 + 22.5 * w14 * w32 - 105 * w3 * w11 + 15 * w33 + 30 * w28
    w34 = p**3
    w35 = u * w34
    w36 = w10 * p
    w37 = w4 * q
    w38 = w16 * p
    w39 = w14 * p
    w40 = w0 * w34
    w41 = w39 * w1
    w42 = w14 * w
    w43 = w42 * w32
    w44 = 105 * w35 - 15 * w36 - 45 * w37 + 16.5 * w38 + 202.5 * w39 + 472.5 * w40 - 675 * w41
    w45 = w5 * w17
    w46 = w16 * w
    w47 = w46 * s
    w48 = w42 * s
    w49 = w2 * w34
    w50 = w5 * q
    w51 = w38 * w1
    w52 = w44 - 450 * w43 - 315 * w45 - 111 * w47 + 135 * w48 - 5197.5 * w49 - 157.5 * w50
    w53 = w39 * w19
    w54 = w24 * w
    w55 = w54 * s
    w56 = w7 * w11
    w57 = w50 * w1
    F_5 = w52 + 487.5 * w51 + 2047.5 * w53 - 315 * w55 + 2835 * w56 + 1417.5 * w57
    w58 = w10 - 45 * w12 + 9 * w15 - 31.5 * w14 - 10.5 * w16 - 315 * w20 + 45 * w18 - 157.5 * w21
    G_5 = w58 - 19.5 * w22 + 22.5 * w24 + 112.5 * w25 - 157.5 * w26 + 1417.5 * w27 - 630 * w29
    w59 = w39 * s
    w60 = 6 * w46 - 49.5 * w42 - 450 * w39 * w32 - 315 * w6 * w11 - 111 * w38 * s + 45 * w54
    w61 = w42 * w1
    H_5 = w60 + 135 * w59 + 945 * w3 * w34 + 22.5 * w61 - 315 * w50 * s
    w62 = w10 * w11
    w63 = u**3
    w64 = p**4
    w65 = u * w64
    w66 = q**2
    w67 = u * w66
    w68 = w10 * q
    w69 = j**3
    w70 = w63 * w69
    w71 = w13 * w63
    w72 = j * w63
    w73 = 210 * w62 - w63 - 945 * w65 - 45 * w67 - 24 * w68 - 256.5 * w70 + 22.5 * w71
    w74 = w70 * w19
    w75 = w16 * w17
    w76 = w16 * w11
    w77 = w16 * q
    w78 = w14 * q
    w79 = w14 * w17
    w80 = w15 * w11
    w81 = w73 + 31.5 * w72 - 1755 * w74 - 156 * w75 - 120 * w76 + 48 * w77 + 405 * w78 + 540 * w79
    w82 = w71 * w19
    w83 = w0 * w64
    w84 = w14 * w11
    w85 = w13 * w1 * w63
    w86 = w0 * w66
    w87 = j * w1 * w63
    w88 = w81 + 630 * w80 + 1980 * w82 - 5197.5 * w83 - 3847.5 * w84 - 454.5 * w85 - 157.5 * w86
    w89 = w1 * w63 * w69
    w90 = s**6
    w91 = w70 * w90
    w92 = w84 * w19
    w93 = w22 * w11
    w94 = w24 * w17
    w95 = w25 * w17
    w96 = w88 + 70.5 * w87 + 911.25 * w89 + 3476.25 * w91 - 49770 * w92 - 11115 * w93 - 630 * w94
    w97 = w77 * w1
    w98 = w24 * w11
    w99 = w21 * w17
    w100 = w78 * w1
    w101 = w2 * w66
    w102 = w78 * w19
    w103 = w96 - 540 * w95 + 825 * w97 + 2835 * w98 + 5670 * w99 - 1687.5 * w100 + 1417.5 * w101
    w104 = w25 * w11
    w105 = w2 * w64
    w106 = w7 * w34
    w107 = w26 * w11
    w108 = w39 * w
    w109 = w108 * s
    w110 = w103 + 4882.5 * w102 + 16537.5 * w104 + 67567.5 * w105 - 41580 * w106 - 31185 * w107
    w111 = w38 * w
    w112 = w111 * s
    w113 = w108 * w32
    w114 = w50 * w
    w115 = w114 * s
    F_6 = w110 - 5805 * w109 + 3930 * w112 + 17325 * w113 + 11340 * w115
    w116 = 420 * w35 - 30 * w36 - 180 * w37 + 186 * w38 + 1890 * w40 + 922.5 * w39 - 20790 * w49
    w117 = w116 - 4050 * w41 - 2925 * w43 - 1260 * w45 - 630 * w50 - 294 * w47 + 765 * w48
    G_6 = w117 + 1200 * w51 + 12127.5 * w53 - 1260 * w55 + 5670 * w57 + 11340 * w56
    w118 = s**5
    w119 = 220.5 * s * w13 * w63 - 9 * j * s * w63 - 911.25 * w70 * w118 - 418.5 * w71 * w32
    w120 = w119 + 114.75 * s * w69 * w63 + 472.5 * w70 * w32 - 10395 * w3 * w64 - 360 * w31 * w17
    w121 = w120 - 315 * w3 * w66 - 204 * w111 - 183 * w77 * s + 1440 * w108 + 1875 * w30 * w11
    w122 = w121 + 3780 * w6 * w34 - 3037.5 * w31 * w11 - 1057.5 * w78 * w32 + 337.5 * w78 * s
    H_6 = w122 + 7717.5 * w84 * w32 - 1260 * w114 + 5670 * w33 * w11
    w123 = p * w63
    w124 = p**5
    w125 = w13 * p
    w126 = w125 * w63
    w127 = 63 * w123 - 3150 * w34 * w10 + 10395 * u * w124 - 9450 * w15 * w34 - 1683 * w126
    w128 = w14 * w34
    w129 = j * p
    w130 = w127 - 135 * w16 * w34 + 882 * w36 * q + 1575 * w4 * w66 + 73710 * w128
    w131 = w123 * w69
    w132 = w130 - 1093.5 * w129 * w63 + 12791.25 * w131 + 67567.5 * w0 * w124 - 395010 * w25 * w34
    w133 = w132 - 226800 * w131 * w90 - 117180 * w126 * w19 - 103950 * w40 * w17
    w134 = w * w63 * w69
    w135 = w39 * q
    w136 = w13 * w
    w137 = w133 - 51975 * w24 * w34 - 25920 * w134 * w32 - 25515 * w39 * w17 - 19170 * w135
    w138 = w38 * q
    w139 = j * w
    w140 = w**3
    w141 = w137 - 7092 * w136 * s * w63 - 1125 * w138 + 891 * w139 * s * w63 + 2700 * w31 * w140
    w142 = w136 * w63
    w143 = w141 + 7380 * w38 * w17 + 20115 * w142 * w32 + 30780 * w125 * w1 * w63
    w144 = w143 + 244755 * w22 * w34 + 1176525 * w128 * w19 - xp.number("1013512.5") * w2 * w124
    w145 = w144 - 49477.5 * p * w69 * w1 * w63 - 5566.5 * w129 * w1 * w63
    w146 = w145 + 2092.5 * s * w * w69 * w63 + 7087.5 * w5 * w66 + 39487.5 * w134 * w118
    w147 = w42 * w11
    w148 = w146 + 121466.25 * w131 * w19 - 510300 * w147 * w32 - 288225 * w135 * w19
    w149 = w78 * w
    w150 = w77 * w
    w151 = w148 - 107190 * w47 * w11 - 49005 * w138 * w1 - 16740 * w149 * s + 8640 * w150 * s
    w152 = w151 + 14175 * w7 * w66 + 23625 * w41 * w17 + 28350 * w50 * w17 + 51975 * w149 * w32
    w153 = w152 + 98280 * w135 * w1 + 182385 * w48 * w11 + 675675 * w26 * w34 + 675675 * w7 * w64
    F_7 = w153 - 77962.5 * w8 * w66 - 311850 * w55 * w11
    w154 = 630 * w62 - w63 - 4725 * w65 - 225 * w67 - 54 * w68 - 1640.25 * w70 - 256.5 * w71
    w155 = w154 + 76.5 * w72 - 2700 * w76 - 450 * w75 + 504 * w77 + 3150 * w80 + 3195 * w79
    w156 = w155 + 7695 * w89 + 8100 * w82 - 19271.25 * w74 - 25987.5 * w83 - 21532.5 * w84
    w157 = w156 - 859.5 * w85 - 787.5 * w86 + 229.5 * w87 + 2272.5 * w78 + 36112.5 * w91
    w158 = w157 - 354375 * w92 - 39555 * w93 - 7425 * w95 - 3150 * w94 + 2475 * w97 + 14175 * w98
    w159 = w158 + 28350 * w99 + 33075 * w102 - 11407.5 * w100 + 7087.5 * w101 + 114817.5 * w104
    w160 = w159 + 337837.5 * w105 - 207900 * w106 - 155925 * w107 - 38205 * w109 + 14130 * w112
    G_7 = w160 + 137025 * w113 + 56700 * w115
    w161 = 526.5 * w142 - 360 * w14 * w140 - 9 * w139 * w63 - 2045.25 * w134 - 134820 * w128 * w32
    w162 = w161 - 51975 * w6 * w64 - 33210 * w30 * w34 - 9360 * w125 * s * w63 - 1575 * w6 * w66
    w163 = w162 - 387 * w150 + 576 * w129 * s * w63 + 5175 * w46 * w11 + 16335 * w126 * w32
    w164 = w163 + 65205 * w31 * w34 + 135135 * w3 * w124 - 33547.5 * w147 - 27337.5 * w131 * w32
    w165 = w164 - 2868.75 * p * s * w69 * w63 + 526.5 * w136 * w1 * w63 + 3667.5 * w149
    w166 = w165 + 6817.5 * w * w69 * w1 * w63 + 5163.75 * w134 * w19 + 34526.25 * w131 * w118
    w167 = w166 - 103950 * w33 * w34 - 17685 * w135 * s + 8010 * w138 * s + 14175 * w9 * w66
    w168 = w167 + 15660 * w59 * w17 + 28350 * w54 * w11 + 45360 * w135 * w32 - 12757.5 * w61 * w11
    H_7 = w168 - 1282.5 * w149 * w1
    F_1 = xp.number(0)
    G_1 = xp.number(1)
    H_1 = xp.number(0)
    G_2 = xp.number(0)
    G_3 = F_2
    results = (
        F_1,
        G_1,
        H_1,
        F_2,
        G_2,
        H_2,
        F_3,
        G_3,
        H_3,
        F_4,
        G_4,
        H_4,
        F_5,
        G_5,
        H_5,
        F_6,
        G_6,
        H_6,
        F_7,
        G_7,
        H_7,
    )
    return tuple(xp.outputs(results, u))


def earth_fixed_rates(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    mu: Any,
    n_0: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """Rates of the Earth-fixed state about a point mass.

    Args:
        x: position, x
        y: position, y
        z: position, z
        v_x: velocity, x
        v_y: velocity, y
        v_z: velocity, z
        mu: gravitational parameter
        n_0: the Earth's rate of rotation about z

    Returns:
        The tuple of x_rate, y_rate, z_rate, v_x_rate, v_y_rate, v_z_rate.

    Operations: 21
    """
    x, y, z, v_x, v_y, v_z, mu, n_0 = xp.inputs(x, y, z, v_x, v_y, v_z, mu, n_0)
    w0 = n_0**2
    w1 = 2 * n_0
    w2 = mu * (x**2 + y**2 + z**2) ** -1.5
    v_x_rate = x * w0 + w1 * v_y - w2 * x
    v_y_rate = y * w0 - w1 * v_x - w2 * y
    v_z_rate = -w2 * z
    x_rate = v_x
    y_rate = v_y
    z_rate = v_z
    results = (x_rate, y_rate, z_rate, v_x_rate, v_y_rate, v_z_rate)
    return tuple(xp.outputs(results, x))


def earth_fixed_coefficients(
    x: Any,
    y: Any,
    z: Any,
    v_x: Any,
    v_y: Any,
    v_z: Any,
    mu: Any,
    n_0: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The coefficients of tau^k / k! in the Earth-fixed position, about a point mass.

    Args:
        x: position, x
        y: position, y
        z: position, z
        v_x: velocity, x
        v_y: velocity, y
        v_z: velocity, z
        mu: gravitational parameter
        n_0: the Earth's rate of rotation about z

    Returns:
        The tuple of x_1, y_1, z_1, x_2, y_2, z_2, x_3, y_3, z_3, x_4, y_4, z_4.

    Operations: 331
    """
    x, y, z, v_x, v_y, v_z, mu, n_0 = xp.inputs(x, y, z, v_x, v_y, v_z, mu, n_0)
    w0 = n_0**2
    w1 = 2 * n_0
    w2 = mu * x
    w3 = x**2
    w4 = y**2
    w5 = z**2
    w6 = w3 + w4 + w5
    w7 = w6**-1.5
    x_2 = x * w0 + w1 * v_y - w2 * w7
    w8 = mu * y
    y_2 = y * w0 - w1 * v_x - w8 * w7
    w9 = mu * z
    z_2 = -w9 * w7
    w10 = n_0**3
    w11 = mu * v_x
    w12 = 2 * w8
    w13 = mu * w6**-2.5
    w14 = w13 * v_x
    w15 = w13 * x
    w16 = 3 * (w15 * y)
    w17 = w15 * z
    w18 = w17 * v_z
    w19 = 2 * y * w10 - 3 * v_x * w0 - w11 * w7 - w12 * n_0 * w7 + 3 * w14 * w3 + w16 * v_y
    x_3 = w19 + 3 * w18
    w20 = 2 * w2
    w21 = mu * v_y
    w22 = w13 * v_y
    w23 = w13 * y
    w24 = w23 * z
    w25 = w24 * v_z
    w26 = w20 * n_0 * w7 - 3 * v_y * w0 - 2 * x * w10 - w21 * w7 + 3 * w22 * w4 + w16 * v_x
    y_3 = w26 + 3 * w25
    z_3 = 3 * w13 * v_z * w5 - v_z * mu * w7 + 3 * w17 * v_x + 3 * w24 * v_y
    w27 = mu**2
    w28 = x * w27
    w29 = w6**3
    w30 = n_0**4
    w31 = x**3
    w32 = w6**4
    w33 = w6**-3.5
    w34 = 15 * (mu * w33)
    w35 = v_x**2
    w36 = w28 / w29 - 4 * v_y * w10 - 3 * x * w30 - 3 * w31 * w27 / w32 - w34 * w35 * w31
    w37 = 3 * w28
    w38 = 3 * w15
    w39 = v_y**2
    w40 = v_z**2
    w41 = w36 - 4 * w21 * n_0 * w7 - w37 * w4 / w32 - w37 * w5 / w32 + w20 * w0 * w7 + w38 * w39
    w42 = 3 * (w13 * w0)
    w43 = 15 * (w2 * w33)
    w44 = w41 + w38 * w40 + w42 * w31 + 9 * w15 * w35 - w43 * w39 * w4 - w43 * w40 * w5
    w45 = 6 * (w22 * n_0)
    w46 = 6 * (w23 * v_y)
    w47 = w13 * z
    w48 = 6 * w47
    w49 = 30 * (w8 * v_y)
    w50 = w44 + w38 * w0 * w4 + w45 * w3 + w45 * w4 + w46 * v_x + w48 * v_x * v_z
    w51 = 30 * w9
    w52 = w2 * y * z
    w53 = 30 * (w52 * v_y)
    w54 = w50 - w49 * v_x * w3 * w33 - w51 * v_x * v_z * w3 * w33 + 6 * w25 * n_0
    x_4 = w54 - w53 * v_z * w33
    w55 = y * w27
    w56 = y**3
    w57 = 3 * w55
    w58 = 4 * v_x * w10 - 3 * y * w30 + w55 / w29 - 3 * w56 * w27 / w32 - w34 * w39 * w56
    w59 = 3 * w23
    w60 = w58 - w57 * w3 / w32 - w57 * w5 / w32 + w12 * w0 * w7 + w59 * w35 + w59 * w40
    w61 = 15 * (w8 * w33)
    w62 = 6 * (w14 * n_0)
    w63 = w60 + w42 * w56 + 4 * w11 * n_0 * w7 + 9 * w23 * w39 - w61 * w35 * w3 - w61 * w40 * w5
    w64 = 6 * w15 * v_x
    w65 = 30 * w2 * v_x
    w66 = w63 - w62 * w3 - w62 * w4 + w59 * w0 * w3 + w64 * v_y + w48 * v_y * v_z
    w67 = w66 - w65 * v_y * w4 * w33 - w51 * v_y * v_z * w4 * w33 - 6 * w18 * n_0
    y_4 = w67 - 30 * w52 * v_x * v_z * w33
    w68 = z * w27
    w69 = z**3
    w70 = 3 * w68
    w71 = 3 * w47
    w72 = w68 / w29 - 3 * w69 * w27 / w32 - w34 * w40 * w69 - w70 * w3 / w32 - w70 * w4 / w32
    w73 = 15 * (w9 * w33)
    w74 = 3 * (w47 * w0)
    w75 = w72 + w71 * w35 + w71 * w39 + 9 * w47 * w40 - w73 * w35 * w3 - w73 * w39 * w4 + w74 * w3
    w76 = w75 + w74 * w4 + w64 * v_z + w46 * v_z - w65 * v_z * w5 * w33 - w49 * v_z * w5 * w33
    z_4 = w76 - 6 * w24 * n_0 * v_x + 6 * w17 * n_0 * v_y - w53 * v_x * w33
    x_1 = v_x
    y_1 = v_y
    z_1 = v_z
    results = (x_1, y_1, z_1, x_2, y_2, z_2, x_3, y_3, z_3, x_4, y_4, z_4)
    return tuple(xp.outputs(results, x))


def turn(x: Any, y: Any, z: Any, theta: Any, *, xp: Any = NUMPY) -> tuple[Any, ...]:
    """A vector turned about z: Earth-fixed to inertial, for the Earth's rotation angle.

    Args:
        x: position, x
        y: position, y
        z: position, z
        theta: the angle

    Returns:
        The tuple of turned_x, turned_y, turned_z.

    Operations: 8
    """
    x, y, z, theta = xp.inputs(x, y, z, theta)
    w0 = xp.cos(theta)
    w1 = xp.sin(theta)
    turned_x = x * w0 - y * w1
    turned_y = x * w1 + y * w0
    turned_z = z
    results = (turned_x, turned_y, turned_z)
    return tuple(xp.outputs(results, x))


def relative_position(
    x: Any,
    y: Any,
    z: Any,
    Delta_x: Any,
    Delta_y: Any,
    Delta_z: Any,
    n_0: Any,
    tau: Any,
    *,
    xp: Any = NUMPY,
) -> tuple[Any, ...]:
    """The second satellite's position less the first's; it serves for velocities too.

    Args:
        x: the first's inertial position, x
        y: the first's inertial position, y
        z: the first's inertial position, z
        Delta_x: its change over tau, x
        Delta_y: its change over tau, y
        Delta_z: its change over tau, z
        n_0: the Earth's rate of rotation about z
        tau: the time by which the second leads

    Returns:
        The tuple of relative_x, relative_y, relative_z.

    Operations: 22
    """
    given = xp.inputs(x, y, z, Delta_x, Delta_y, Delta_z, n_0, tau)
    x, y, z, Delta_x, Delta_y, Delta_z, n_0, tau = given
    w0 = n_0 * tau
    w1 = xp.cos(w0)
    w2 = xp.sin(w0)
    w3 = xp.sin(0.5 * w0) ** 2
    relative_x = Delta_x * w1 + Delta_y * w2 + y * w2 - 2 * x * w3
    relative_y = Delta_y * w1 - Delta_x * w2 - x * w2 - 2 * y * w3
    relative_z = Delta_z
    results = (relative_x, relative_y, relative_z)
    return tuple(xp.outputs(results, x))
