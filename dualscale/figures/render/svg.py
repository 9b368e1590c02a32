"""A drawing as SVG, for print."""

from collections.abc import Iterable
from html import escape

from dualscale.figures.drawing import FONT, Drawing, Label, Line, Shape
from dualscale.figures.palette import LIGHT


def svg(drawing: Drawing) -> str:
    parts = [*map(_path, drawing.in_order()), *map(_label, drawing.labels)]
    width, height = drawing.canvas
    return (
        f'<svg viewBox="0 0 {width} {height}" role="img" aria-label="{escape(drawing.summary)}" '
        f'font-family="{FONT}" stroke-linejoin="round">{"".join(parts)}</svg>'
    )


def _points(points: Iterable[complex]) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _path(path: Line | Shape) -> str:
    if isinstance(path, Line):
        dash = ' stroke-dasharray="6 4.5"' * path.dashed
        stroke = f'stroke="{LIGHT[path.color]}" stroke-width="{path.width:.1f}"{dash}'
        return f'<polyline points="{_points(path.points)}" fill="none" {stroke}/>'
    stroke = f' stroke="{LIGHT[path.outline]}" stroke-width="{path.width}"' if path.outline else ""
    return f'<polygon points="{_points(path.points)}" fill="{LIGHT[path.color]}"{stroke}/>'


def _label(label: Label) -> str:
    spans = "".join(
        f'<tspan font-weight="bold">{escape(span.text)}</tspan>' if span.bold else escape(span.text)
        for span in label.text
    )
    place = f'x="{label.at.real:.1f}" y="{label.at.imag + 0.35 * label.size:.1f}"'
    style = f'font-size="{label.size}" fill="{LIGHT[label.color]}" text-anchor="{label.anchor}"'
    return f"<text {place} {style}>{spans}</text>"
