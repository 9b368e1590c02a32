"""Node outlines and arc curves for given points, and the places where their labels may go."""

import cmath
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from dualscale.figures.drawing import SMALL, Box, Canvas, Label, text_width
from dualscale.figures.network.untangle import Points, distance_to_segments
from dualscale.problem import Problem
from dualscale.text.rich import literal

_T = np.linspace(0, 1, 41)
_BENDS = (0, 14, 28, 44, 62, 84, 110, 140)
# How far each of a curve's two control points is pushed sideways. The S-shapes come last.
_SHAPES = np.array(
    [(side * bend, side * bend) for bend in _BENDS for side in (1, -1)][1:]
    + [(a, b) for a in (-90, -45, 0, 45, 90) for b in (-90, -45, 0, 45, 90) if a != b]
)


def spread_over(unit: Sequence[complex], canvas: Canvas) -> list[complex]:
    """Points of the unit square on a canvas. On a phone's, left to right is top to bottom."""
    if canvas.is_narrow:
        unit = [complex(point.imag, point.real) for point in unit]
    left, top = (62, 50) if len(unit) <= 24 and not canvas.is_narrow else (48, 34)
    width, height = canvas.width - 2 * left, canvas.height - 2 * top
    return [complex(left + point.real * width, top + point.imag * height) for point in unit]


class Geometry:
    """`nodes[i]` is a node's outline and `curves[a]` runs from outline to outline."""

    def __init__(self, problem: Problem, points: Sequence[complex], canvas: Canvas) -> None:
        self.problem, self.canvas = problem, canvas
        self._centres = np.array(points, dtype=complex)
        gaps = abs(self._centres[:, None] - self._centres) + np.diag([1e9] * len(points))
        usual = 22 if len(points) <= 9 else 18 if len(points) <= 24 else 14
        self.radius = max(3.0, min(usual, float(gaps.min(initial=1e9)) / 2 - 2))
        self.names = [self._name_inside(node) for node in range(len(points))]
        self.nodes = [
            Box(
                point,
                max(2 * self.radius, text_width(name.text, name.size) + 8 if name else 0),
                2 * self.radius,
            )
            for point, name in zip(points, self.names, strict=True)
        ]
        self._stretch = np.array([(box.width - box.height) / 2 for box in self.nodes])
        self.curves = self._routed()

    def _name_inside(self, node: int) -> Label | None:
        """The name as it fits in the node, made as wide as its neighbours allow."""
        centre, text = complex(self._centres[node]), literal(self.problem.names[node], bold=True)
        apart = np.delete(self._centres, node) - centre
        beside = abs(apart.real[abs(apart.imag) < 2 * self.radius + 4])
        edge = min(centre.real, self.canvas.width - centre.real)
        widest = max(2 * self.radius, min(120, 2 * edge - 6, float(beside.min(initial=1e9)) - 26))
        if text_width(text, self.radius * 0.85) < 1.5 * self.radius:
            size = max(SMALL, round(self.radius * 0.85))
        else:
            size = SMALL + (self.radius >= 18)
        fits = self.radius >= 10 and text_width(text, size) + 8 <= widest
        return Label(centre, text, size) if fits else None

    def clearance(self, points: Points) -> "np.ndarray[tuple[int, ...], np.dtype[np.float64]]":
        """The distance from points to each node's outline, along a new last axis."""
        apart = points[..., None] - self._centres
        return np.asarray(
            np.hypot(np.maximum(abs(apart.real) - self._stretch, 0), apart.imag) - self.radius
        )

    def _routed(self) -> list[Points]:
        bundles = defaultdict(list)
        for index, arc in enumerate(self.problem.arcs):
            bundles[min(arc[:2]), max(arc[:2])].append(index)
        curves = {}
        for (low, high), arcs in bundles.items():
            found = (
                self._loops(low, len(arcs)) if low == high else self._bundle(low, high, len(arcs))
            )
            for index, curve in zip(arcs, found, strict=True):
                tail, head = self.problem.arcs[index][:2]
                curves[index] = self._trimmed(curve if tail == low else curve[::-1], tail, head)
        return [curves[index] for index in range(len(curves))]

    def _bundle(self, low: int, high: int, count: int) -> list[Points]:
        """Curves between two nodes that keep clear of all others, and of each other."""
        start, end = self._centres[low], self._centres[high]
        wanted = 12 if self.radius >= 18 else 5
        gaps = distance_to_segments(self._centres, start, end) - self.radius - self._stretch
        if count == 1 and np.delete(gaps, [low, high]).min(initial=1e9) >= wanted:
            return [start + (end - start) * _T]
        normal = (end - start) * 1j / (abs(end - start) or 1)
        step = 70 if self.radius >= 18 else 22
        fan = (np.arange(count) - (count - 1) / 2) * min(step, 240 / count)
        shapes = np.concatenate([np.stack([fan, fan], axis=1), _SHAPES])
        controls = start + (end - start) * np.array([1 / 3, 2 / 3]) + normal * shapes
        curves = _bezier(start, controls[:, :1], controls[:, 1:], end)
        near = np.delete(self.clearance(curves), [low, high], axis=2).min(axis=(1, 2), initial=1e9)
        cost = 1000 * (near < 2) + 30 * np.maximum(wanted - near, 0) + abs(shapes).sum(axis=1) / 2
        cost += 2000 * self._leaves_canvas(curves) + 40 * (shapes[:, 0] != shapes[:, 1])
        cost[:count] -= abs(fan) + 1
        chosen = []
        for _ in range(count):
            best = int(np.round(cost).argmin())
            chosen.append(curves[best])
            cost += 1500 * (
                abs(shapes.mean(axis=1) - shapes[best].mean()) < min(step, 240 / count) - 1
            )
        return chosen

    def _leaves_canvas(self, curves: Points) -> "np.ndarray[tuple[int, ...], np.dtype[np.bool_]]":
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
        gaps = self.clearance(curve)
        leaving, arriving = (
            np.maximum.accumulate(gaps[:, tail]),
            np.maximum.accumulate(gaps[::-1, head]),
        )
        first, last = np.interp(0.01, leaving, _T), 1 - np.interp(2, arriving, _T)
        return np.asarray(np.interp(np.linspace(first, max(first + 0.01, last), 41), _T, curve))

    @cached_property
    def ink(self) -> Points:
        """Points all along the arcs, a row for each."""
        return np.array(self.curves, dtype=complex).reshape(-1, len(_T))

    def covered(self, boxes: Sequence[Box], besides: int | None = None) -> list[int]:
        """For each box, how many arcs it would cover."""
        centres = np.array([box.centre for box in boxes])[:, None, None]
        apart = self.ink - centres
        hit = (abs(apart.real) < boxes[0].width / 2) & (abs(apart.imag) < boxes[0].height / 2)
        if besides is not None:
            hit[:, besides] = False
        return [int(count) for count in hit.any(axis=2).sum(axis=1)]


def _bezier(start: complex, first: Points, second: Points, end: complex) -> Points:
    rest = 1 - _T
    return np.asarray(
        rest**3 * start + 3 * rest**2 * _T * first + 3 * rest * _T**2 * second + _T**3 * end
    )
