"""The curve that each arc takes between nodes that have their places."""

import cmath
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dualscale.figures.drawing import Box, Canvas
from dualscale.figures.network.untangle import Points, distance_to_segments
from dualscale.problem import Arc

Indexes = NDArray[np.intp]
Lengths = NDArray[np.float64]
Ends = tuple[int, int]  # two nodes, the lower number first
CURVE_POINTS = 41
EVERY_NODE = slice(None)
_T = np.linspace(0, 1, CURVE_POINTS)
_BENDS = (0, 14, 28, 44, 62, 84, 110, 140)
# How far each of a curve's two control points is pushed sideways. The S-shapes come last.
_SHAPES = np.array(
    [(side * bend, side * bend) for bend in _BENDS for side in (1, -1)][1:]
    + [(a, b) for a in (-90, -45, 0, 45, 90) for b in (-90, -45, 0, 45, 90) if a != b]
)
_FEW_ARCS = 24  # up to here, a curved arc also keeps clear of the other arcs


class Choice(NamedTuple):
    """The curves that could join two nodes, with the cost of each and how far it bends."""

    curves: Points
    costs: Lengths
    bends: Lengths


class Router:
    """Finds curves that keep clear of the nodes, which are circles or pills of one radius."""

    def __init__(self, nodes: Sequence[Box], radius: float, canvas: Canvas) -> None:
        self.radius, self.canvas = radius, canvas
        self._centres = np.array([box.centre for box in nodes], dtype=complex)
        self._stretch = np.array([(box.width - box.height) / 2 for box in nodes])
        self._wanted = 12 if radius >= 16 else 5  # from a curve to a node that it passes

    def clearance(self, points: Points, nodes: Indexes | slice = EVERY_NODE) -> Lengths:
        """The distance from points to each node's outline, along a new last axis."""
        return self._gaps(points[..., None], nodes)

    def _gaps(self, points: Points, nodes: Indexes | slice) -> Lengths:
        """The distance from each point to its own node's outline, with broadcasting."""
        centres = self._centres[nodes]
        across = np.maximum(abs(points.real - centres.real) - self._stretch[nodes], 0)
        return np.asarray(np.sqrt(across**2 + (points.imag - centres.imag) ** 2) - self.radius)

    def curves(self, arcs: Sequence[Arc]) -> Points:
        """A row for each arc, from its tail's outline to its head's."""
        bundles: dict[Ends, list[int]] = defaultdict(list)
        for index, (tail, head, *_) in enumerate(arcs):
            bundles[min(tail, head), max(tail, head)].append(index)
        ends = np.array([arc[:2] for arc in arcs], dtype=int).reshape(-1, 2)
        starts, stops = self._centres[ends].T[..., None]
        curves = starts + (stops - starts) * _T
        choices, centres = self._choices(bundles), self._centres.tolist()
        routed: list[int] = []
        # Short arcs come first, so that long ones pass outside them.
        for low, high in sorted(
            bundles, key=lambda at: round(abs(centres[at[0]] - centres[at[1]]))
        ):
            bundle, found = bundles[low, high], []
            if low == high:
                found = self._loops(low, len(bundle), arcs)
            elif choice := choices.get((low, high)):
                if routed and len(arcs) <= _FEW_ARCS:
                    choice = _avoiding(choice, self._trimmed(curves[routed], ends[routed]))
                found = self._cheapest(choice, len(bundle))
            for index, curve in zip(bundle, found, strict=False):
                curves[index] = curve if arcs[index].tail == low else curve[::-1]
            routed += bundle
        return self._trimmed(curves, ends)

    def _choices(self, bundles: dict[Ends, list[int]]) -> dict[Ends, Choice]:
        """A choice for each pair of nodes that one straight line will not do for."""
        pairs = [(low, high) for low, high in bundles if low != high]
        ends = np.array(pairs, dtype=int).reshape(-1, 2)
        starts, stops = self._centres[ends].T[..., None]
        gaps = distance_to_segments(self._centres, starts, stops) - self.radius - self._stretch
        np.put_along_axis(gaps, ends, 1e9, axis=1)
        by_count = defaultdict(list)
        for pair, gap in zip(pairs, gaps.min(axis=1, initial=1e9).tolist(), strict=True):
            if len(bundles[pair]) > 1 or gap < self._wanted:
                by_count[len(bundles[pair])].append(pair)
        return {
            pair: choice
            for count, alike in by_count.items()
            for pair, choice in zip(alike, self._priced(np.array(alike), count), strict=True)
        }

    def _spacing(self, count: int) -> float:
        """How far apart `count` arcs between the same two nodes bend."""
        return min(70 if self.radius >= 16 else 22, 240 / count)

    def _priced(self, ends: Indexes, count: int) -> list[Choice]:
        """The choices of pairs of nodes that `count` arcs join. An even fan is the cheapest."""
        fan = (np.arange(count) - (count - 1) / 2) * self._spacing(count)
        shapes = np.concatenate([np.stack([fan, fan], axis=1), _SHAPES])
        sways = _bezier(0, shapes[:, :1], shapes[:, 1:], 0).real
        starts, stops = self._centres[ends].T[..., None]
        headings = np.exp(1j * np.angle(stops - starts))
        lines = starts + (stops - starts) * _T
        curves = lines[:, None] + 1j * headings[..., None] * sways

        # A point sways square to its line, so only the nodes level with it can be in its way.
        seen = (self._centres - starts) / headings
        reach = self.radius + self._stretch + self._wanted
        along = abs(lines - starts)[..., None]
        is_level = abs(seen.real[:, None] - along) < reach
        is_level &= (abs(seen.imag) - reach)[:, None] < abs(sways).max(axis=0)[:, None]
        np.put_along_axis(is_level, ends[:, None], False, axis=2)
        pairs, points, nodes = np.nonzero(is_level)
        gaps = self._gaps(curves[pairs, :, points], nodes[:, None])
        near = least_by_row(pairs, gaps, len(ends), self._wanted)

        costs = 1000 * (near < 2) + 30 * (self._wanted - near) + abs(shapes).sum(axis=1) / 2
        costs += 2000 * self._leaves_canvas(curves) + 40 * (shapes[:, 0] != shapes[:, 1])
        costs[:, :count] -= abs(fan) + 1
        bends = shapes.mean(axis=1)
        return [Choice(*pair, bends) for pair in zip(curves, costs, strict=True)]

    def _cheapest(self, choice: Choice, count: int) -> list[Points]:
        """The `count` cheapest curves that keep clear of each other."""
        curves, costs, bends = choice
        chosen = [costs.round().argmin()]
        while len(chosen) < count:
            costs = costs + 1500 * (abs(bends - bends[chosen[-1]]) < self._spacing(count) - 1)
            chosen.append(costs.round().argmin())
        return [curves[at] for at in chosen]

    def _leaves_canvas(self, curves: Points) -> NDArray[np.bool_]:
        width, height = self.canvas
        outside = (abs(curves.real - width / 2) > width / 2 - 6) | (
            abs(curves.imag - height / 2) > height / 2 - 6
        )
        return np.asarray(outside.any(axis=-1))

    def _loops(self, node: int, count: int, arcs: Sequence[Arc]) -> list[Points]:
        """Loops that point away from the node's arcs, its neighbours and each other."""
        centre = self._centres[node]
        headings = np.exp(1j * np.pi * (np.arange(16) / 8 - 0.5))[:, None]
        busy = [
            cmath.phase(self._centres[arc.tail + arc.head - node] - centre)
            for arc in arcs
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

    def _trimmed(self, curves: Points, ends: Indexes) -> Points:
        """The part of each curve outside its two ends, in as many points as before."""
        first = _first_reaching(self._gaps(curves, ends[:, :1]), 0.01)
        last = 1 - _first_reaching(self._gaps(curves[:, ::-1], ends[:, 1:]), 2)
        return _points_at(curves, first + np.maximum(last - first, 0.01) * _T)


def _avoiding(choice: Choice, others: Points) -> Choice:
    """The choice, with the curves dearer whose middles run close to other arcs."""
    beside = abs(choice.curves[:, 10:31:5, None] - others.ravel()).min(axis=2)
    return choice._replace(costs=choice.costs + 1.2 * np.maximum(26 - beside, 0).sum(axis=1))


def least_by_row(rows: Indexes, values: Lengths, count: int, most: float) -> Lengths:
    """For each of `count` rows the least of its values, up to `most`. `rows` is in order."""
    least = np.full((count, *values.shape[1:]), float(most))
    starts = np.flatnonzero(np.diff(rows, prepend=-1))
    least[rows[starts]] = np.minimum(np.minimum.reduceat(values, starts), most)
    return least


def _first_reaching(gaps: Lengths, level: float) -> Lengths:
    """A column that says how far along each row, from 0 to 1, the gaps first reach a level."""
    gaps = np.maximum.accumulate(gaps, axis=1)
    after = (gaps <= level).sum(axis=1, keepdims=True).clip(1, CURVE_POINTS - 1)
    low, high = (np.take_along_axis(gaps, at, axis=1) for at in (after - 1, after))
    share = ((level - low) / np.maximum(high - low, 1e-9)).clip(0, 1)
    return np.asarray((after - 1 + share) / (CURVE_POINTS - 1))


def _points_at(curves: Points, shares: Lengths) -> Points:
    """For each row of points, those at its row of shares, from 0 at its start to 1 at its end."""
    places = shares.clip(0, 1) * (CURVE_POINTS - 1)
    before = np.minimum(places.astype(int), CURVE_POINTS - 2)
    low, high = (np.take_along_axis(curves, at, axis=1) for at in (before, before + 1))
    return np.asarray(low + (high - low) * (places - before))


def _bezier(start: complex, first: Points, second: Points, end: complex) -> Points:
    rest = 1 - _T
    return np.asarray(
        rest**3 * start + 3 * rest**2 * _T * first + 3 * rest * _T**2 * second + _T**3 * end
    )
