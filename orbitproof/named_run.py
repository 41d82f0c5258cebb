"""A trajectory that knows its variables' names, and so can show itself."""

import base64
import html
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from orbitproof.numeric.trajectory import Trajectory

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_SHOWN = 12
_DENSE_POINTS = 2000


@dataclass(frozen=True)
class NamedRun(Trajectory):
    names: tuple[str, ...] = ()

    def plot(self) -> "Figure":
        """The first variables against time. Give `t_eval` or `dense_output` to have curves."""
        from orbitproof.plots import new_figure

        t = (
            np.linspace(self.t[0], self.t_end, _DENSE_POINTS)
            if self.sol and self.t.size
            else self.t
        )
        y = self.sol(t) if self.sol and t.size else self.y
        figure, (axes,) = new_figure()
        lines = axes.plot(t, y[:_MOST_SHOWN].T, marker="o" if len(t) < _MOST_SHOWN else "")
        axes.set(xlabel="time", ylabel="state")
        for text in axes.legend(lines, self.names[:_MOST_SHOWN]).get_texts():
            text.set_parse_math(False)
        return figure

    def __str__(self) -> str:
        lines = [f"{self._headline()}", *(f"  {name} = {value}" for name, value in self._rows())]
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{html.escape(name)}</th><td>{value}</td></tr>" for name, value in self._rows()
        )
        shown = f"<p>{self._headline()}</p><table>{rows}</table>"
        if self.sol or len(self.t) > 2:
            from orbitproof.plots import render

            picture = base64.b64encode(render(self.plot(), "png")).decode()
            source = f"data:image/png;base64,{picture}"
            shown += f'<img alt="The state against time" width="560" src="{source}">'
        return shown

    def _headline(self) -> str:
        crossings = sum(map(len, self.t_events))
        events = f" and {crossings} event{'s' * (crossings != 1)}" if self.t_events else ""
        return f"Ended at t = {self.t_end:.15g} ({self.outcome}), after {self.steps} steps{events}"

    def _rows(self) -> list[tuple[str, str]]:
        rows = [(name, f"{value:.15g}") for name, value in zip(self.names, self.y_end, strict=True)]
        hidden = len(rows) - _MOST_SHOWN
        return rows[:_MOST_SHOWN] + [("…", f"{hidden} more")] * (hidden > 0)
