"""The rules for a mean over a full turn of an angle."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp
from sympy.simplify.fu import TR5, TR6

from orbitproof.derive.errors import DerivationError
from orbitproof.derive.methods.averaging import moments
from orbitproof.derive.methods.averaging.fourier import (
    CONSTANT,
    MAX_POWER,
    Harmonics,
    as_expression,
    harmonics,
    is_periodic,
)
from orbitproof.derive.methods.averaging.working import Working
from orbitproof.derive.steps import equation

TURN = 2 * sp.pi
_REAL = sp.Dummy(real=True)


def over_turn(expression: sp.Expr, angle: sp.Symbol, work: Working) -> sp.Expr:
    # Terms that share their awkward factor are averaged together.
    groups: dict[tuple[tuple[sp.Expr, sp.Expr], ...], sp.Expr] = {}
    for term in terms_of(expression, (angle,)):
        polynomial, powers = _split(term, angle)
        groups[powers] = groups.get(powers, sp.S.Zero) + polynomial
    mean = sp.S.Zero
    for powers, polynomial in groups.items():
        if powers:
            mean += _with_powers(polynomial, powers, angle, work)
            continue
        series = _periodic(polynomial, angle)
        constant = series.get(CONSTANT, (sp.S.Zero,))[0]
        work.say(
            "Written as a sum of harmonics, a trigonometric polynomial averages to its constant.",
            equation(mean_of(polynomial, angle), tidy(constant)),
            residual=polynomial - as_expression(series, angle),
        )
        mean += constant
    return mean


def terms_of(expression: sp.Expr, moving: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """Multiply out the sums that hold a moving symbol, but nothing under a root or a division."""
    if not expression.has(*moving):
        return [expression]
    if expression.is_Add:
        return [term for part in expression.args for term in terms_of(part, moving)]
    if expression.is_Mul:
        factors = expression.args
    elif expression.is_Pow and expression.exp.is_Integer and 1 < expression.exp <= MAX_POWER:
        factors = (expression.base,) * int(expression.exp)
    else:
        return [expression]
    waves = len(moving) == 1 and expression.has(sp.sin, sp.cos)
    if waves and harmonics(expression, moving[0]) is not None:
        return [expression]  # harmonics multiply out far more cheaply than terms do
    terms = [sp.S.One]
    for factor in factors:
        parts = terms_of(factor, moving)
        terms = list(sp.Add.make_args(sp.Add(*(term * part for term in terms for part in parts))))
    return terms


def _split(term: sp.Expr, angle: sp.Symbol) -> tuple[sp.Expr, tuple[tuple[sp.Expr, sp.Expr], ...]]:
    """A term as a polynomial, and the (base, exponent) pairs that multiply it."""
    polynomial, powers = sp.S.One, []
    for factor in sp.Mul.make_args(term):
        if harmonics(factor, angle) is not None:
            polynomial *= factor
            continue
        base, power = factor.as_base_exp()
        if power.has(angle):
            raise DerivationError(f"no rule averages {factor} over {angle}")
        if power.is_Float and (2 * sp.Rational(power)).is_Integer:
            power = sp.Rational(power)
        if isinstance(base, sp.Abs) and base.args[0].xreplace({angle: _REAL}).is_real:
            base, power = base.args[0] ** 2, power / 2
        above, below = sp.fraction(sp.together(base))
        if below.has(angle):  # both must then be positive, so that the power may be shared out
            powers += [(above, power), (below, -power)]
        else:
            powers.append((base, power))
    return polynomial, tuple(powers)


@dataclass(frozen=True)
class _Wave:
    """middle + swing cos(frequency × angle - phase), with the phase as cos + i sin."""

    middle: sp.Expr
    swing: sp.Expr
    frequency: int
    phase: tuple[sp.Expr, sp.Expr]

    @property
    def extremes(self) -> tuple[sp.Expr, sp.Expr]:
        return sp.factor(self.middle + self.swing), sp.factor(self.middle - self.swing)


def _as_wave(base: sp.Expr, angle: sp.Symbol) -> _Wave:
    series = _periodic(base, angle)
    middle = tidy(series.pop(CONSTANT, (sp.S.Zero,))[0])
    if len(series) > 1 or base.has(sp.I):
        raise DerivationError(
            f"no rule averages a power of {base}: it is not a real constant plus one harmonic"
        )
    one, zero = sp.S.One, sp.S.Zero
    (_, frequency), (a, b) = series.popitem() if series else ((0, one), (zero, zero))
    if b == 0:
        return _Wave(middle, a, int(frequency), (one, zero))
    if a == 0:
        return _Wave(middle, b, int(frequency), (zero, one))
    square = sp.factor(sp.trigsimp(a**2 + b**2))
    # Either root will do, since the phase takes up its sign.
    swing = sp.powdenest(sp.sqrt(square), force=True)
    return _Wave(middle, swing, int(frequency), (a / swing, b / swing))


def _with_powers(
    polynomial: sp.Expr, powers: Sequence[tuple[sp.Expr, sp.Expr]], angle: sp.Symbol, work: Working
) -> sp.Expr:
    shown = mean_of(polynomial * sp.Mul(*(base**power for base, power in powers)), angle)
    polynomial, base, power = _merged(polynomial, powers, angle, work)
    wave = _as_wave(base, angle)
    p, q = wave.extremes
    w = sp.Dummy("w")
    weight = _weight(_periodic(polynomial, angle), wave, w)
    refusal = f"no rule averages {base**power}: its base is not positive for every {angle}"
    if wave.swing == 0:
        rule = "is constant"
        mean = wave.middle**power * _periodic(polynomial, angle).get(CONSTANT, (0,))[0]
    elif p == 0 or q == 0:
        rule = "touches zero, and each power of sin²v gives a beta integral"
        work.require_positive(p + q, refusal)
        work.require_positive(2 * power + 1, f"the mean of {base**power} over {angle} diverges")
        weight = weight if p == 0 else sp.Poly(weight.as_expr().subs(w, 1 - w), w)
        mean = moments.beta_mean(weight, p + q, power)
    else:
        work.require_positive(p, refusal)
        work.require_positive(q, refusal)
        if (2 * power).is_Integer:
            kind = "a square root" if power.is_Integer else "the complete elliptic integrals"
            rule = f"has powers whose means reduce, by parts, to {kind}"
            mean = moments.reduced_mean(weight, p, q, power)
        else:
            rule = "turns each power of sin²v into Euler's integral for the hypergeometric function"
            mean = moments.hypergeometric_mean(weight, p, q, power)
    work.say(
        f"With v half the angle of its harmonic, the base P cos²v + Q sin²v {rule}.",
        equation("P", p),
        equation("Q", q),
        equation(shown, tidy(mean)),
    )
    return mean


def _merged(
    polynomial: sp.Expr, powers: Sequence[tuple[sp.Expr, sp.Expr]], angle: sp.Symbol, work: Working
) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """Several powers as a polynomial times a power of one base."""
    bases: dict[sp.Expr, sp.Expr] = {}
    for base, power in powers:
        extremes = _as_wave(base, angle).extremes
        if power.is_integer and all(work.sign(extreme) == -1 for extreme in extremes):
            base, extremes = -base, (-extremes[0], -extremes[1])
            polynomial *= sp.S.NegativeOne**power
        if len(powers) > 1:
            for extreme in extremes:
                refusal = f"no rule averages {base**power}: {base} is not always positive"
                work.require_positive(extreme, refusal)
            if not base.has(angle):
                polynomial *= base**power
                continue
            for known in bases:
                if not (scale := sp.cancel(base / known)).has(angle):
                    polynomial, base = polynomial * scale**power, known
                    break
        bases[base] = bases.get(base, sp.S.Zero) + power
    if len(bases) == 1:
        return polynomial, *bases.popitem()
    first = next(iter(bases.values()))
    shifts = [sp.expand(power - first) for power in bases.values()]
    if not all(shift.is_Integer for shift in shifts):
        raise DerivationError(f"no rule averages unlike powers of {', '.join(map(str, bases))}")
    for base, shift in zip(bases, shifts, strict=True):
        polynomial *= base ** (shift - min(shifts))
    return polynomial, sp.Mul(*bases), first + min(shifts)


def _weight(series: Harmonics, wave: _Wave, w: sp.Symbol) -> sp.Poly:
    """The part of a polynomial that survives beside a function of the wave, in w = sin²v.

    With 2v the wave's own angle, these are the terms in cos 2jv.
    """
    weight = sp.S.Zero
    cosine, sine = wave.phase
    for (_, frequency), (a, b) in series.items():
        j, remainder = divmod(int(frequency), wave.frequency)
        if remainder == 0:
            in_phase = a * sp.chebyshevt(j, cosine) + b * sine * sp.chebyshevu(j - 1, cosine)
            weight += in_phase * sp.chebyshevt_poly(j, w).subs(w, 1 - 2 * w)
    return sp.Poly(weight, w)


def _periodic(polynomial: sp.Expr, angle: sp.Symbol) -> Harmonics:
    series = harmonics(polynomial, angle)
    if series is None:
        raise DerivationError(f"no rule averages {polynomial} over {angle}")
    if not is_periodic(series):
        raise DerivationError(
            f"{polynomial} does not repeat after a turn of {angle}, so its mean needs limits"
        )
    return series


def mean_of(expression: sp.Expr, angle: sp.Symbol) -> sp.Expr:
    return sp.Mul(1 / TURN, sp.Integral(expression, (angle, 0, TURN)))


def tidy(mean: sp.Expr) -> sp.Expr:
    if mean.has(sp.hyper, sp.Float):
        return sp.factor_terms(mean)
    forms = [sp.factor(mean)]
    if mean.has(sp.sin) and mean.has(sp.cos):  # phases leave sin² + cos² behind
        forms += [sp.factor(square_rule(sp.expand(mean))) for square_rule in (TR5, TR6)]
    return min(forms, key=sp.count_ops)
