"""A drawing for Plotly. Colours stay as role names, for the player to fill in by theme.

Plotly's time goes by the number of traces and of SVG elements. So all paths of one style are one
layout shape, and all text is one trace.
"""

from collections import defaultdict
from typing import Any

from dualscale.figures.drawing import Drawing, Label, Line, Shape
from dualscale.text.rich import as_html, as_plain, literal

_POSITIONS = {"start": "middle right", "middle": "middle center", "end": "middle left"}


def figure(drawing: Drawing) -> dict[str, Any]:
    styles: dict[tuple[Any, ...], list[Line | Shape]] = defaultdict(list)
    for path in drawing.in_order():
        styles[type(path), *path[1:-1]].append(path)
    return {
        "size": drawing.canvas,
        "summary": drawing.summary,
        "shapes": list(map(_shape, styles.values())),
        "text": _text_trace(drawing.labels),
        "owners": [label.owner for label in drawing.labels],
        "hotspots": [
            [
                [_rounded(point) for point in (spot.at, *spot.also)],
                "<br>".join(map(as_html, spot.lines)),
                spot.target,
                [_rounded(point) for point in spot.outline],
            ]
            for spot in drawing.hotspots
        ],
        "legend": "".join(
            f'<span class="ds-key ds-key-{swatch}">{as_html(text)}</span>'
            for swatch, text in drawing.legend
        ),
    }


def _rounded(point: complex) -> tuple[float, float]:
    return round(point.real, 1), round(point.imag, 1)


def _shape(paths: list[Line | Shape]) -> dict[str, Any]:
    style = paths[0]
    end = "Z" * isinstance(style, Shape)
    outline = "".join(
        "M" + "L".join([f"{point.real:.1f},{point.imag:.1f}" for point in path.points]) + end
        for path in paths
    )
    shape: dict[str, Any] = {"path": outline, "width": style.width}
    if any(path.owner for path in paths):
        shape["owners"] = [path.owner for path in paths]  # one for each M in the path
    if isinstance(style, Line):
        return {**shape, "line": style.color, "dashed": style.dashed}
    return {**shape, "fill": style.color, "line": style.outline}


def _text_trace(labels: list[Label]) -> dict[str, Any]:
    # Plotly sets a line a little above its middle.
    points = [_rounded(label.at + 0.1j * label.size) for label in labels]
    # Markup is slow to draw, so a label that is bold throughout gets a bold font instead.
    bold = [all(span.bold and not span.script for span in label.text) for label in labels]
    return {
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "text": [
            as_html(literal(as_plain(label.text)) if is_bold else label.text)
            for label, is_bold in zip(labels, bold, strict=True)
        ],
        "textposition": [_POSITIONS[label.anchor] for label in labels],
        "textfont": {
            "size": [label.size for label in labels],
            "color": [label.color for label in labels],
            "weight": [700 if is_bold else 400 for is_bold in bold],
        },
    }
