"""The three pictures of a network: the map, the heights and the trapped surplus."""

from functools import cached_property, lru_cache

from dualscale.exact import Exact
from dualscale.figures.drawing import (
    WIDE,
    Box,
    Canvas,
    Drawing,
    Label,
    Layer,
    Line,
    Space,
    label_box,
)
from dualscale.figures.network.draw import draw_arrow, draw_graph
from dualscale.figures.network.labels import Plan
from dualscale.figures.network.layout import is_dense, layout
from dualscale.figures.network.overview import draw_overview
from dualscale.figures.network.routing import Geometry, spread_over
from dualscale.figures.network.styles import HeightStyle, Stroke, Style, SurplusStyle
from dualscale.lesson.snapshot import Snapshot
from dualscale.problem import Problem
from dualscale.text.numbers import ON_LABEL, price
from dualscale.text.rich import literal


class NetworkViews:
    """Draws the snapshots of one problem. The layout is made once, so nodes stay in place."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.plan = lru_cache(maxsize=4)(self._plan)
        self._height_plan = lru_cache(maxsize=4)(self._plan_at)

    @cached_property
    def unit(self) -> list[complex]:
        return layout(self.problem)

    def _plan(self, canvas: Canvas) -> Plan:
        return self._plan_at(tuple(spread_over(self.unit, canvas)), canvas)

    def _plan_at(self, points: tuple[complex, ...], canvas: Canvas) -> Plan:
        return Plan(Geometry(self.problem, points, canvas))

    def _draw(self, style: Style, canvas: Canvas) -> Drawing:
        if is_dense(self.problem):
            return draw_overview(style, self.unit, canvas)
        return draw_graph(style, self.plan(canvas))

    def map(self, snapshot: Snapshot, canvas: Canvas = WIDE) -> Drawing:
        return self._draw(Style(snapshot), canvas)

    def surplus(self, snapshot: Snapshot, canvas: Canvas = WIDE) -> Drawing:
        return self._draw(SurplusStyle(snapshot), canvas)

    @cached_property
    def _across(self) -> list[float]:
        """Each node has its own column, since any two may come to the same height."""
        unit = self.unit
        order = sorted(range(len(unit)), key=lambda node: (unit[node].real, unit[node].imag))
        column = {node: at for at, node in enumerate(order)}
        return [(column[node] + 0.5) / len(order) for node in range(len(order))]

    def heights(self, snapshot: Snapshot, highest: Exact, canvas: Canvas = WIDE) -> Drawing:
        """Each node at the height of its π, on a scale that reaches `highest`."""
        style, heights = HeightStyle(snapshot), snapshot.dual.potentials
        highest = max(highest, *heights) or 1
        if is_dense(self.problem):
            unit = [complex(x, 1 - h / highest) for x, h in zip(self._across, heights, strict=True)]
            return draw_overview(style, unit, canvas, f" by π, up to {price(highest, ON_LABEL)}")

        def level(height: Exact) -> float:
            return canvas.height - 62 - float(height / highest) * (canvas.height - 112)

        drawing, axis = Drawing(canvas), Space(canvas)
        for height in dict.fromkeys([0, highest, *sorted(heights)]):
            tick = Label(
                complex(2, level(height)),
                literal(price(height, 6)),
                color="muted",
                anchor="start",
            )
            if axis.claim(box := label_box(tick)):
                drawing.labels.append(tick)
                ends = [tick.at + box.width + 4, complex(canvas.width, tick.at.imag)]
                drawing.paths.append(Line(ends, "rule", 0.6, layer=Layer.GLOW))
        left = 8 + max(40, *(box.width for box in axis.taken))
        columns = [left + x * (canvas.width - left) for x in self._across]
        plan = self._height_plan(tuple(map(complex, columns, map(level, heights))), canvas)
        for node in sorted(snapshot.cut) if snapshot.kind == "raise" else ():
            box = plan.geometry.nodes[node]
            old = complex(box.centre.real, level(style.before.dual.potentials[node]))
            ghost = Box(old, box.width, box.height).outline()
            drawing.paths.append(Line([*ghost, ghost[0]], "accent", 1.2, True))
            if old.imag - box.centre.imag > box.height / 2 + 14:
                draw_arrow(
                    drawing,
                    [old, box.centre + 0.5j * box.height + 2j],
                    Stroke("accent", 2),
                    Layer.BACK,
                )
        return draw_graph(style, plan, drawing, axis.taken)
