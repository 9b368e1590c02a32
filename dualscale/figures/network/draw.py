"""The network, drawn in full."""

from collections.abc import Iterable, Sequence
from typing import Any

import networkx as nx
import numpy as np

from dualscale.figures.drawing import Box, Drawing, Hotspot, Layer, Line, Shape, arrowhead
from dualscale.figures.network.labels import Labeller, Plan, Row
from dualscale.figures.network.routing import Geometry
from dualscale.figures.network.styles import BACKWARD, Stroke, Style
from dualscale.figures.network.untangle import Points
from dualscale.text.lists import counted, listed, shortened
from dualscale.text.rich import literal, rich

MOST_TAGS = 16  # on a crowded graph
_TANGLE = 80  # arcs


def describe(style: Style) -> str:
    problem = style.problem
    names = listed([problem.names[node] for node in sorted(style.cut)], 80)
    size = (
        f"A network of {counted(len(problem.nodes), 'node')} and "
        f"{counted(len(problem.arcs), 'arc')}."
    )
    return f"{size} X holds {names}." if style.cut else size


def draw_graph(
    style: Style, plan: Plan, drawing: Drawing | None = None, taken: Iterable[Box] = ()
) -> Drawing:
    geometry = plan.geometry
    drawing = drawing or Drawing(geometry.canvas)
    drawing.summary, drawing.legend = describe(style), style.legend()
    _shade_cut(drawing, style, geometry)
    scale = 1 if geometry.radius >= 18 else 0.7
    for arc, curve in enumerate(geometry.curves):
        stroke = style.stroke(arc)
        in_front = arc in style.crossing or arc in style.highlighted
        if style.cut and not in_front and stroke.color == "muted":
            stroke = stroke._replace(color="faint")
        if len(geometry.curves) > _TANGLE and arc not in style.highlighted:
            stroke = _quiet(stroke, in_front)
        stroke = stroke._replace(width=(stroke.width + 1.3 * in_front) * scale)
        draw_arrow(
            drawing, _thinned(curve), stroke, Layer.FRONT if in_front else Layer.BACK, f"arc:{arc}"
        )
        if arc in style.highlighted:
            highlight(drawing, _thinned(curve), style.highlighted[arc], scale, f"arc:{arc}")
    for node, box in enumerate(geometry.nodes):
        draw_node(drawing, box, node in style.cut, f"node:{node}")
        if name := geometry.names[node]:
            drawing.labels.append(
                name._replace(color="oncut" if node in style.cut else "ink", owner=f"node:{node}")
            )
        drawing.hotspots.append(
            Hotspot(box.centre, style.node_hover(node), f"node:{node}", (), box.outline())
        )
    _label(Labeller(drawing, plan, taken), style)
    return drawing


def _quiet(stroke: Stroke, in_front: bool) -> Stroke:
    """In a tangle, the many arcs that carry nothing recede."""
    if not stroke.dashed:
        return stroke._replace(width=stroke.width * 0.7)
    return Stroke("muted", 0, True) if in_front else Stroke("rule", 0.9, True)


def draw_node(drawing: Drawing, box: Box, in_cut: bool, owner: str = "") -> None:
    fill, width = ("cut", 2.8) if in_cut else ("paper", 1.5)
    drawing.paths.append(
        Shape(box.outline(), fill, "ink", width if box.height > 20 else 1, Layer.NODES, owner)
    )


def draw_arrow(
    drawing: Drawing, points: Sequence[complex], stroke: Stroke, layer: Layer, owner: str = ""
) -> None:
    size, tip = round(7 + 2 * stroke.width), points[-1]
    heading = tip - next((p for p in points[::-1] if abs(tip - p) > size), points[0])
    shaft = [point for point in points[1:-1] if abs(tip - point) > size]
    base = tip - heading / (abs(heading) or 1) * size * 0.7
    drawing.paths.append(Line([points[0], *shaft, base], *stroke, layer, owner))
    drawing.paths.append(arrowhead(tip, heading, size, stroke.color, owner))


def highlight(
    drawing: Drawing, points: Sequence[complex], direction: int, scale: float, owner: str
) -> None:
    """A glow along an arc. If the arc is used backward, a large arrowhead points at its tail."""
    drawing.paths.append(Line(points, "glow", 14 * scale, layer=Layer.GLOW, owner=owner))
    if direction == BACKWARD:
        drawing.paths.append(
            arrowhead(points[0], points[0] - points[1], 21 * scale, "accent", owner)
        )


