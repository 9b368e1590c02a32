"""Placing labels so that none overlaps another or a node, and so that they stay put."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from dualscale.figures.drawing import SMALL, Box, Drawing, Label, Layer, Shape, Space, text_width
from dualscale.figures.network.routing import Geometry
from dualscale.text.rich import Text

_SIDES = (-1j, 1j, 1, -1, 0.8 - 0.8j, -0.8 - 0.8j, 0.8 + 0.8j, -0.8 + 0.8j)
_ALONG = (20, 17, 23, 14, 26, 11, 29, 8, 32, 6)  # indexes into a curve, from its middle outward


class Row(NamedTuple):
    text: Text
    color: str = "ink"
    size: float = SMALL


def size_of(rows: Sequence[Row]) -> tuple[float, float]:
    return max(text_width(row.text, row.size) for row in rows), sum(row.size + 3 for row in rows)


def write(drawing: Drawing, centre: complex, rows: Sequence[Row], owner: str = "") -> None:
    y = -size_of(rows)[1] / 2
    for text, color, size in rows:
        drawing.labels.append(
            Label(centre + 1j * (y + (size + 3) / 2), text, size, color, owner=owner)
        )
        y += size + 3


def boxed(
    drawing: Drawing, centre: complex, rows: Sequence[Row], stands_out: bool, owner: str = ""
) -> None:
    width, height = size_of(rows)
    outline = Box(centre, width + 8, height + 4).outline(5)
    color, thickness = ("accent", 1.8) if stands_out else ("rule", 1)
    drawing.paths.append(Shape(outline, "paper", color, thickness, Layer.BOXES, owner))
    write(drawing, centre, rows, owner)


class Plan:
    """Each label's places, best first. It is made once, for labels of the usual largest size."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self._sides: dict[int, list[complex]] = {}
        self._spots: dict[int, list[complex]] = {}

    def beside(self, node: int, side: complex, width: float, height: float) -> Box:
        box = self.geometry.nodes[node]
        x, y = (box.width + width) / 2 + 3, (box.height + height) / 2 + 3
        shift = complex(side.real * x, side.imag and y * side.imag / abs(side.imag))
        centre = box.centre + shift
        inside = min(max(centre.real, width / 2 + 1), self.geometry.canvas.width - width / 2 - 1)
        return Box(complex(inside, centre.imag), width, height)

    def sides(self, node: int) -> list[complex]:
        if node not in self._sides:
            size = (96, 18) if self.geometry.radius >= 18 else (44, 16)
            covered = self.geometry.covered([self.beside(node, side, *size) for side in _SIDES])
            self._sides[node] = [_SIDES[at] for at in sorted(range(8), key=covered.__getitem__)]
        return self._sides[node]

    def spots(self, arc: int) -> list[complex]:
        if arc not in self._spots:
            curve = self.geometry.curves[arc]
            points = [complex(curve[at]) for at in _ALONG]
            covered = self.geometry.covered([Box(point, 64, 40) for point in points], arc)
            order = sorted(range(len(points)), key=lambda at: 4 * covered[at] + at)
            normal = complex(curve[21] - curve[19]) * 1j
            normal /= abs(normal) or 1
            aside = [points[at] + normal * by for by in (17, -17, 32, -32) for at in order[:4]]
            self._spots[arc] = [points[at] for at in order] + aside
        return self._spots[arc]

    @property
    def is_roomy(self) -> bool:
        """Whether every arc can have a label at once."""
        return self.text_scale > 0

    @cached_property
    def text_scale(self) -> float:
        """How large labels can be if every arc has one, or 0. Each gets its own first place."""
        geometry = self.geometry
        arcs = sorted(
            range(len(geometry.curves)),
            key=lambda a: abs(geometry.curves[a][0] - geometry.curves[a][-1]),
        )
        if len(arcs) > 30:
            return 0
        captions = [
            self.beside(node, self.sides(node)[0], 84, 16) for node in range(len(geometry.nodes))
        ]
        for scale, size in (1.15, (104, 64)), (1.15, (92, 64)), (1, (84, 56)), (1, (66, 42)):
            for _ in range(6):
                space, chosen = Space(geometry.canvas, [*geometry.nodes, *captions]), {}
                for arc in arcs:
                    chosen[arc] = next(
                        (p for p in self.spots(arc) if space.claim(Box(p, *size))), None
                    )
                stuck = [arc for arc in arcs if chosen[arc] is None]
                if not stuck:
                    for arc, point in chosen.items():
                        self._spots[arc] = [point or 0j, *self._spots[arc]]
                    return scale
                arcs = stuck + [arc for arc in arcs if arc not in stuck]
        return 0


class Labeller:
    """Places one picture's labels in order of importance. One without room is left out."""

    def __init__(self, drawing: Drawing, plan: Plan, taken: Iterable[Box] = ()) -> None:
        self.drawing, self.plan = drawing, plan
        self.space = Space(drawing.canvas, [*plan.geometry.nodes, *taken])

    def _scaled(self, versions: Iterable[Sequence[Row]]) -> Iterable[Sequence[Row]]:
        for rows in versions:
            if self.plan.text_scale > 1:
                yield [row._replace(size=round(row.size * self.plan.text_scale)) for row in rows]
            yield rows

    def caption(self, node: int, versions: Iterable[Sequence[Row]]) -> None:
        for rows in self._scaled(versions):
            size = size_of(rows)
            for side in self.plan.sides(node):
                if self.space.claim(box := self.plan.beside(node, side, *size)):
                    write(self.drawing, box.centre, rows, f"node:{node}")
                    return

    def tag(self, arc: int, versions: Iterable[Sequence[Row]], stands_out: bool) -> complex | None:
        """Label an arc with the first version that has room, and say where."""
        for rows in self._scaled(versions):
            width, height = size_of(rows)
            for point in self.plan.spots(arc):
                if self.space.claim(Box(point, width + 8, height + 4)):
                    boxed(self.drawing, point, rows, stands_out, f"arc:{arc}")
                    return point
        return None
