"""A drawing for Plotly. Colours stay as role names, for the player to fill in by theme.

Plotly's time goes by the number of traces and of SVG elements. So all paths of one style are one
layout shape, and all text is one trace.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from dualscale.figures.drawing import CloseUp, Drawing, Label, Layer, Line, Row, Shape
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
                _all_rounded((spot.at, *spot.also)),
                _hover(tuple(spot.lines)),
                spot.target,
                _all_rounded(tuple(spot.outline)),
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
                _rows(tuple(label.rows)),
            ]
            for label in close_up.labels
        ],
    }


@lru_cache(maxsize=8192)
def _html(text: Text) -> str:
    return as_html(text)


@lru_cache(maxsize=2048)
def _hover(lines: tuple[Text, ...]) -> str:
    return "<br>".join(map(_html, lines))


@lru_cache(maxsize=2048)
def _rows(rows: tuple[Row, ...]) -> tuple[tuple[str, str, float], ...]:
    return tuple((_html(text), color, size) for text, color, size in rows)


@lru_cache(maxsize=4096)
def _lettering(text: Text) -> tuple[str, int]:
    """Markup is slow to draw, so a text that is bold throughout gets a bold font instead."""
    if all(span.bold and not span.script for span in text):
        return as_html(literal(as_plain(text))), 700
    return as_html(text), 400


# Most arcs and nodes are where they were a step ago, so their coordinates are written once.
@lru_cache(maxsize=2048)
def _path_data(points: tuple[complex, ...]) -> str:
    return "M" + "L".join([f"{point.real:.1f},{point.imag:.1f}" for point in points])


@lru_cache(maxsize=2048)
def _all_rounded(points: tuple[complex, ...]) -> tuple[tuple[float, float], ...]:
    return tuple(map(_rounded, points))


@lru_cache(maxsize=8192)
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
    letterings = [_lettering(label.text) for label in labels]
    return {
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "text": [html for html, _ in letterings],
        "textposition": [_POSITIONS[label.anchor] for label in labels],
        "textfont": {
            "size": [label.size for label in labels],
            "color": [label.color for label in labels],
            "weight": [weight for _, weight in letterings],
        },
    }
