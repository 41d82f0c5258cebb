"""Finding a repair: fit one or two sites to a few readings, round, and check the claim again."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, islice, product
from operator import mul
from typing import Any

import mpmath
import sympy as sp

from orbitproof.claims.claim import Claim
from orbitproof.claims.comparison import allowance
from orbitproof.claims.judging import kind_of, verdict_of
from orbitproof.claims.limits import attempt
from orbitproof.claims.orders import Ladder, given_sizes
from orbitproof.claims.precise.tape import exact_number
from orbitproof.claims.readings import Inconclusive, Mismatch, NoReading, Reading
from orbitproof.claims.repairs.sites import Site, sites_of, with_knobs, with_values
from orbitproof.claims.sampling.space import Space, decimal
from orbitproof.derive.typeset import latex
from orbitproof.errors import InputError
from orbitproof.formulas.building import TooLarge, digits_of

SEARCH_SECONDS = 2.5
RECHECK_SECONDS = 8.0
_MOST_SITES = 150
_MOST_RECHECKS = 3
_MOST_PAIRS = 8
_PLAIN_COST = 1.4  # that of another small whole number, which ends the search

Change = Mapping[Site, sp.Rational]


@dataclass(frozen=True)
class Repair:
    """`texts` are the mended formulas by their keys; `before` and `after` are LaTeX."""

    sentence: str
    texts: dict[str, str]
    before: str
    after: str


def find_repair(claim: Claim) -> Repair | None:
    """The simplest change found that passes the same check as the claim."""
    if claim.dimension_fault or not (sites := sites_of(claim)[:_MOST_SITES]):
        return None
    changes: list[Change] = []
    attempt(SEARCH_SECONDS, _search, claim, sites, changes)
    changes.sort(key=_cost)
    return attempt(RECHECK_SECONDS, lambda: next(_rechecked(claim, changes), None))


def _search(claim: Claim, sites: list[Site], changes: list[Change]) -> None:
    with suppress(Inconclusive, TooLarge, InputError):
        misfit = _Misfit(claim, sites)
        with mpmath.workdps(misfit.digits + 10):
            for candidates in (misfit.singles, misfit.pairs):
                if not changes and misfit.start is not None:
                    for change in candidates():
                        changes.append(change)  # kept if the time runs out


def _rechecked(claim: Claim, changes: list[Change]) -> Iterator[Repair]:
    tried = 0
    for change in changes:
        try:
            mended, formulas = with_values(claim, change)
        except InputError:
            continue
        if _is_empty(mended) or (tried := tried + 1) > _MOST_RECHECKS:
            continue
        if verdict_of(mended).verdict.holds:
            what = " and ".join(site.described(value) for site, value in change.items())
            texts = {key: formula.text for (key, _), formula in formulas.items()}
            listed = "; ".join(f'{key} = "{text}"' for key, text in texts.items())
            olds = [
                (claim.model.written if short else claim.formulas)[key] for key, short in formulas
            ]
            before, after = (
                r", \quad ".join(latex(formula.expression) for formula in each)
                for each in (olds, formulas.values())
            )
            yield Repair(f"{what[0].upper()}{what[1:]}: {listed}", texts, before, after)


def _is_empty(claim: Claim) -> bool:
    """Whether a change has left nothing to claim."""
    if claim.kind == "conserved":
        return not claim.formulas["conserved"].expression.has(*claim.model.rates)
    return claim.kind == "equality" and all(f.expression == 0 for f in claim.formulas.values())


def _cost(change: Change) -> float:
    def one(site: Site, value: sp.Rational) -> float:
        if value == -site.value:
            return 0
        oddities = (site.node.kind == "term", site.is_exponent, value.q > 1, value.p < 0)
        return 1 + sum(map(mul, oddities, (0.2, 0.4, 0.5, 0.3))) + digits_of(value) / 4

    return sum(one(*pair) for pair in change.items())


class _Misfit:
    """The signed gaps of a few readings, as a function of the sites' values."""

    def __init__(self, claim: Claim, sites: list[Site]) -> None:
        self.claim, self.sites = claim, sites
        self.knobs = {site: sp.Dummy(real=True) for site in sites}
        self.probe = kind_of(claim).probe(with_knobs(claim, self.knobs))
        self.probe.is_sketch = True
        self.probe.prepare()
        plain, relaxation = kind_of(claim).probe(claim), claim.relaxation
        count = 2 if claim.kind in ("solution", "conserved") else 4
        if relaxation.small is None:
            space = Space(plain.model, plain.expressions)
            self.points = space.inside(count) + (
                space.corners(2) if relaxation.has_tolerance and space.symbols else []
            )
            self.digits, self.limit = self.probe.first_digits + (0 if plain.costly else 30), None
        else:
            ladder = Ladder(plain, relaxation, given_sizes(claim.model, relaxation.small)[0])
            decade = ladder.decade(2 if plain.costly else 0)
            self.points = [ladder.point(each, decade) for each in ladder.gauge.space.inside(count)]
            self.digits = ladder.places(decade) + 5
            self.limit = mpmath.mpf(10) ** (decade * (0.5 - float(relaxation.order)))
        with mpmath.workdps(self.digits + 10):
            self.start = self.gaps({})
        self.columns: dict[Site, tuple[list[Any], bool]] = {}

    def readings(self, values: Mapping[Site, Any], points: Sequence[Any]) -> list[Reading] | None:
        setting = {knob: values.get(site, site.value) for site, knob in self.knobs.items()}
        try:
            return [
                r for point in points for r in self.probe.read({**point, **setting}, self.digits)
            ]
        except (NoReading, Mismatch, Inconclusive):
            return None

    def gaps(self, values: Mapping[Site, Any]) -> list[Any] | None:
        readings = self.readings(values, self.points)
        if not readings or (values and len(readings) != len(self.start or ())):
            return None
        return [reading.gap for reading in readings]

    def fits(self, change: Change) -> bool:
        if any(
            value == site.value or (value == 0 and (site.is_alone or not site.term))
            for site, value in change.items()
        ):
            return False
        for point in self.points:
            if not (readings := self.readings(change, [point])):
                return False
            limits = (self.limit or allowance(self.claim.relaxation, r) for r in readings)
            if any(
                abs(r.gap) > limit + 2 * r.error for r, limit in zip(readings, limits, strict=True)
            ):
                return False
        return True

    def singles(self) -> Iterator[Change]:
        if flip := next(filter(self.fits, ({site: -site.value} for site in self.sites)), None):
            yield flip  # nothing is simpler
            return
        curved = []
        for site in self.sites:
            curved += [site] if site.is_exponent or not self._add_column(site) else []
            for change in islice(self._fitted([site]), 1) if site in self.columns else ():
                yield change
                if self.claim.kind != "conserved" and _cost(change) < _PLAIN_COST:
                    return
        for site in curved:
            steps = (1, -1, 2, -2, sp.S.Half, -sp.S.Half)
            trials = [*(site.value + step for step in steps), 2 * site.value, site.value / 2]
            yield from islice(filter(self.fits, ({site: v} for v in dict.fromkeys(trials))), 1)

    def pairs(self) -> Iterator[Change]:
        assert self.start is not None
        if len(self.start) < 3:  # too few readings to tell a repair from a coincidence
            return
        left = {}
        for pair in combinations(self.columns, 2):
            if solved := _least_squares([self.columns[site][0] for site in pair], self.start):
                left[pair] = solved[1]
        for pair in sorted(left, key=lambda pair: max(left[pair], 1e-12))[:_MOST_PAIRS]:
            yield from islice(self._fitted(list(pair)), 1)

    def _add_column(self, site: Site) -> bool:
        """Note how the gaps move with the site, or with its reciprocal; whether that is linear."""
        value = mpmath.mpf(site.value.p) / site.value.q
        twice, half = (self.gaps({site: (value or 1) * factor}) for factor in (2, mpmath.mpf(0.5)))
        if twice is None or half is None or self.start is None:
            return False
        up, down = (
            [a - b for a, b in zip(gaps, self.start, strict=True)] for gaps in (twice, half)
        )

        def bend(share: float) -> Any:
            return mpmath.norm([d + share * u for u, d in zip(up, down, strict=True)]) / (
                mpmath.norm(up) or 1
            )

        is_reciprocal = bool(value) and bend(2) < bend(0.5)
        self.columns[site] = up, is_reciprocal
        return not value or min(bend(2), bend(0.5)) < 1e-6

    def _fitted(self, sites: list[Site]) -> Iterator[Change]:
        """Simple values near those that Gauss-Newton steps find for `sites`."""
        flips = [self.columns[site][1] for site in sites]

        def values(unknowns: list[Any]) -> dict[Site, Any]:
            return {
                s: 1 / u if flip else u for s, u, flip in zip(sites, unknowns, flips, strict=True)
            }

        assert self.start is not None
        first = _least_squares([self.columns[site][0] for site in sites], self.start)
        if not first or first[1] > 0.8:
            return
        unknowns = list(
            values([mpmath.mpf(site.value.p) / site.value.q for site in sites]).values()
        )
        gaps: list[Any] | None = self.start
        for _ in range(8):
            columns = []
            for index, unknown in enumerate(unknowns):
                step = (abs(unknown) or 1) * mpmath.mpf(10) ** -8
                moved = self.gaps(values([u + step * (i == index) for i, u in enumerate(unknowns)]))
                if moved is None or gaps is None:
                    return
                columns.append([(a - b) / step for a, b in zip(moved, gaps, strict=True)])
            assert gaps is not None
            if not (solved := _least_squares(columns, gaps)):
                return
            before = mpmath.norm(gaps)
            unknowns = [u - step for u, step in zip(unknowns, solved[0], strict=True)]
            if any(flip and not u for u, flip in zip(unknowns, flips, strict=True)):
                return
            gaps = self.gaps(values(unknowns))
            if gaps is None or not before * 1e-14 < mpmath.norm(gaps) < before * 0.7:
                break
        loose = self.claim.relaxation.has_tolerance
        choices = [
            list(_simple_values(site, value, loose)) for site, value in values(unknowns).items()
        ]
        changes = [dict(zip(sites, each, strict=True)) for each in islice(product(*choices), 60)]
        yield from filter(self.fits, sorted(changes, key=_cost))