def _thinned(curve: Points) -> list[complex]:
    """No more points than the curve needs."""
    chord = curve[-1] - curve[0]
    bulge = abs(((curve - curve[0]) * chord.conjugate()).imag).max() / (abs(chord) or 1)
    return list(map(complex, curve[:: 40 if bulge < 0.5 else 4 if bulge < 25 else 2]))


def _shade_cut(drawing: Drawing, style: Style, geometry: Geometry) -> None:
    """Halos joined along X's own arcs, each as wide as it can be without touching another node."""
    outside = [node for node in range(len(geometry.nodes)) if node not in style.cut]

    def room(points: Points) -> float:
        return float(geometry.clearance(points)[:, outside].min(initial=1e9)) - 2

    for node in sorted(style.cut):
        box = geometry.nodes[node]
        margin = min(geometry.radius * 0.8, room(np.array(box.outline())))
        drawing.paths.append(
            Shape(box.grown(max(0, margin)).outline(), "halo", owner=f"node:{node}")
        )
    for index in _joining_arcs(style, geometry):
        curve = geometry.curves[index]
        tail, head = (geometry.nodes[end].centre for end in style.problem.arcs[index][:2])
        half = min(geometry.radius * 1.1, room(curve)) // 3 * 3
        if half > 0:
            line = Line(
                [tail, *_thinned(curve), head],
                "halo",
                2 * half,
                layer=Layer.GROUND,
                owner=f"arc:{index}",
            )
            drawing.paths.append(line)


def _joining_arcs(style: Style, geometry: Geometry) -> list[int]:
    """X's own arcs. In a tangle only a spanning forest, as all would enclose the other nodes."""
    arcs = style.problem.arcs
    inner = [at for at, arc in enumerate(arcs) if arc.tail in style.cut and arc.head in style.cut]
    if len(arcs) <= _TANGLE:
        return inner
    joins: Any = nx.MultiGraph()
    for index in inner:
        length = round(abs(np.diff(geometry.curves[index])).sum())
        joins.add_edge(*arcs[index][:2], index, weight=length)
    return [index for *_, index in nx.minimum_spanning_edges(joins, data=False)]


def _label(labeller: Labeller, style: Style) -> None:
    plan, snapshot = labeller.plan, style.snapshot
    geometry, arcs = plan.geometry, range(len(style.problem.arcs))
    wanted = style.that_matter()
    if plan.is_roomy or (len(arcs) <= 30 and not style.cut):
        wanted = list(arcs)
    else:
        # If no arc matters more than another, a few stand for all.
        examples = [] if style.cut else list(arcs[:: len(arcs) // 8 + 1])
        wanted = (wanted[:MOST_TAGS] if snapshot.shows != "flow" else wanted) or examples
        labeller.drawing.legend.append(("hover", rich("Not every arc is labelled")))
    places: dict[int, complex | None] = {}

    def tag(chosen: Iterable[int]) -> None:
        for arc in chosen:
            if arc not in places:
                versions = style.tag(arc)[-1:] if style.is_brief else style.tag(arc)
                if (
                    not plan.is_roomy
                    and arc not in style.highlighted
                    and (style.cut or not snapshot.before)
                ):
                    versions = [rows[:2] for rows in versions][
                        -1 if snapshot.shows == "flow" else -2 :
                    ]
                places[arc] = labeller.tag(arc, versions, style.stands_out(arc))

    if not plan.is_roomy:
        tag(list(style.highlighted)[:2])
    for node in range(len(geometry.nodes)):
        name = (
            []
            if geometry.names[node]
            else [Row(literal(shortened(style.problem.names[node], 28), True))]
        )
        if rows := [*style.caption(node), *style.supply(node)[:1]]:
            joined = Row(
                tuple(s for row in rows for s in (*row.text, *literal(" · ")))[:-1], rows[0].color
            )
            labeller.caption(
                node, [[*name, joined], name + rows, name + rows[:1], name or rows[:1]]
            )
        elif name:
            labeller.caption(node, [name])
    tag([*list(style.highlighted)[:MOST_TAGS], *wanted])
    for arc in arcs:
        curve = geometry.curves[arc]
        along = list(map(complex, curve[6:35:4])) if len(arcs) <= _TANGLE else []
        at = places.get(arc) or complex(curve[20])
        labeller.drawing.hotspots.append(
            Hotspot(at, style.arc_hover(arc), f"arc:{arc}", along, _thinned(curve))
        )
