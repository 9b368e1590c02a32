"""Where labels may go. It is worked out once for a geometry, so that labels stay put."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from dualscale.figures.drawing import SMALL, Box, Space, text_width
from dualscale.figures.network.routing import Geometry, Lengths
from dualscale.figures.network.untangle import Points
from dualscale.text.numbers import ON_LABEL, signed
from dualscale.text.rich import literal

ABOVE, BELOW = -1j, 1j
_SIDES = (ABOVE, BELOW, 1, -1, 0.65 - 1j, -0.65 - 1j, 0.65 + 1j, -0.65 + 1j)
# Indexes into a curve, from its middle outward.
_ALONG = np.array([20, 18, 22, 16, 24, 14, 26, 12, 28, 10, 30, 8, 32, 6, 34])
_ASIDE = np.array([10, -10, 18, -18, 28, -28])  # how far a label may stand off its arc
_LEAST_CLEARANCE = 8  # from a label's centre to another arc, or from a caption to another node
_LEAST_LEGIBLE = 10  # text size
_MOST_LABELLED = 30  # with more arcs, there is no try at labelling them all
NOTE_SIZE = 214, 16  # of the note that labels are left out, with its button


class Spot(NamedTuple):
    """A centre for an arc's label, and the way from the arc to it."""

    centre: complex
    offset: complex = 0j

    def touches_arc(self, width: float, height: float) -> bool:
        """Whether a label of this size reaches its arc from here."""
        x, y = abs(self.offset.real), abs(self.offset.imag)
        return x * x + y * y <= x * (width / 2 + 2) + y * (height / 2 + 2)


