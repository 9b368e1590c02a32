"""The views of a network. To add one, write a `View` and name it in `VIEWS`."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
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
from dualscale.figures.network.style_table import style_of
from dualscale.figures.network.styles import Stroke, Style
from dualscale.figures.network.surplus import SurplusStyle
from dualscale.lesson.snapshot import Snapshot
from dualscale.problem import Problem
from dualscale.text.numbers import ON_LABEL, price
from dualscale.text.rich import literal, rich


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

    def available(self, snapshot: Snapshot | None = None) -> list["View"]:
        """The views that suit this problem and, if one is given, this snapshot."""
        return [
            view
            for view in VIEWS.values()
            if view.suits(self.problem) and (snapshot is None or view.can_show(snapshot))
        ]

    def draw(self, name: str, snapshot: Snapshot, canvas: Canvas = WIDE) -> Drawing:
        """The named view, or the map if that view does not apply. KeyError for an unknown name."""
        view = VIEWS[name] if VIEWS[name] in self.available(snapshot) else VIEWS["map"]
        return view.draw(self, snapshot, canvas)

    def map(self, snapshot: Snapshot, canvas: Canvas = WIDE) -> Drawing:
        return self._draw(style_of(snapshot), canvas)

    def surplus(self, snapshot: Snapshot, canvas: Canvas = WIDE) -> Drawing:
        return self._draw(SurplusStyle(snapshot), canvas)

    @cached_property
    def _across(self) -> list[float]:
        """Each node has its own column, since any two may come to the same height."""
        unit = self.unit
        order = sorted(range(len(unit)), key=lambda node: (unit[node].real, unit[node].imag))
        column = {node: at for at, node in enumerate(order)}
        return [(column[node] + 0.5) / len(order) for node in range(len(order))]

    def heights(self, snapshot: Snapshot, highest: Exact = 0, canvas: Canvas = WIDE) -> Drawing:
        """Each node at the height of its π, on a scale that reaches `highest`."""
        style, heights = style_of(snapshot), snapshot.dual.potentials
        style.is_brief = True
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
        draw_graph(style, plan, drawing, axis.taken)
        words = rich("**Height is π.** On arcs: {number}", number=style.main_number)
        drawing.legend[0] = "text", words
        return drawing


def draw_at(
    problem: Problem,
    points: Sequence[complex],
    canvas: Canvas = WIDE,
    cut: Iterable[int] = (),
    marked: Iterable[int] = (),
) -> Drawing:
    """A problem as at step 0, with each node exactly at its point of the canvas."""
    snapshot = Snapshot(
        "problem", Dual(Network(problem)), 0, frozenset(cut), "data", marked=tuple(marked)
    )
    return draw_graph(style_of(snapshot), Plan(Geometry(problem, points, canvas)))


class View(ABC):
    """One way to picture a snapshot. `name` is used in links, and `title` on its button."""

    name: str
    title: str

    def suits(self, problem: Problem) -> bool:
        return True

    def can_show(self, snapshot: Snapshot) -> bool:
        return True

    @abstractmethod
    def draw(self, views: NetworkViews, snapshot: Snapshot, canvas: Canvas) -> Drawing: ...


class MapView(View):
    name, title = "map", "Map"

    def draw(self, views: NetworkViews, snapshot: Snapshot, canvas: Canvas) -> Drawing:
        return views.map(snapshot, canvas)


class HeightsView(View):
    name, title = "heights", "Heights"

    def draw(self, views: NetworkViews, snapshot: Snapshot, canvas: Canvas) -> Drawing:
        return views.heights(snapshot, canvas=canvas)


class SurplusView(View):
    name, title = "surplus", "Trapped surplus"

    def can_show(self, snapshot: Snapshot) -> bool:
        """An algorithm that works on a flow looks for no trapped surplus."""
        return snapshot.shows in ("data", "reduced", "bounds", "flow")

    def draw(self, views: NetworkViews, snapshot: Snapshot, canvas: Canvas) -> Drawing:
        return views.surplus(snapshot, canvas)


VIEWS = {view.name: view for view in (MapView(), HeightsView(), SurplusView())}
