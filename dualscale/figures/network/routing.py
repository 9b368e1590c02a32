"""Where nodes and arcs lie on a canvas, and how near anything else comes to them."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from dualscale.figures.drawing import Box, Canvas, Label, text_width
from dualscale.figures.network.curves import (
    CURVE_POINTS,
    EVERY_NODE,
    Indexes,
    Lengths,
    Router,
    least_by_row,
)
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

WIDEST_NODE = 150
_LEAST_RADIUS = 8  # smaller nodes could not hold two characters
_SIGHT = 60  # an arc further away than this has no bearing on a label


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
        self._router = Router(self.nodes, self.radius, canvas)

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
    def outlines(self) -> list[tuple[complex, ...]]:
        return [tuple(box.outline()) for box in self.nodes]

    def clearance(self, points: Points, nodes: Indexes | slice = EVERY_NODE) -> Lengths:
        """The distance from points to each node's outline, along a new last axis."""
        return self._router.clearance(points, nodes)

    @cached_property
    def ink(self) -> Points:
        """Points all along the arcs, a row for each."""
        return self._router.curves(self.problem.arcs)

    @cached_property
    def curves(self) -> list[Points]:
        return list(self.ink)

    @cached_property
    def _strides(self) -> Indexes:
        """Every how many points each curve needs one, to look as it should."""
        chords = self.ink[:, -1:] - self.ink[:, :1]
        bulges = abs(((self.ink - self.ink[:, :1]) * np.exp(-1j * np.angle(chords))).imag)
        bulge = bulges.max(axis=1)
        return np.select([bulge < 0.5, bulge < 25], [CURVE_POINTS - 1, 4], 2)

    @cached_property
    def courses(self) -> list[tuple[complex, ...]]:
        """Each curve as it is drawn, with no more points than it needs."""
        pairs = zip(self.ink, self._strides.tolist(), strict=True)
        return [tuple(curve[::stride].tolist()) for curve, stride in pairs]

    @cached_property
    def waypoints(self) -> list[tuple[complex, ...]]:
        """A few points of each curve, away from its ends."""
        return list(map(tuple, self.ink[:, 6:35:4].tolist()))

    def on_courses(self, indexes: Indexes) -> Points:
        """A row for each arc: where it is drawn, at these indexes into its curve but the last."""
        strides = self._strides[:, None]
        before = indexes // strides * strides
        low, high = (np.take_along_axis(self.ink, at, axis=1) for at in (before, before + strides))
        return np.asarray(low + (high - low) / strides * (indexes - before))

    @cached_property
    def _ink_extents(self) -> Lengths:
        return _extents(self.ink)

    def covered(self, boxes: Sequence[Box]) -> list[int]:
        """For each box, how many arcs it would cover."""
        edges = np.array([box.edges() for box in boxes]).T
        near, arcs = overlapping(edges, self._ink_extents)
        left, top, right, bottom = edges[:, near, None]
        x, y = self.ink.real[arcs], self.ink.imag[arcs]
        hit = (left < x) & (x < right) & (top < y) & (y < bottom)
        return list(np.bincount(near[hit.any(axis=1)], minlength=len(boxes)).tolist())

    @cached_property
    def _segments(self) -> tuple[Points, Points, Indexes]:
        """The start, the end and the arc of every straight piece that is drawn."""
        arcs, starts = np.nonzero(np.arange(CURVE_POINTS - 1) % self._strides[:, None] == 0)
        return self.ink[arcs, starts], self.ink[arcs, starts + self._strides[arcs]], arcs

    @cached_property
    def _segment_extents(self) -> Lengths:
        return _extents(np.stack(self._segments[:2], axis=1))

    def distance_to_others(
        self, arc: int | Indexes, points: Points, sight: float | Lengths = _SIGHT
    ) -> Lengths:
        """How far each point is from the nearest arc but its own, if that is within `sight`.

        `arc` and `sight` are given for all points or for each.
        """
        starts, ends, arcs = self._segments
        x, y, own = points.real, points.imag, np.broadcast_to(arc, points.shape)
        around = np.array([x - sight, y - sight, x + sight, y + sight])
        near, segments = overlapping(around, self._segment_extents)
        is_other = own[near] != arcs[segments]
        near, segments = near[is_other], segments[is_other]
        distances = distance_to_segments(points[near], starts[segments], ends[segments])
        return least_by_row(near, distances, len(points), _SIGHT)


def _extents(rows: Points) -> Lengths:
    """The left, top, right and bottom edges around each row of points."""
    x, y = rows.real, rows.imag
    return np.array([x.min(axis=1), y.min(axis=1), x.max(axis=1), y.max(axis=1)])


def overlapping(edges: Lengths, others: Lengths) -> tuple[Indexes, Indexes]:
    """The pairs of a box and another box that overlap or touch, in the order of the first."""
    # Rounding loses no pair, and short numbers are compared in half the time.
    left, top, right, bottom = edges.astype(np.float32)[..., None]
    x0, y0, x1, y1 = others.astype(np.float32)
    overlaps = (left <= x1) & (x0 <= right) & (top <= y1) & (y0 <= bottom)
    return np.divmod(np.flatnonzero(overlaps), max(len(x0), 1))
