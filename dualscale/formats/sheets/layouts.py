"""Finding a transportation tableau: a matrix with supplies and demands along two of its sides."""

import re
from typing import NamedTuple

from dualscale.formats.records import roles
from dualscale.formats.records.numbers import NumberError, looks_like_number, parse_number
from dualscale.formats.sheets.grid import Grid

_LABELS = {
    "supply": re.compile(r"\b(suppl(y|ies)|capacit|availab|stock|production)|供給", re.IGNORECASE),
    "demand": re.compile(r"\b(demand|requir|need|order)|需要", re.IGNORECASE),
    "total": re.compile(r"^(total|sum)s?$", re.IGNORECASE),
}
_SUBTOTAL = re.compile(r"(total|sum)s?\b|[<>=≤≥]+$", re.IGNORECASE)
NO_ROUTE = ("", "-", "–", "—", "x", "m", "inf", "∞", "n/a", "na")


class Layout(NamedTuple):
    """Where the parts are. A side that the tableau lacks is None."""

    rows: list[int]
    columns: list[int]
    name_row: int | None
    name_column: int | None
    amount_row: int | None
    amount_column: int | None
    rows_send: bool = True


def _label(text: str) -> str | None:
    if len(text) > 40 or text.isdecimal():
        return None
    found = [role for role, pattern in _LABELS.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else None


def labelled_layout(grid: Grid) -> Layout | None:
    """The tableau that a supply label and a demand label mark out."""
    labels = [
        (row, column, role)
        for row, cells in enumerate(grid.rows)
        for column, text in enumerate(cells)
        if text and (role := _label(text))
    ][:30]
    labels.sort(key=lambda label: label[2] == "total")
    for top, amount_column, above in labels:
        for amount_row, left, beside in labels:
            if top == amount_row or (above == beside and above != "total"):
                continue
            layout = _between(grid, top, left, amount_row, amount_column)
            if layout and _lacks_corner(grid, layout):
                grid.rows[top].insert(0, "")
                layout = _between(grid, top, left, amount_row, amount_column + 1)
            if layout and not (beside == "total" and _sums_columns(grid, layout, amount_row)):
                return layout._replace(rows_send=above != "demand" and beside != "supply")
    return None


def _sums_columns(grid: Grid, layout: Layout, total_row: int) -> bool:
    """Whether a row of totals just adds up a table, and so holds no demands."""
    try:
        return all(
            parse_number(grid.cell(total_row, column))
            == sum(parse_number(grid.cell(row, column) or "0") for row in layout.rows)
            for column in layout.columns
            if grid.cell(total_row, column)
        )
    except NumberError:
        return False


def _lacks_corner(grid: Grid, layout: Layout) -> bool:
    """With spaces between cells, an empty corner leaves no trace but a short header."""
    width = len(grid.rows[layout.name_row or 0]) + 1
    return grid.separator == " " and all(len(grid.rows[row]) == width for row in layout.rows)


def _corner_of_names(
    grid: Grid, top: int, left: int, amount_row: int, amount_column: int
) -> tuple[int, int]:
    """A label that spans two rows, or two columns, leaves the names in the second."""

    def inner(row: int) -> list[str]:
        cells = enumerate(grid.rows[row] if row < len(grid.rows) else ())
        return [text for at, text in cells if text and at > left and at != amount_column]

    if top + 1 != amount_row and not grid.cell(top + 1, amount_column):
        second = inner(top + 1)
        top += len(second) > len(inner(top)) or any(map(is_word, second))
    if left + 1 != amount_column and not grid.cell(amount_row, left + 1):
        left += any(is_word(grid.cell(row, left + 1)) for row in (top + 1, top + 2))
    return top, left


def is_word(text: str) -> bool:
    """Neither a cost nor a sign for no route."""
    return not looks_like_number(text) and text.lower() not in NO_ROUTE


def _between(grid: Grid, top: int, left: int, amount_row: int, amount_column: int) -> Layout | None:
    def is_amount(row: int, column: int) -> bool:
        return looks_like_number(grid.cell(row, column))

    top, left = _corner_of_names(grid, top, left, amount_row, amount_column)
    columns, rows = list[int](), list[int]()
    for column in range(left + 1, max(len(grid.rows[top]), len(grid.rows[amount_row]))):
        if column == amount_column and columns:
            break
        if column != amount_column and (grid.cell(top, column) or grid.cell(amount_row, column)):
            columns.append(column)
        elif column > amount_column and columns:
            break
    for row in range(top + 1, len(grid.rows)):
        if row == amount_row and rows:
            break
        if row != amount_row and (grid.cell(row, left) or grid.cell(row, amount_column)):
            rows.append(row)
        elif row > amount_row and rows:
            break
    columns = [column for column in columns if not _SUBTOTAL.match(grid.cell(top, column))]
    rows = [row for row in rows if not _SUBTOTAL.match(grid.cell(row, left))]
    found_roles = {roles.role_of(grid.cell(top, column)) for column in columns}
    if (
        any(is_amount(row, amount_column) for row in rows)
        and any(is_amount(amount_row, column) for column in columns)
        and not (
            found_roles <= {"x", "y", "demand", "supply", "name"}
            and roles.role_of(grid.cell(top, left)) == "name"
        )
    ):
        return Layout(
            rows, columns, top, None if left == amount_column else left, amount_row, amount_column
        )
    return None


def unlabelled_layout(grid: Grid) -> Layout | None:
    """A block of numbers whose sides are known by having no name, or by the corner's total."""
    numeric = {
        row: found
        for row, cells in enumerate(grid.rows[:5000])
        if (found := [column for column, text in enumerate(cells) if looks_like_number(text)])
    }
    rows = [row for row in numeric if row - 1 in numeric or row + 1 in numeric]
    if not rows or rows[-1] - rows[0] >= len(rows):
        return None
    first, last = min(numeric[row][0] for row in rows), max(numeric[row][-1] for row in rows)
    columns, top, left = list(range(first, last + 1)), rows[0] - 1, first - 1

    def is_name(text: str) -> bool:
        return bool(text) and not _label(text)

    side_rows = [row for row in rows if not is_name(grid.cell(row, left))]
    side_columns = [column for column in columns if not is_name(grid.cell(top, column))]
    if len(columns) < 2 or (not side_rows and grid.cell(rows[0], left - 1)):
        return None
    if not side_rows and not side_columns:
        is_table = any(roles.role_of(grid.cell(top, column)) for column in columns[:9])
        return (
            None
            if is_table and grid.cell(top, left)
            else Layout(rows, columns, top, left, None, None)
        )
    corners = [
        (fit, row, column)
        for row in {rows[0], rows[-1]}.intersection(side_rows)
        for column in {first, last}.intersection(side_columns)
        if (fit := _corner_fit(grid, row, column, rows, columns))
    ]
    best = [corner for corner in corners if corner[0] == max(corners)[0]]
    if len(best) != 1:
        return None
    _, row, column = best[0]
    rows.remove(row)
    columns.remove(column)
    name_row = top if len(side_columns) == 1 else None
    return Layout(rows, columns, name_row, left if len(side_rows) == 1 else None, row, column)


def _corner_fit(grid: Grid, row: int, column: int, rows: list[int], columns: list[int]) -> int:
    """How much speaks for this being the corner: 0 for nothing."""
    try:
        down = sum(parse_number(grid.cell(other, column)) for other in rows if other != row)
        across = sum(parse_number(grid.cell(row, other)) for other in columns if other != column)
        if not grid.cell(row, column):
            return 1 + (down == across)
        return 3 * (parse_number(grid.cell(row, column)) == down == across)
    except NumberError:
        return 0
