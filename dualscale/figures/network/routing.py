"""Node outlines and arc curves for given points."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dualscale.figures.drawing import Box, Canvas, Label, text_width
from dualscale.figures.network.names import (
    compact_width,
    name_key,
    name_room,
    name_size,
    node_width,
    short_names,
)
from dualscale.figures.network.untangle import Points, distance_to_segments
from dualscale.problem import Problem
from dualscale.text.rich import Text, literal

Indexes = NDArray[np.intp]
Lengths = NDArray[np.float64]
_ALL = slice(None)
_T = np.linspace(0, 1, 41)
_BENDS = (0, 14, 28, 44, 62, 84, 110, 140)
# How far each of a curve's two control points is pushed sideways. The S-shapes come last.
_SHAPES = np.array(
    [(side * bend, side * bend) for bend in _BENDS for side in (1, -1)][1:]
    + [(a, b) for a in (-90, -45, 0, 45, 90) for b in (-90, -45, 0, 45, 90) if a != b]
)
WIDEST_NODE = 150
_LEAST_RADIUS = 8  # smaller nodes could not hold two characters
_SIGHT = 60  # an arc further away than this has no bearing on a label
_FEW_ARCS = 24  # up to here, a curved arc also keeps clear of the other arcs


def corners(count: int, canvas: Canvas) -> tuple[complex, complex]:
    """The top left and bottom right of where `count` nodes may be. The rest is for captions."""
    if canvas.is_narrow:
        side, top, bottom = (48, 42, 44) if count <= 9 else (30, 32, 50)
    else:
        side, top, bottom = (62, 50, 50) if count <= 9 else (48, 38, 54)
    return complex(side, top), complex(canvas.width - side, canvas.height - bottom)


def column_margin(unit: Sequence[complex], canvas: Canvas) -> int:
    """The room to leave at each side. Two full columns have room for captions only outside."""
    is_two_columns = len(unit) > 9 and {point.real for point in unit} == {0, 1}
    return 90 if is_two_columns and not canvas.is_narrow else 0


def spread_between(
    unit: Sequence[complex], low: complex, high: complex, canvas: Canvas
) -> list[complex]:
    """Points of the unit square between two corners. On a phone, left to right is top to bottom."""
    if canvas.is_narrow:
        unit = [complex(point.imag, point.real) for point in unit]
    size = high - low
    return [low + complex(point.real * size.real, point.imag * size.imag) for point in unit]


def usual_radius(count: int, canvas: Canvas) -> int:
    """The radius of each of `count` nodes, unless two of them are too close for it."""
    small, medium, large = (18, 13, 10) if canvas.is_narrow else (22, 16, 13)
    return small if count <= 9 else medium if count <= 24 else large


class Geometry:
    """`nodes[i]` is a node's box, and `curves[a]` runs from outline to outline in 41 points.

    `names` are what the nodes hold. Without them, each name is made as short as its room demands.
    """

    def __init__(
        self,
        problem: Problem,
        points: Sequence[complex],
        canvas: Canvas,
        names: Sequence[str] | None = None,
    ) -> None:
        self.problem, self.canvas = problem, canvas
        self._centres = np.array(points, dtype=complex)
        gaps = abs(self._centres[:, None] - self._centres) + np.diag([1e9] * len(points))
        closest = float(gaps.min(initial=1e9))
        self.radius = max(_LEAST_RADIUS, min(usual_radius(len(points), canvas), closest / 2 - 2))
        self.short_names = tuple(names or short_names(problem.names, self._rooms()))
        self.names = list(map(self._name_label, range(len(points))))
        self.nodes = [
            Box(name.at, node_width(text, self.radius), 2 * self.radius)
            for name, text in zip(self.names, self.short_names, strict=True)
        ]
        self._stretch = np.array([(box.width - box.height) / 2 for box in self.nodes])

    @property
    def key(self) -> Sequence[Text]:
        """What the short names stand for."""
        return name_key(self.problem.names, self.short_names)

    def _rooms(self) -> tuple[float, ...]:
        """How wide each name may be, in ems. Once one is shortened, all are kept compact."""
        apart = self._centres[:, None] - self._centres
        gaps = np.full(apart.shape, 8.0)
        for tail, head, *_ in self.problem.arcs:
            gaps[tail, head] = gaps[head, tail] = 30  # so that the arrow between them shows
        is_beside = (abs(apart.imag) < 2 * self.radius + 4) & ~np.eye(len(apart), dtype=bool)
        spans = np.where(is_beside, abs(apart.real) - gaps, 1e9)
        edges = np.minimum(self._centres.real, self.canvas.width - self._centres.real)
        whole = np.array([node_width(name, self.radius) for name in self.problem.names])
        fits = (whole <= np.minimum(2 * edges - 6, WIDEST_NODE)) & (
            (whole[:, None] + whole) / 2 <= spans
        ).all(axis=1)
        if (fits | (whole <= 2 * self.radius)).all():
            return (math.inf,) * len(whole)
        widths = np.minimum(spans.min(axis=1), 2 * edges - 6)
        widest = compact_width(len(widths), self.canvas)
        return tuple(name_room(min(width, widest), self.radius) for width in widths.tolist())

    def _name_label(self, node: int) -> Label:
        text, size = literal(self.short_names[node], bold=True), name_size(self.radius)
        if text_width(text, self.radius * 0.85) < 1.5 * self.radius:
            size = max(size, round(self.radius * 0.85))
        return Label(complex(self._centres[node]), text, size, owner=f"node:{node}")

    @cached_property
    def outlines(self) -> list[list[complex]]:
        return [box.outline() for box in self.nodes]

    @cached_property
    def courses(self) -> list[list[complex]]:
        """Each curve as it is drawn, with no more points than it needs."""
        return list(map(_thinned, self.curves))

    def clearance(self, points: Points, nodes: Indexes | slice = _ALL) -> Lengths:
        """The distance from points to each node's outline, along a new last axis."""
        apart = points[..., None] - self._centres[nodes]
        across = np.maximum(abs(apart.real) - self._stretch[nodes], 0)
        return np.asarray(np.sqrt(across**2 + apart.imag**2) - self.radius)

    @cached_property
    def curves(self) -> list[Points]:
        bundles = defaultdict(list)
        for index, arc in enumerate(self.problem.arcs):
            bundles[min(arc[:2]), max(arc[:2])].append(index)
        curves: dict[int, Points] = {}
        is_sparse = len(self.problem.arcs) <= _FEW_ARCS
        # Short arcs come first, so that long ones pass outside them.
        for low, high in sorted(bundles, key=lambda ends: round(self._distance(*ends))):
            arcs = bundles[low, high]
            if low == high:
                found = self._loops(low, len(arcs))
            else:
                avoided = np.array(list(curves.values()) if is_sparse else []).ravel()
                found = self._bundle(low, high, len(arcs), avoided)
            for index, curve in zip(arcs, found, strict=True):
                tail, head = self.problem.arcs[index][:2]
                curves[index] = self._trimmed(curve if tail == low else curve[::-1], tail, head)
        return [curves[index] for index in range(len(curves))]

    def _distance(self, one: int, other: int) -> float:
        return float(abs(self._centres[one] - self._centres[other]))

    def _bundle(self, low: int, high: int, count: int, avoided: Points) -> list[Points]:
        """Curves between two nodes that keep clear of other nodes, of `avoided` and each other."""
        start, end = self._centres[low], self._centres[high]
        wanted = 12 if self.radius >= 16 else 5
        gaps = distance_to_segments(self._centres, start, end) - self.radius - self._stretch
        if count == 1 and np.delete(gaps, [low, high]).min(initial=1e9) >= wanted:
            return [start + (end - start) * _T]
        normal = (end - start) * 1j / (abs(end - start) or 1)
        step = 70 if self.radius >= 16 else 22
        fan = (np.arange(count) - (count - 1) / 2) * min(step, 240 / count)
        shapes = np.concatenate([np.stack([fan, fan], axis=1), _SHAPES])
        controls = start + (end - start) * np.array([1 / 3, 2 / 3]) + normal * shapes
        curves = _bezier(start, controls[:, :1], controls[:, 1:], end)
        # Only the nodes near the straight line can be in a curve's way.
        others = np.flatnonzero(gaps < 0.75 * abs(shapes).max() + wanted)
        others = others[(others != low) & (others != high)]
        near = self.clearance(curves, others).min(axis=(1, 2), initial=1e9)
        cost = 1000 * (near < 2) + 30 * np.maximum(wanted - near, 0) + abs(shapes).sum(axis=1) / 2
        cost += 2000 * self._leaves_canvas(curves) + 40 * (shapes[:, 0] != shapes[:, 1])
        beside = abs(curves[:, 10:31:5, None] - avoided).min(axis=2, initial=1e9)
        cost += 1.2 * np.maximum(26 - beside, 0).sum(axis=1)
        cost[:count] -= abs(fan) + 1
        chosen = []
        for _ in range(count):
            best = int(np.round(cost).argmin())
            chosen.append(curves[best])
            cost += 1500 * (
                abs(shapes.mean(axis=1) - shapes[best].mean()) < min(step, 240 / count) - 1
            )
        return chosen

    def _leaves_canvas(self, curves: Points) -> NDArray[np.bool_]:
        width, height = self.canvas
        outside = (abs(curves.real - width / 2) > width / 2 - 6) | (
            abs(curves.imag - height / 2) > height / 2 - 6
        )
        return np.asarray(outside.any(axis=-1))

    def _loops(self, node: int, count: int) -> list[Points]:
        """Loops that point away from the node's arcs, its neighbours and each other."""
        centre = self._centres[node]
        headings = np.exp(1j * np.pi * (np.arange(16) / 8 - 0.5))[:, None]
        busy = [
            cmath.phase(self._centres[arc.tail + arc.head - node] - centre)
            for arc in self.problem.arcs
            if (arc.tail == node) != (arc.head == node)
        ]
        loops = []
        for copy in range(count):
            reach = self.radius * (4.6 + copy // 3) + self._stretch[node]
            curves = _bezier(
                centre,
                centre + headings * reach * (1 - 0.6j),
                centre + headings * reach * (1 + 0.6j),
                centre,
            )
            near = np.delete(self.clearance(curves), node, axis=2).min(axis=(1, 2), initial=20)
            free = abs(headings - np.exp(1j * np.array(busy))).min(axis=1, initial=2)
            best = int(
                np.round(100 * free + 10 * near - 900 * self._leaves_canvas(curves)).argmax()
            )
            busy.append(cmath.phase(headings[best, 0]))
            loops.append(curves[best])
        return loops

    def _trimmed(self, curve: Points, tail: int, head: int) -> Points:
        """The part of a curve outside its two ends, as 41 points again."""
        gaps = self.clearance(curve, np.array([tail, head]))
        leaving, arriving = (
            np.maximum.accumulate(gaps[:, 0]),
            np.maximum.accumulate(gaps[::-1, 1]),
        )
        first, last = np.interp(0.01, leaving, _T), 1 - np.interp(2, arriving, _T)
        return np.asarray(np.interp(np.linspace(first, max(first + 0.01, last), 41), _T, curve))

    @cached_property
    def ink(self) -> Points:
        """Points all along the arcs, a row for each."""
        return np.array(self.curves, dtype=complex).reshape(-1, len(_T))

    def covered(self, boxes: Sequence[Box]) -> list[int]:
        """For each box, how many arcs it would cover."""
        left, top, right, bottom = np.array([box.edges() for box in boxes]).T[..., None, None]
        x, y = self.ink.real, self.ink.imag
        hit = (left < x) & (x < right) & (top < y) & (y < bottom)
        return [int(count) for count in hit.any(axis=2).sum(axis=1)]

    @cached_property
    def _segments(self) -> tuple[Points, Points, Indexes]:
        """The start, the end and the arc of every straight piece that is drawn."""
        pieces = [(*ends, arc) for arc, line in enumerate(self.courses) for ends in pairwise(line)]
        starts, ends, arcs = map(np.array, zip(*pieces, strict=True))
        return starts, ends, arcs

    @cached_property
    def _extents(self) -> tuple[Points, Points]:
        """The top left and the bottom right corner of each segment."""
        ends = np.array(self._segments[:2])
        xs, ys = ends.real, ends.imag
        return xs.min(axis=0) + 1j * ys.min(axis=0), xs.max(axis=0) + 1j * ys.max(axis=0)

    def distance_to_others(self, arc: int, points: Points) -> Lengths:
        """How far each point is from the nearest arc but this one, up to `_SIGHT`."""
        starts, ends, arcs = self._segments
        low, high, (x, y) = *self._extents, (points.real, points.imag)
        others = (arcs != arc) & (low.real < x.max() + _SIGHT) & (x.min() - _SIGHT < high.real)
        others &= (low.imag < y.max() + _SIGHT) & (y.min() - _SIGHT < high.imag)
        distances = distance_to_segments(points[:, None], starts[others], ends[others])
        return np.asarray(distances.min(axis=1, initial=_SIGHT))


def _thinned(curve: Points) -> list[complex]:
    chord = curve[-1] - curve[0]
    bulge = abs(((curve - curve[0]) * chord.conjugate()).imag).max() / (abs(chord) or 1)
    return list(map(complex, curve[:: 40 if bulge < 0.5 else 4 if bulge < 25 else 2]))


def _bezier(start: complex, first: Points, second: Points, end: complex) -> Points:
    rest = 1 - _T
    return np.asarray(
        rest**3 * start + 3 * rest**2 * _T * first + 3 * rest * _T**2 * second + _T**3 * end
    )
