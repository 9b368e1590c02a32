"""The names that stand beside cells."""

from collections.abc import Collection, Sequence

from dualscale.formats.records.numbers import looks_like_number
from dualscale.formats.sheets.grid import Block, Grid

RELATIONS = {"=", "<=", ">=", "≤", "≥", "=<", "=>", "==", "<", ">", "≦", "≧"}
FARTHEST = 60  # rows or columns between cells and their names


def is_name(text: str) -> bool:
    return bool(text) and not looks_like_number(text) and text.strip("'") not in RELATIONS


def left_of(grid: Grid, rows: Sequence[int], column: int, reach: int = FARTHEST) -> Block | None:
    """The nearest column to the left that has a different name in each of the rows."""
    lines = [Block(grid, rows, [at]) for at in range(column - 1, max(-1, column - 1 - reach), -1)]
    return _first_with_names(lines)


def above(grid: Grid, row: int, columns: Sequence[int], reach: int = FARTHEST) -> Block | None:
    """The nearest row above that has a different name in each of the columns."""
    lines = [Block(grid, [at], columns) for at in range(row - 1, max(-1, row - 1 - reach), -1)]
    return _first_with_names(lines)


def beside(vector: Block) -> Block | None:
    """The names of a column of numbers, or of a row of them."""
    grid, rows, columns = vector
    if len(columns) == 1:
        return left_of(grid, rows, columns[0])
    return above(grid, rows[0], columns)


def _first_with_names(lines: Collection[Block]) -> Block | None:
    """Numbers are names only where they count up and no line has words."""
    counting = None
    for line in lines:
        texts = line.texts()
        if len(set(texts)) == len(texts) and all(map(is_name, texts)):
            return line
        if counts_up(texts):
            counting = counting or line
    return counting


def counts_up(texts: list[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    starts = (0, 1) if len(texts) > 1 else ()
    return any(texts == [str(start + at) for at in range(len(texts))] for start in starts)
