"""A tableau that has been found, as a node table and an arc table."""

import re
from collections.abc import Iterator
from itertools import product
from operator import eq
from typing import NamedTuple

from dualscale.errors import InputError, quoted
from dualscale.formats.records.numbers import looks_like_number
from dualscale.formats.records.tables import Row, Source, check_rows
from dualscale.formats.sheets.grid import Grid
from dualscale.formats.sheets.layouts import NO_ROUTE, Layout, is_word

_TITLES = {
    "cost": re.compile(r"cost|price|distance|freight|tariff", re.IGNORECASE),
    "capacity": re.compile(r"capacit|limit|upper", re.IGNORECASE),
    "plan": re.compile(r"ship|flow|quantit|amount|solution|decision|alloc", re.IGNORECASE),
}


class Matrix(NamedTuple):
    """The cells under a row of names. `holds` is what its title says."""

    top: int
    rows: list[int]
    columns: list[int]
    holds: str | None = None


def is_numeric(grid: Grid, layout: Layout) -> bool:
    cells = (grid.cell(row, column) for row in layout.rows for column in layout.columns)
    return not any(map(is_word, cells))


def read(grid: Grid, layout: Layout, source: Source) -> None:
    rows, columns, name_row, name_column, amount_row, amount_column, rows_send = layout
    row_role, column_role = ("supply", "demand") if rows_send else ("demand", "supply")
    check_rows(len(rows) + len(columns), "nodes", grid.place)

    def take(row: int | None, column: int | None) -> str:
        return "" if row is None or column is None else grid.take(row, column)

    row_names = [take(row, name_column) or f"{row_role} {n}" for n, row in enumerate(rows, 1)]
    names = [take(name_row, c) or f"{column_role} {n}" for n, c in enumerate(columns, 1)]
    costs, *capacities = matrices = _costs_and_capacities(grid, layout)
    notes = [
        f"read a cost matrix of {len(rows)} rows by {len(columns)} columns from "
        f"{grid.where(costs.rows[0])} on"
    ]
    notes += [f"read capacities from {grid.where(found.rows[0])} on" for found in capacities]
    if amount_row is not None and amount_column is not None:
        notes[0] += f", with each row's {row_role} beside it and each column's {column_role} in "
        notes[0] += grid.where(amount_row)
        _check_widths(grid, layout, amount_column, source)
        if shared := sorted(set(row_names).intersection(names)):
            places = [(row_names.index(name), names.index(name)) for name in shared]
            listed = ", ".join(map(quoted, shared[:5])) + ", …" * (len(shared) > 5)
            if all(
                _is_nothing(grid.cell(costs.rows[i], costs.columns[j]))
                and any(
                    map(_is_nothing, (take(rows[i], amount_column), take(amount_row, columns[j])))
                )
                for i, j in places
            ):
                notes.append(f"a row and a column of one name are one node ({listed})")
            else:
                names = [f"{name} ({column_role})" if name in shared else name for name in names]
                notes.append(f"a row and a column of one name are two nodes ({listed})")
        beside = [
            Row(grid.where(row), [name, take(row, amount_column)])
            for name, row in zip(row_names, rows, strict=True)
        ]
        under = [
            Row(f"{grid.where(amount_row)} under {quoted(name)}", [name, take(amount_row, column)])
            for name, column in zip(names, columns, strict=True)
        ]
        for role, body in (row_role, beside), (column_role, under):
            source.tables.append(grid.table(["name", role], body, "nodes"))
        for row in name_row, amount_row:
            take(row, name_column), take(row, amount_column)

    for found in matrices if len(matrices) > 1 or costs.rows != rows else ():
        left = found.columns[0] - 1
        for row, column in [
            *product([found.top], [left, *found.columns]),
            *product(found.rows, [left]),
        ]:
            take(row, column)
    arcs = []
    for i, (row_name, row) in enumerate(zip(row_names, costs.rows, strict=True)):
        for j, (name, column) in enumerate(zip(names, costs.columns, strict=True)):
            if grid.cell(row, column) and take(row, column).lower() not in NO_ROUTE:
                ends = [row_name, name] if rows_send else [name, row_name]
                values = [take(found.rows[i], found.columns[j]) for found in matrices]
                arcs.append(Row(f"{grid.where(row)} under {quoted(name)}", [*ends, *values]))
        check_rows(len(arcs), "arcs", grid.place)
    if missing := len(rows) * len(columns) - len(arcs):
        notes.append(f"no cost in {missing:,} of the cells: no route there")
    roles = ["tail", "head", "cost", "upper"][: 2 + len(matrices)]
    source.tables.append(grid.table(roles, arcs, "arcs"))
    for note in notes:
        source.note(grid.place, note)


