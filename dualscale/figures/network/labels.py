"""Placing one picture's labels, so that none overlaps another or a node."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from dualscale.figures.drawing import Box, Drawing, Label, Layer, Row, Shape, Space, text_width
from dualscale.figures.network.plan import Plan, Spot

__all__ = ["Labeller", "Placed", "Plan", "Row", "box_size", "boxed", "size_of", "write"]

Rows = Sequence[Row]


def size_of(rows: Rows) -> tuple[float, float]:
    """The width and the height of some rows of text."""
    width = height = 0.0
    for text, _, size in rows:
        width, height = max(width, text_width(text, size)), height + size + 3
    return width, height


def box_size(rows: Rows) -> tuple[float, float]:
    width, height = size_of(rows)
    return width + 8, height + 4


def write(drawing: Drawing, centre: complex, rows: Rows, owner: str = "") -> None:
    y = -size_of(rows)[1] / 2
    for text, color, size in rows:
        drawing.labels.append(
            Label(centre + 1j * (y + (size + 3) / 2), text, size, color, owner=owner)
        )
        y += size + 3


def boxed(drawing: Drawing, centre: complex, rows: Rows, stands_out: bool, owner: str = "") -> None:
    outline = Box(centre, *box_size(rows)).outline(5)
    color, thickness = ("accent", 1.8) if stands_out else ("rule", 1)
    drawing.paths.append(Shape(outline, "paper", color, thickness, Layer.BOXES, owner))
    write(drawing, centre, rows, owner)


class Placed(NamedTuple):
    box: Box
    rows: Rows


class Labeller:
    """Finds room for labels in the order in which it is asked. Supplies have theirs already.

    Asking again for the same node or arc replaces its label if a version has room, and otherwise
    leaves it as it was. Text is `text_scale` times its size where there is room for that.
    """

    def __init__(self, plan: Plan, taken: Iterable[Box] = (), text_scale: float = 1) -> None:
        self.plan, self.text_scale = plan, text_scale
        slots = plan.supply_slots
        self.space = Space(
            plan.geometry.canvas, [*plan.geometry.nodes, *plan.reserved, *taken, *slots.values()]
        )
        self.captions = {node: Placed(slot, ()) for node, slot in slots.items()}
        self.tags: dict[int, Placed] = {}

    def _scaled(self, versions: Iterable[Rows]) -> Iterator[Rows]:
        for rows in versions:
            if self.text_scale > 1:
                yield [row._replace(size=round(row.size * self.text_scale)) for row in rows]
            yield rows

    def _place(self, placed: dict[int, Placed], index: int, tries: Iterable[Placed]) -> bool:
        if old := placed.get(index):
            self.space.release(old.box)
        new = next((one for one in tries if self.space.is_free(one.box)), None)
        if kept := new or old:
            self.space.take(kept.box)
            placed[index] = kept
        return new is not None

    def beside(self, node: int, versions: Iterable[Rows]) -> Iterator[Placed]:
        for rows in self._scaled(versions):
            for box in self.plan.places_beside(node, *size_of(rows)):
                yield Placed(box, rows)

    def supply(self, node: int, row: Row) -> None:
        """Write a node's supply in the slot that was kept for it."""
        slot = self.captions[node].box
        size = min(slot.height - 3, slot.width / text_width(row.text, 1))
        self.captions[node] = Placed(slot, [row._replace(size=round(size, 1))])

    def caption(self, node: int, versions: Iterable[Rows], off_arcs: bool = False) -> bool:
        """Caption a node with the first version that has room, and say whether one had."""
        tries = self.beside(node, versions)
        if off_arcs:
            tries = (placed for placed in tries if not self.plan.covers_arc(placed.box))
        return self._place(self.captions, node, tries)

    def tag(self, arc: int, versions: Sequence[Rows], is_vital: bool = False) -> bool:
        """Label an arc likewise. If it must, a vital label hides its arrowhead or a crossing."""
        plan, is_small = self.plan, len(versions[0]) == 1

        def tries() -> Iterator[Placed]:
            for rows in self._scaled(versions):
                for box in plan.places_on(arc, *box_size(rows), is_small):
                    yield Placed(box, rows)
            for rows in versions[-1:] if is_vital else ():
                for spot in (*plan.spots(arc), *map(Spot, plan.on_arc(arc))):
                    yield Placed(Box(spot.centre, *box_size(rows)), rows)

        return self._place(self.tags, arc, tries())
