"""A graph too dense to read: all its nodes as dots, and the border of X in detail."""

import math
from collections.abc import Sequence

from dualscale.figures.drawing import (
    SMALL,
    Box,
    Canvas,
    Drawing,
    Hotspot,
    Label,
    Layer,
    Line,
    dot,
    text_width,
)
from dualscale.figures.network.draw import describe, draw_arrow, draw_node
from dualscale.figures.network.labels import boxed, size_of
from dualscale.figures.network.styles import Style
from dualscale.text.lists import counted, shortened
from dualscale.text.rich import literal

_ROW = 58


def draw_overview(
    style: Style, unit: Sequence[complex], canvas: Canvas, title: str = ""
) -> Drawing:
    drawing = Drawing(canvas, describe(style), legend=style.legend())
    problem, tall = style.problem, canvas.is_narrow
    width, height = (canvas.width, 190) if tall else (canvas.width - 370, canvas.height)
    points = [complex(14 + p.real * (width - 28), 36 + p.imag * (height - 50)) for p in unit]
    size = round(min(12, 0.5 * math.sqrt(width * height / len(points))), 1)
    for node, point in enumerate(points):
        inside = node in style.cut
        drawing.paths.append(
            dot(point, size * (1.3 if inside else 0.8), "cut" if inside else "faint")
        )
        if len(points) <= 1200:
            drawing.hotspots.append(Hotspot(point, style.node_hover(node), f"node:{node}"))
    share = f", {len(style.cut):,} in X" if style.cut else ""
    heading = f"{counted(len(points), 'node')}{title}{share}"
    drawing.labels.append(Label(10 + 13j, literal(heading, True), anchor="start"))

    left, top = (20, height + 14) if tall else (width + 8, 13)
    arcs = style.that_matter()
    what = (
        "that cross the border of X"
        if style.cut
        else "in use"
        if style.snapshot.shows == "flow"
        else "in the cycle"
    )
    heading = what if arcs else "in all"
    every = arcs or range(len(problem.arcs))
    shown = every[: int((canvas.height - top - 12) // _ROW)]
    heading = f"{len(shown)} of the {counted(len(every), 'arc')} {heading}"
    drawing.labels.append(Label(complex(left, top), literal(heading, True), anchor="start"))
    for row, arc in enumerate(shown):
        _draw_row(drawing, style, arc, complex(left, top + 14 + (row + 0.5) * _ROW))
    for arc in [*shown, *arcs[len(shown) : 80]]:
        ends = [points[end] for end in problem.arcs[arc][:2]]
        color, thickness = (
            ("accent", 3)
            if arc in style.snapshot.marked
            else ("muted", 1.2)
            if arc in shown
            else ("rule", 0.8)
        )
        drawing.paths.append(
            Line(ends, color, thickness, layer=Layer.FRONT if arc in shown else Layer.BACK)
        )
    return drawing


def _draw_row(drawing: Drawing, style: Style, arc: int, start: complex) -> None:
    for node, x in zip(style.problem.arcs[arc][:2], (42, 312), strict=True):
        name, longest = style.problem.names[node], 12
        while text_width(text := literal(shortened(name, longest), True), SMALL) > 74:
            longest -= 1
        draw_node(drawing, Box(start + x, 82, 28), node in style.cut)
        drawing.labels.append(Label(start + x, text, color="oncut" if node in style.cut else "ink"))
        drawing.hotspots.append(Hotspot(start + x, style.node_hover(node), f"node:{node}"))
    draw_arrow(drawing, [start + 84, start + 269], style.stroke(arc), Layer.FRONT)
    versions = [[row._replace(size=SMALL) for row in rows] for rows in style.tag(arc)]
    rows = next((rows for rows in versions if size_of(rows)[0] < 160), versions[-1])
    boxed(drawing, start + 172, rows, style.stands_out(arc))
    drawing.hotspots.append(Hotspot(start + 172, style.arc_hover(arc), f"arc:{arc}"))
