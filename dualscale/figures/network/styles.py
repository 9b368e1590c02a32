"""How a snapshot's arcs and nodes style and what their labels say, wherever they are drawn."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from dualscale.exact import Exact, magnitude
from dualscale.figures.network.labels import Row
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.sums import reduced_cost_sum
from dualscale.problem import arc_cells
from dualscale.text.numbers import (
    ON_LABEL,
    amount,
    interval,
    price,
    signed,
)
from dualscale.text.rich import Text, literal, rich

Versions = list[list[Row]]  # a label, then shorter forms of it
Legend = list[tuple[str, Text]]
BIG = 16


class Stroke(NamedTuple):
    color: str
    width: float
    dashed: bool = False


_BY_SIGN = {1: Stroke("muted", 1.5, True), 0: Stroke("zero", 1.8), -1: Stroke("negative", 3.4)}

FEW_NODES = 16


def _short(number: Exact) -> str:
    return price(number, ON_LABEL)


def _change(prefix: str, old: Exact, new: Exact) -> Text:
    if old == new:
        return literal(prefix + _short(new), bold=True)
    return rich("**{prefix}**{old} → **{new}**", prefix=prefix, old=_short(old), new=_short(new))


class Style:
    """Reduced costs and δ-bounds, or whatever else the snapshot shows."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.problem = snapshot, snapshot.problem
        self.before = snapshot.before or snapshot
        self.cut = snapshot.cut

    @cached_property
    def crossing(self) -> set[int]:
        entering, leaving = self.snapshot.dual.crossing(self.cut)
        return {*entering, *leaving}

    def that_matter(self) -> list[int]:
        """The arcs that this step is about, the most explanation first."""
        snapshot = self.snapshot
        if snapshot.shows == "flow":
            return [arc for arc, flow in enumerate(self._flow) if flow]
        bending = (
            [arc for _, arc in snapshot.at_choice.breakpoints]
            if snapshot.kind in ("epsilon", "raise")
            else []
        )
        return list(dict.fromkeys([*snapshot.marked, *bending, *sorted(self.crossing)]))

    @property
    def _flow(self) -> Sequence[Exact]:
        return self.snapshot.solution.flow if self.snapshot.solution else ()

    def stroke(self, arc: int) -> Stroke:
        if self.snapshot.shows == "data":
            return Stroke("muted", 1.8)
        if self.snapshot.shows == "flow":
            return Stroke("good", 3.4) if self._flow[arc] else Stroke("faint", 1.5, True)
        reduced = self.snapshot.dual.reduced_costs[arc]
        return _BY_SIGN[(reduced > 0) - (reduced < 0)]

    def stands_out(self, arc: int) -> bool:
        snapshot = self.snapshot
        if snapshot.before:
            return arc in self.crossing or snapshot.bounds(arc) != self.before.bounds(arc)
        return arc in snapshot.marked

    def tag(self, index: int) -> Versions:
        snapshot, arc = self.snapshot, self.problem.arcs[index]
        given = Row(literal(interval((arc.lower, arc.upper))), "muted")
        if snapshot.shows == "data":
            cost = Row(rich("c **{cost}**", cost=_short(arc.cost)), "ink", BIG)
            return [[cost, given], [cost]]
        reduced, color = snapshot.dual.reduced_costs[index], self.stroke(index).color
        if snapshot.shows == "flow":
            limit = "∞" if arc.upper is None else amount(arc.upper, ON_LABEL)
            flow = rich(
                "**{flow}** of {limit}", flow=amount(self._flow[index], ON_LABEL), limit=limit
            )
            first = Row(flow, "good" if self._flow[index] else "muted", BIG - 1)
            return [[first, Row(literal(f"reduced {_short(reduced)}"), "muted")], [first]]
        first = Row(_change("", self.before.dual.reduced_costs[index], reduced), color, BIG)
        if snapshot.shows == "reduced":
            return [[first, given], [first]]
        rows = [first, Row(literal(interval(snapshot.bounds(index))), "ink")]
        if snapshot.kind == "epsilon" and index in snapshot.marked:
            note = Row(literal(f"sets ε = {_short(snapshot.epsilon or 0)}", bold=True), "accent")
            return [[*rows, note], [first, note], [first]]
        if (old := self.before.bounds(index)) != snapshot.bounds(index):
            return [[*rows, Row(literal(f"was {interval(old)}"), "accent")], rows, [first]]
        return [rows, [first]]

    def caption(self, node: int) -> list[Row]:
        """What stands beside a node, the most needed first."""
        snapshot, supply = self.snapshot, self.problem.nodes[node].supply
        rows = (
            [Row(literal(f"b {signed(supply, ON_LABEL)}", not snapshot.has_potentials))]
            if supply
            else []
        )
        if snapshot.has_potentials:
            old, new = self.before.dual.potentials[node], snapshot.dual.potentials[node]
            rows.insert(0, Row(_change("π ", old, new), "ink" if old == new else "accent"))
        return rows

    def arc_hover(self, index: int) -> list[Text]:
        snapshot = self.snapshot
        lower, upper, cost = arc_cells(self.problem.arcs[index])
        lines = [
            literal(self.problem.arc_name(index), bold=True),
            literal(f"c = {cost}, l = {lower}, u = {upper}"),
        ]
        if snapshot.shows != "data":
            lines.append(
                literal(
                    f"reduced cost: c − π(tail) + π(head) = {reduced_cost_sum(snapshot, index)}"
                )
            )
        if snapshot.shows == "bounds":
            lines.append(literal(f"δ-bounds: {interval(snapshot.bounds(index))}"))
        elif snapshot.shows == "flow":
            lines.append(literal(f"flow: {amount(self._flow[index])}"))
        return lines

    def node_hover(self, node: int) -> list[Text]:
        name, supply, _ = self.problem.nodes[node]
        inside = ", in X" * (node in self.cut)
        height = price(self.snapshot.dual.potentials[node])
        return [literal(name, bold=True), literal(f"b = {amount(supply)}, π = {height}{inside}")]

    def legend(self) -> Legend:
        snapshot = self.snapshot
        cut = [("cut", rich("X"))] if self.cut else []
        if snapshot.shows == "data":
            return [("text", rich("On each arc: **cost** c, [l, u]. At a node: supply b")), *cut]
        if snapshot.shows == "flow":
            words = rich("On each arc: **flow** of capacity, reduced cost")
            return [("text", words), ("flow", rich("used")), ("unused", rich("unused"))]
        bounds = (
            "l, u"
            if snapshot.shows == "reduced"
            else "δ-bounds"
            if snapshot.delta
            else "allowed flow"
        )
        nearly = "nearly " * bool(snapshot.delta)
        return [
            ("text", rich("On each arc: **reduced cost**, [{bounds}]", bounds=bounds)),
            ("positive", literal(f"above 0: {nearly}empty")),
            ("zero", literal("0: free")),
            ("negative", literal(f"below 0: {nearly}full")),
            *cut,
        ]