def _least_squares(columns: list[list[Any]], target: list[Any]) -> tuple[list[Any], Any] | None:
    """The best multiples of one or two columns, and the share of `target` that they leave."""
    dot = mpmath.fdot
    if len(columns) == 1:
        determinant, tops = dot(columns[0], columns[0]), [dot(columns[0], target)]
    else:
        (a, b), (p, q) = columns, (dot(column, target) for column in columns)
        aa, ab, bb = dot(a, a), dot(a, b), dot(b, b)
        determinant, tops = aa * bb - ab * ab, [p * bb - q * ab, q * aa - p * ab]
        if determinant <= aa * bb * 1e-24:
            return None
    if not determinant or not (size := dot(target, target)):
        return None
    multiples = [top / determinant for top in tops]
    explained = sum(m * dot(column, target) for m, column in zip(multiples, columns, strict=True))
    return multiples, mpmath.sqrt(abs(1 - explained / size))


def _simple_values(site: Site, value: Any, loose: bool) -> Iterator[sp.Rational]:
    """Fractions that `value` is too near to for chance; for a decimal, its roundings too."""
    if not 1e-300 < abs(value) < 1e300:
        yield sp.S.Zero
        return
    target = exact_number(value)
    if abs(target) < abs(site.value) / 1000:
        yield sp.S.Zero
    fractions = sp.continued_fraction_convergents(sp.continued_fraction_iterator(target))
    for fraction in islice(fractions, 20):
        miss = abs(fraction - target)
        if (
            fraction
            and fraction.q < 10**7
            and (miss * fraction.q**2 < 1e-3 or (loose and fraction.q <= 12))
        ):
            yield fraction
    if (nearest := sp.floor(target + sp.S.Half)) and loose:
        yield nearest
    if site.is_decimal or (loose and site.is_alone and site.node.kind == "number"):
        yield from dict.fromkeys(
            decimal(value, abs(value) / 10**k) for k in range(40 if loose else 12)
        )
