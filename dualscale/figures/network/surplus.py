"""The style of the max flow that finds X, and of the surplus that it leaves."""

from dualscale.exact import magnitude
from dualscale.figures.drawing import Row
from dualscale.figures.network.styles import BIG, Legend, Stroke, Style, Versions, written_bounds
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.numbers import ON_LABEL, amount, interval
from dualscale.text.rich import Text, literal, rich


class SurplusStyle(Style):
    """At a raise, it still shows the max flow and the bounds from before the raise."""

    main_number = "max flow"
    tells_potentials = False  # one picture serves both before and after π rises

    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__(snapshot)
        self.chosen, self.trapped = snapshot.at_choice, snapshot.trapped
        self.cut = snapshot.cut or self.trapped.cut

    def that_matter(self) -> list[int]:
        return sorted(self.crossing)

    def _bounds(self, index: int) -> str:
        if not self.chosen.has_potentials:
            return interval(self.problem.arcs[index][2:4])
        if self.chosen.widening:
            return interval(self.chosen.flow_bounds(index))
        return written_bounds(self.chosen, index)

    def stroke(self, arc: int) -> Stroke:
        bounds = self.chosen.flow_bounds(arc) if self.chosen.has_potentials else None
        is_tight = self.trapped.flow[arc] in (bounds or self.problem.arcs[arc][2:4])
        return Stroke("ink", 2.6) if is_tight else Stroke("zero", 1.5, True)

    def stands_out(self, arc: int) -> bool:
        return arc in self.crossing

    def tag(self, index: int) -> Versions:
        flow = literal(amount(self.trapped.flow[index], ON_LABEL), bold=True)
        first = Row(flow, self.stroke(index).color, BIG)
        return [[first, Row(literal(f"in {self._bounds(index)}"))], [first]]

    def caption(self, node: int) -> list[Row]:
        left = self.trapped.surplus[node]
        units = amount(magnitude(left), ON_LABEL)
        if left > 0:
            return [Row(rich("**{units} trapped**", units=units), "accent")]
        return [Row(rich("**{units} short**", units=units), "zero")] if left else []

    def arc_hover(self, index: int) -> list[Text]:
        flow = literal(f"max flow: {amount(self.trapped.flow[index])} in {self._bounds(index)}")
        big_m = self.big_m_lines(index) if self.chosen.has_potentials else []
        return [*self.given_lines(index), flow, *big_m]

    def legend(self) -> Legend:
        if self.chosen.widening:
            labels = rich("On arcs: **max flow** in [bounds widened by λ]")
        elif self.chosen.delta:
            labels = rich("On arcs: **max flow** in [δ-bounds]")
        else:
            labels = rich("On arcs: **max flow** in [allowed flow]")
        if not self.trapped.value:
            result = "**nothing is trapped**"
        elif self.chosen is self.snapshot:
            result = "**{units} trapped**"
        else:
            result = "**{units} trapped before the raise**"
        return [
            ("text", labels),
            ("tight", rich("at a bound")),
            ("slack", rich("between its bounds")),
            *self.cut_legend(),
            ("text", rich(result, units=amount(self.trapped.value))),
        ]