class HeightStyle(Style):
    """Only the first line of each label, so that the heights stay in view."""

    def tag(self, index: int) -> Versions:
        return super().tag(index)[-1:]

    def caption(self, node: int) -> list[Row]:
        """Many nodes at one height leave room for their names only, and the axis gives π."""
        return super().caption(node) if len(self.problem.nodes) <= FEW_NODES else []

    def legend(self) -> Legend:
        word = {"data": "cost", "flow": "flow"}.get(self.snapshot.shows, "reduced cost")
        return [
            ("text", rich("**Height is π.** On each arc: {word}", word=word)),
            *super().legend()[1:],
        ]


class SurplusStyle(Style):
    """The max flow that found X, and the surplus that it left."""

    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__(snapshot)
        self.trapped = snapshot.trapped
        self.cut = snapshot.cut or self.trapped.cut

    def that_matter(self) -> list[int]:
        return sorted(self.crossing)

    def _state(self, arc: int) -> str:
        lower, upper = self.snapshot.flow_bounds(arc)
        flow = self.trapped.flow[arc]
        return (
            "fixed"
            if lower == upper
            else "at most"
            if flow == upper
            else "at least"
            if flow == lower
            else ""
        )

    def stroke(self, arc: int) -> Stroke:
        return Stroke("ink", 2.6) if self._state(arc) else Stroke("zero", 1.5, True)

    def stands_out(self, arc: int) -> bool:
        return arc in self.crossing

    def tag(self, index: int) -> Versions:
        flow = literal(amount(self.trapped.flow[index], ON_LABEL), bold=True)
        first = Row(flow, self.stroke(index).color, BIG)
        return [[first, Row(literal(f"in {interval(self.snapshot.flow_bounds(index))}"))], [first]]

    def caption(self, node: int) -> list[Row]:
        left, supply = self.trapped.surplus[node], self.problem.nodes[node].supply
        rows = [Row(literal(f"b {signed(supply, ON_LABEL)}"))] if supply else []
        if left:
            word = f"{amount(magnitude(left), ON_LABEL)} {'trapped' if left > 0 else 'short'}"
            rows.insert(0, Row(literal(word, bold=True), "accent" if left > 0 else "zero"))
        return rows

    def arc_hover(self, index: int) -> list[Text]:
        return [*super().arc_hover(index), literal(f"max flow: {amount(self.trapped.flow[index])}")]

    def legend(self) -> Legend:
        snapshot = self.snapshot
        bounds = (
            "bounds widened by λ"
            if snapshot.widening
            else "δ-bounds"
            if snapshot.delta
            else "bounds"
        )
        was = "was " * (snapshot.kind == "raise")
        result = (
            f"{amount(self.trapped.value)} {was}trapped"
            if self.trapped.value
            else "nothing is trapped"
        )
        return [
            ("text", rich("On each arc: **max flow** in [{bounds}]", bounds=bounds)),
            ("tight", rich("at a bound")),
            ("slack", rich("has room")),
            ("cut" if self.trapped.value else "text", literal(result, bold=True)),
        ]