def _is_nothing(text: str) -> bool:
    return not re.search("[1-9]", text)


def _check_widths(grid: Grid, layout: Layout, amount_column: int, source: Source) -> None:
    end = max(amount_column, *layout.columns) + 1
    if grid.separator and layout.name_row is not None and not grid.cell(layout.name_row, end):
        for row in layout.rows:
            if looks_like_number(grid.cell(row, end)):
                source.fault(
                    f"{grid.place}, {grid.where(row)}",
                    "more cells than headers. Put a number that holds the separator in double "
                    "quotes, or add a header",
                )


def _costs_and_capacities(grid: Grid, layout: Layout) -> list[Matrix]:
    """A Solver model repeats its matrix, for costs and for shipments. The titles tell which."""
    found = list(_with_the_same_names(grid, layout))
    if len(found) < 2:
        if found and found[0].holds != "cost" and (top := _other_costs(grid, layout)) is not None:
            raise InputError(
                f"{grid.place}: the costs at {grid.where(top)} do not have the rows and columns of "
                f"the tableau at {grid.where(found[0].top)}. Name them alike and in the same "
                "order, or write “Cost” in the tableau's top left corner."
            )
        return [Matrix(layout.rows[0], layout.rows, layout.columns)]
    costs, untitled, capacities = (
        [matrix for matrix in found if matrix.holds == holds]
        for holds in ("cost", None, "capacity")
    )
    if len(costs or untitled) != 1 or len(capacities) > 1:
        places = " and ".join(grid.where(matrix.top) for matrix in found[:3])
        raise InputError(
            f"{grid.place}: the matrices at {places} have the same rows and columns. Write “Cost” "
            "in the top left corner of just one, or remove the others."
        )
    return (costs or untitled) + capacities


def _other_costs(grid: Grid, layout: Layout) -> int | None:
    """The row of a title about costs that has a block of numbers under it, besides the tableau."""
    own = {*layout.rows, layout.amount_row, layout.name_row}
    for top, cells in enumerate(grid.rows):
        if any(map(_TITLES["cost"].search, cells)):
            under = (row for at, row in enumerate(grid.rows[top : top + 5], top) if at not in own)
            if sum(sum(map(looks_like_number, row)) > 1 for row in under) > 1:
                return top
    return None


def _with_the_same_names(grid: Grid, layout: Layout) -> Iterator[Matrix]:
    if layout.name_row is None or layout.name_column is None:
        return

    def name(row: int, column: int) -> str:
        return grid.cell(row, column).casefold()

    names = [name(layout.name_row, column) for column in layout.columns]
    row_names = [name(row, layout.name_column) for row in layout.rows]
    for top, cells in enumerate(grid.rows):
        for first in (at for at, text in enumerate(cells) if text and text.casefold() == names[0]):
            rows = range(top + 1, top + 1 + len(row_names))
            columns, left = range(first, first + len(names)), first - 1
            if (top, first) == (layout.name_row, layout.columns[0]):
                holds = _holds(grid, top, layout.name_column, layout.columns[-1])
                yield Matrix(top, layout.rows, layout.columns, holds)
            elif all(map(eq, row_names, (name(row, left) for row in rows))) and all(
                map(eq, names, (name(top, column) for column in columns))
            ):
                yield Matrix(top, list(rows), list(columns), _holds(grid, top, left, columns[-1]))


def _holds(grid: Grid, top: int, left: int, right: int) -> str | None:
    """By the corner, or else by the rows just above, unless they belong to another table."""
    titles = [" ".join(grid.cell(top, column) for column in (left - 1, left))]
    for row in top - 1, top - 2:
        cells = [grid.cell(row, column) for column in range(left - 1, right + 1)]
        if any(map(looks_like_number, cells)):
            break
        titles.append(" ".join(cells))
    fitting = (holds for title in titles for holds, words in _TITLES.items() if words.search(title))
    return next(fitting, None)
