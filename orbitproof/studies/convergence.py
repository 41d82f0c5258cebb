"""How an approximation's error shrinks with a small parameter: its verdict and its picture."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from orbitproof.claims.measured import has_order
from orbitproof.claims.verdicts import Judgement
from orbitproof.numeric.trajectory import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Convergence:
    """The worst error of an approximation at each of several sizes, and the numerical noise."""

    sizes: Array
    errors: Array
    noise: float


def order_of(what: str, found: Convergence, order: int) -> Judgement:
    return has_order(what, found.sizes, found.errors, order, noise=found.noise, exactly=True)


def draw_convergence(axes: "Axes", curves: Mapping[str, Convergence], slope: int) -> None:
    """Errors on logarithmic axes, with a guide of the given slope above them."""
    for (label, curve), marker in zip(curves.items(), "os^vD", strict=False):
        axes.loglog(curve.sizes, curve.errors, marker=marker, ms=4, label=label)
    top = max(curves.values(), key=lambda curve: curve.errors[-1])
    guide = 4 * top.errors[-1] * (top.sizes / top.sizes[-1]) ** slope
    axes.loglog(top.sizes, guide, ":", color="black", label=f"slope {slope}")
    axes.legend()
