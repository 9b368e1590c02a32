"""The labels around a Solver model's cells. They name its nodes, and never change the model."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from dualscale.formats.models.references import Cell, Range
from dualscale.formats.records import roles
from dualscale.formats.sheets.labels import FARTHEST, is_name
from dualscale.formats.spreadsheetml import Position, Worksheet

_NEAR = 4  # rows or columns between cells and their own labels
_LIST_WIDTH = 8  # how far from an arc's flow its ends may be listed
_ROUTE = re.compile(r" ?(?:→|-+>) ?| [-–] | to ")  # between the ends in one label
Ends = dict[Cell, tuple[str, str]]


class _View:
    """A sheet's texts, perhaps with rows and columns exchanged so that one rule serves both."""

    def __init__(self, sheet: Worksheet, is_turned: bool = False) -> None:
        self.sheet, self.is_turned = sheet, is_turned

    def position(self, row: int, column: int) -> Position:
        return (column, row) if self.is_turned else (row, column)

    def text(self, row: int, column: int) -> str:
        return self.sheet.values.get(self.position(row, column), "").strip()

    def column(self, rows: Iterable[int], column: int) -> list[str]:
        return [self.text(row, column) for row in rows]

    def heading(self, row: int, column: int) -> str:
        """The nearest words above a cell."""
        return next(filter(is_name, self.column(range(row - 1, row - _NEAR, -1), column)), "")

    def labels(self, rows: Sequence[int], column: int) -> list[str]:
        """The nearest words to the left, if they tell the rows apart, or else counting numbers."""
        counts = [[str(start + at) for at in range(len(rows))] for start in (0, 1)]
        found = [""] * len(rows)
        for at in range(column - 1, max(-1, column - 1 - FARTHEST), -1):
            line = self.column(rows, at)
            is_distinct = all(line) and len(set(line)) == len(line)
            if any(map(is_name, line)):
                is_nearer = any(found) and column - at > _NEAR
                return line if is_distinct and not is_nearer else found
            if line in counts and len(line) > 1 and not any(found) and column - at <= _NEAR:
                found = line
        return found


def ends_of(cells: Iterable[Cell]) -> Ends:
    """For the variable cells of a matrix or a list, the labels of where each goes from and to."""
    ends: Ends = {}
    for sheet, block in _blocks(cells):
        rows, columns = (sorted({position[side] for position in block}) for side in (0, 1))
        view, turned = _View(sheet), _View(sheet, True)
        if len(columns) == 1:
            pairs = _listed_ends(view, rows, columns[0])
        elif len(rows) == 1:
            pairs = _listed_ends(turned, columns, rows[0])
        else:
            tails = dict(zip(rows, view.labels(rows, columns[0]), strict=True))
            heads = dict(zip(columns, turned.labels(columns, rows[0]), strict=True))
            pairs = {(row, column): (tails[row], heads[column]) for row, column in block}
        ends |= {Cell(sheet, position): pair for position, pair in pairs.items()}
    return ends


def _blocks(cells: Iterable[Cell]) -> list[tuple[Worksheet, set[Position]]]:
    """The groups of cells that touch each other, also at a corner."""
    waiting: dict[Worksheet, set[Position]] = defaultdict(set)
    for sheet, position in cells:
        waiting[sheet].add(position)
    blocks = []
    for sheet, positions in waiting.items():
        while positions:
            block = [positions.pop()]
            for row, column in block:
                around = {(row + r, column + c) for r in (-1, 0, 1) for c in (-1, 0, 1)}
                block += around & positions
                positions -= around
            blocks.append((sheet, set(block)))
    return blocks


def _listed_ends(view: _View, rows: list[int], column: int) -> dict[Position, tuple[str, str]]:
    nearby = sorted(
        range(column - _LIST_WIDTH, column + _LIST_WIDTH), key=lambda c: abs(c - column)
    )
    lines = {at: line for at in nearby[1:] if all(line := view.column(rows, at))}
    headed = {roles.role_of(view.heading(rows[0], at), (), True): at for at in reversed(lines)}
    worded = [at for at, line in lines.items() if all(map(is_name, line)) and len(set(line)) > 1]
    if "tail" in headed and "head" in headed:
        pair = [headed["tail"], headed["head"]]
    else:
        pair = sorted(worded[:2])
    if len(pair) < 2:
        routes = [_ROUTE.split(text) for text in lines[pair[0]]] if pair else []
        named = zip(rows, routes, strict=False)
        return {view.position(row, column): (r[0], r[1]) for row, r in named if len(r) == 2}
    both = zip(rows, *(lines[at] for at in pair), strict=True)
    return {view.position(row, column): (tail, head) for row, tail, head in both}


def _along(cells: Range) -> tuple[_View, range, int]:
    """A row or a column of cells, seen as a column."""
    sheet, area = cells
    if area.shape[1] > 1:
        return _View(sheet, True), range(area.left, area.right + 1), area.top
    return _View(sheet), range(area.top, area.bottom + 1), area.left


def labels_of(cells: Range) -> list[str]:
    """The label beside each of the cells, or "" for each."""
    if min(cells.area.shape) > 1:
        return [""] * cells.area.size
    view, rows, column = _along(cells)
    return view.labels(rows, column)


def heading_of(cells: Range) -> str:
    """The words over a column of cells, or before a row of them."""
    view, rows, column = _along(cells)
    return view.heading(rows[0], column)
