"""A drawing for Plotly. Colours stay as role names, for the player to fill in by theme.

Plotly's time goes by the number of traces and of SVG elements. So all paths of one style are one
layout shape, and all text is one trace.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from dualscale.figures.drawing import CloseUp, Drawing, Label, Layer, Line, Shape
from dualscale.text.rich import Text, as_html, as_plain, literal

_POSITIONS = {"start": "middle right", "middle": "middle center", "end": "middle left"}


def figure(drawing: Drawing) -> dict[str, Any]:
    """The JSON that `Plot` draws in the browser."""
    styles: dict[tuple[Any, ...], list[Line | Shape]] = defaultdict(list)
    for path in drawing.in_order():
        styles[type(path), *path[1:-1]].append(path)  # all but its points and its owner
    return {
        "size": drawing.canvas,
        "summary": drawing.summary,
        "shapes": list(map(_shape, styles.values())),
        "text": _text_trace(drawing.labels),
        "owners": [label.owner for label in drawing.labels],
        "hotspots": [
            [
                [_rounded(spot.at), *_all_rounded(tuple(spot.also))],
                "<br>".join(map(_html, spot.lines)),
                spot.target,
                list(_all_rounded(tuple(spot.outline))),
            ]
            for spot in drawing.hotspots
        ],
        "legend": "".join(
            f'<span class="ds-key ds-key-{swatch}">{as_html(text)}</span>'
            for swatch, text in drawing.legend
        ),
        "key": list(map(_html, drawing.key)),
        "closeUp": drawing.close_up and _close_up(drawing.close_up, styles.values()),
    }


def _close_up(close_up: CloseUp, shapes: Iterable[list[Line | Shape]]) -> dict[str, Any]:
    return {
        "leastZoom": close_up.least_zoom,
        "keptLabels": close_up.kept,
        "keptShapes": sum(paths[0].layer < Layer.BOXES for paths in shapes),
        "button": _rounded(close_up.button),
        "focus": _rounded(close_up.focus),
        "labels": [
            [
                label.least_zoom,
                _rounded(label.anchor),
                _rounded(label.shift),
                (round(label.width), round(label.height)),
                label.frame,
                [(_html(text), color, size) for text, color, size in label.rows],
            ]
            for label in close_up.labels
        ],
    }


@lru_cache(maxsize=8192)
def _html(text: Text) -> str:
    return as_html(text)


# Most arcs and nodes are where they were a step ago, so their coordinates are written once.
@lru_cache(maxsize=2048)
def _path_data(points: tuple[complex, ...]) -> str:
    return "M" + "L".join([f"{point.real:.1f},{point.imag:.1f}" for point in points])


@lru_cache(maxsize=2048)
def _all_rounded(points: tuple[complex, ...]) -> tuple[tuple[float, float], ...]:
    return tuple(map(_rounded, points))


def _rounded(point: complex) -> tuple[float, float]:
    return round(point.real, 1), round(point.imag, 1)


def _shape(paths: list[Line | Shape]) -> dict[str, Any]:
    style = paths[0]
    end = "Z" if isinstance(style, Shape) else ""
    outline = "".join([_path_data(tuple(path.points)) + end for path in paths])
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
            _html(literal(as_plain(label.text)) if is_bold else label.text)
            for label, is_bold in zip(labels, bold, strict=True)
        ],
        "textposition": [_POSITIONS[label.anchor] for label in labels],
        "textfont": {
            "size": [label.size for label in labels],
            "color": [label.color for label in labels],
            "weight": [700 if is_bold else 400 for is_bold in bold],
        },
    }