class Plan:
    """The places for each label, best first. No label goes in a box that is `reserved`."""

    def __init__(self, geometry: Geometry, reserved: Sequence[Box] = ()) -> None:
        self.geometry, self.reserved = geometry, reserved
        self._sides: dict[int, list[complex]] = {}
        self._spots: dict[int, list[Spot]] = {}
        self._clearances: dict[int, Lengths] = {}
        self.places_beside = lru_cache(maxsize=1024)(self._places_beside)
        self.places_on = lru_cache(maxsize=1024)(self._places_on)
        self.covers_arc = lru_cache(maxsize=1024)(self._covers_arc)

    def beside(self, node: int, side: complex, width: float, height: float) -> Box:
        """A box of this size next to a node, moved in from the canvas's left and right edges."""
        box = self.geometry.nodes[node]
        x, y = (box.width + width) / 2 + 2.5, (box.height + height) / 2 + 2.1
        shift = complex(side.real * x, side.imag * y)
        centre = box.centre + shift
        inside = min(max(centre.real, width / 2 + 1), self.geometry.canvas.width - width / 2 - 1)
        return Box(complex(inside, centre.imag), width, height)

    def _places_beside(self, node: int, width: float, height: float) -> list[Box]:
        """The boxes of this size next to a node that could not be taken for another node's."""
        nodes, boxes = self.geometry.nodes, []
        rivals = [nodes[other].edges(_LEAST_CLEARANCE) for other in self._neighbours[node]]
        for side in self.sides(node):
            box = self.beside(node, side, width, height)
            left, top, right, bottom = box.edges()
            is_askew = side.real and side.imag and width > 4 * self.geometry.radius + 20
            if not is_askew and not any(
                left < edge[2] and edge[0] < right and top < edge[3] and edge[1] < bottom
                for edge in rivals
            ):
                boxes.append(box)
        return boxes

    @cached_property
    def _neighbours(self) -> list[list[int]]:
        """For each node, the others that its caption might come near."""
        centres = np.array([box.centre for box in self.geometry.nodes])
        apart = centres[:, None] - centres
        is_near = (
            (abs(apart.real) < 280) & (abs(apart.imag) < 100) & ~np.eye(len(apart), dtype=bool)
        )
        return [np.flatnonzero(row).tolist() for row in is_near]

    def _covers_arc(self, box: Box) -> bool:
        return self.geometry.covered([box.grown(-2)])[0] > 0

    def sides(self, node: int) -> list[complex]:
        """A node's sides. Those that are clear of arcs, and far from other nodes, come first."""
        if node not in self._sides:
            size = (96, 18) if self.geometry.radius >= 16 else (48, 16)
            boxes = [self.beside(node, side, *size) for side in _SIDES]
            gaps = self.geometry.clearance(np.array([box.centre for box in boxes]))
            gaps[:, node] = 1e9
            penalty = self.geometry.covered(boxes) + 3 * (gaps.min(axis=1) < 22)
            self._sides[node] = [_SIDES[at] for at in np.argsort(penalty, kind="stable")]
        return self._sides[node]

    def on_arc(self, arc: int) -> list[complex]:
        """Points of the arc as it is drawn, from its middle outward."""
        return [complex(point) for point in self._points[arc]]

    @cached_property
    def _points(self) -> list[Points]:
        return [
            np.interp(_ALONG, np.arange(0, 41, 40 / (len(course) - 1)), course)
            for course in self.geometry.courses
        ]

    def _clearance(self, arc: int) -> Lengths:
        if arc not in self._clearances:
            points = self._points[arc]
            self._clearances[arc] = self.geometry.distance_to_others(arc, points)
        return self._clearances[arc]

    def spots(self, arc: int) -> list[Spot]:
        """Places for an arc's label. Each is clearly nearer to this arc than to any other."""
        if arc not in self._spots:
            points, clearance = self._points[arc], self._clearance(arc)
            penalty = np.arange(len(points)) + 0.6 * np.maximum(34 - clearance, 0)
            order = np.argsort(np.round(penalty, 3), kind="stable")
            curve = self.geometry.curves[arc]
            along = curve[_ALONG + 1] - curve[_ALONG - 1]
            normals = 1j * along / np.maximum(abs(along), 1e-9)
            best = order[:5]
            offsets = normals[best] * _ASIDE[:, None]
            aside, offsets = (points[best] + offsets).ravel(), offsets.ravel()
            needed = 1.5 * abs(offsets) + _LEAST_CLEARANCE
            is_clear = self.geometry.distance_to_others(arc, aside) > needed
            self._spots[arc] = [
                *map(Spot, points[order][clearance[order] > _LEAST_CLEARANCE].tolist()),
                *map(Spot, aside[is_clear].tolist(), offsets[is_clear].tolist()),
            ]
        return self._spots[arc]

    def _places_on(self, arc: int, width: float, height: float, is_small: bool) -> list[Box]:
        """The boxes of this size that reach an arc, and hide neither its arrowhead nor a node."""
        course, spots = self.geometry.courses[arc], self.spots(arc)
        if is_small:  # it fits on its arc
            spots = sorted(spots, key=lambda spot: spot.offset != 0)
        ends = [self.geometry.nodes[end] for end in self.geometry.problem.arcs[arc][:2]]
        space = Space(self.geometry.canvas, [*ends, Box(course[-1], 10, 10)])
        boxes = (
            Box(spot.centre, width, height) for spot in spots if spot.touches_arc(width, height)
        )
        return list(filter(space.is_free, boxes))

    @cached_property
    def supply_slots(self) -> dict[int, Box]:
        """A place kept for each supply and demand. Its text shrinks until there is room for it."""
        geometry, slots = self.geometry, {}
        space = Space(geometry.canvas, [*geometry.nodes, *self.reserved, self.note_box])
        for node, (_, supply, _) in enumerate(geometry.problem.nodes):
            if not supply:
                continue
            ems = text_width(literal(signed(supply, ON_LABEL), bold=True), 1)
            boxes = (
                box
                for size in range(SMALL, 3, -1)
                for box in self._supply_places(node, ems * size, size)
            )
            # Nodes that were put on top of each other leave no room at any size.
            last_resort = self.beside(node, ABOVE, ems * SMALL, SMALL + 3)
            slots[node] = next(filter(space.claim, boxes), last_resort)
        return slots

    def _supply_places(self, node: int, width: float, size: int) -> list[Box]:
        """Rather than become too small to read, a supply may come close to another node."""
        if size > _LEAST_LEGIBLE:
            return self.places_beside(node, width, size + 3)
        return [self.beside(node, side, width, size + 3) for side in self.sides(node)]

    @cached_property
    def note_box(self) -> Box:
        """A place on the bottom or top edge for the note that labels are left out."""
        (width, height), (across, down) = self.geometry.canvas, NOTE_SIZE
        boxes = [
            Box(complex(x, y), across, down)
            for y in (height - down / 2 - 1, down / 2 + 1)
            for x in np.linspace(width - across / 2 - 2, across / 2 + 2, 7).tolist()
        ]
        covered = self.geometry.covered(boxes)
        space = Space(self.geometry.canvas, [*self.geometry.nodes, *self.reserved])
        return boxes[
            min(range(len(boxes)), key=lambda at: (not space.is_free(boxes[at]), covered[at] > 0))
        ]

    @cached_property
    def close_up_anchors(self) -> list[complex]:
        """A point on each arc, as far as can be from other arcs, from nodes and from each other."""
        geometry = self.geometry
        anchors = np.full(len(geometry.curves), 1e9, dtype=complex)
        for arc in self._shortest_first():
            points = self._points[arc]
            apart = points[:, None] - anchors
            # Each term is the room that a point has, as a share of the room that a label needs.
            room = np.minimum.reduce(
                [
                    np.maximum(abs(apart.real) / 80, abs(apart.imag) / 44).min(axis=1),
                    (geometry.clearance(points).min(axis=1) - 6) / 50,
                    self._clearance(arc) / 14,
                ]
            )
            anchors[arc] = points[np.round(room, 2).argmax()]
        return [complex(anchor) for anchor in anchors]

    def _shortest_first(self) -> list[int]:
        courses = self.geometry.courses
        return sorted(range(len(courses)), key=lambda a: round(abs(courses[a][0] - courses[a][-1])))

    @property
    def is_roomy(self) -> bool:
        """Whether every arc can have a label at once."""
        return self.text_scale > 0

    @cached_property
    def text_scale(self) -> float:
        """How large labels can be if every arc has one, or 0. Each gets its own first place."""
        geometry, arcs = self.geometry, self._shortest_first()
        if len(arcs) > _MOST_LABELLED:
            return 0
        captions = [
            self.beside(node, self.sides(node)[0], 84, 16) for node in range(len(geometry.nodes))
        ]
        for scale, size in (1.15, (104, 64)), (1.15, (92, 64)), (1, (84, 56)), (1, (66, 42)):
            for _ in range(6):
                space, chosen = Space(geometry.canvas, [*geometry.nodes, *captions]), {}
                for arc in arcs:
                    for spot in self.spots(arc):
                        if spot.touches_arc(*size) and space.claim(Box(spot.centre, *size)):
                            chosen[arc] = spot
                            break
                if len(chosen) == len(arcs):
                    for arc, spot in chosen.items():
                        self._spots[arc] = [spot, *self._spots[arc]]
                    self.places_on.cache_clear()
                    return scale
                arcs.sort(key=chosen.__contains__)  # those that found no room go first
        return 0
