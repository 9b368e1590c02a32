"""One drawing whose labels and strokes follow several styles in turn, and stay in their places."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, zip_longest
from typing import NamedTuple

from dualscale.figures.animation import Cue, Mark
from dualscale.figures.drawing import Drawing, Label, Layer, Line, Shape, text_width
from dualscale.figures.network.labels import Row
from dualscale.figures.network.styles import Stroke, Style
from dualscale.text.rich import Text

_BLANK = Row(())
_BOX_MARGIN = 6


class Period(NamedTuple):
    """A style, and the seconds in which it holds."""

    style: Style
    since: float
    until: float


def bounds_of(points: Sequence[complex]) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)


def courses_of(drawing: Drawing) -> dict[int, Sequence[complex]]:
    """Each arc's course, from its tail to its head."""
    arcs = (spot for spot in drawing.hotspots if spot.target.startswith("arc:"))
    return {int(spot.target.removeprefix("arc:")): spot.outline for spot in arcs}


def restyled(drawing: Drawing, drawn: Style, periods: Sequence[Period]) -> list[Cue]:
    """Every mark of a drawing that was made in the style `drawn`, as each period would have it."""

    @cache
    def rows(style: Style, owner: str) -> list[Row]:
        kind, _, index = owner.partition(":")
        return style.tag(int(index))[0] if kind == "arc" else style.caption(int(index))

    def version(mark: Mark, style: Style) -> Mark:
        if isinstance(mark, Label):
            return _reworded(mark, rows(drawn, mark.owner), rows(style, mark.owner))
        arc = int(mark.owner.removeprefix("arc:"))
        return _restroked(mark, drawn.stroke(arc), style.stroke(arc))

    def cues_of(mark: Mark) -> Iterator[Cue]:
        if not periods or not _may_change(mark):
            yield Cue(mark)
            return
        for shown, alike in groupby(periods, key=lambda period: version(mark, period.style)):
            run = list(alike)
            yield Cue(shown, run[0].since, math.inf if run[-1] is periods[-1] else run[-1].until)

    labels = [cue for label in drawing.labels for cue in cues_of(label)]
    widths: dict[str, float] = {}
    for cue in labels:
        if isinstance(label := cue.mark, Label):
            width = text_width(label.text, label.size) + _BOX_MARGIN
            widths[label.owner] = max(width, widths.get(label.owner, 0))
    paths = (_widened(path, widths.get(path.owner, 0)) for path in drawing.in_order())
    return [*(cue for path in paths for cue in cues_of(path)), *labels]


def _may_change(mark: Mark) -> bool:
    if isinstance(mark, Label):
        return bool(mark.owner)
    return mark.owner.startswith("arc:") and mark.layer in (Layer.BACK, Layer.FRONT, Layer.MARKS)


def _reworded(label: Label, drawn: Sequence[Row], wanted: Sequence[Row]) -> Label:
    """Each drawn row that the label holds gives way to the wanted row in the same position."""
    text, color = label.text, label.color
    for old, new in zip_longest(drawn, wanted[: len(drawn)], fillvalue=_BLANK):
        if old != new and (at := _position(old.text, text)) is not None:
            text = (*text[:at], *new.text, *text[at + len(old.text) :])
            color = color if at else new.color
    return (
        label
        if (text, color) == (label.text, label.color)
        else label._replace(text=text, color=color)
    )


def _position(part: Text, text: Text) -> int | None:
    return next((at for at in range(len(text)) if text[at : at + len(part)] == part), None)


def _restroked(path: Line | Shape, drawn: Stroke, wanted: Stroke) -> Line | Shape:
    if drawn == wanted or path.color == "accent":  # that is the arrowhead of a backward step
        return path
    if isinstance(path, Shape):
        return path._replace(color=wanted.color)
    width = round(max(1, path.width + wanted.width - drawn.width), 1)
    return path._replace(color=wanted.color, width=width, dashed=wanted.dashed)


def _widened(path: Line | Shape, width: float) -> Line | Shape:
    """A label's box, grown if it must hold a longer text. Any other path is left as it is."""
    if path.layer != Layer.BOXES or not path.owner:
        return path
    left, _, right, _ = bounds_of(path.points)
    extra, middle = (width - (right - left)) / 2, (left + right) / 2
    if extra <= 0:
        return path
    return path._replace(
        points=[point + math.copysign(extra, point.real - middle) for point in path.points]
    )
