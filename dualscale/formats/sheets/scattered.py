"""A matrix that has no labelled supplies and demands along its sides."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, takewhile

from dualscale.errors import Fault, InputError, WayOut
from dualscale.formats.records import names, roles
from dualscale.formats.records.numbers import looks_like_number
from dualscale.formats.records.tables import Source
from dualscale.formats.sheets import bare, labels, layouts, matrices, tableau
from dualscale.formats.sheets.grid import Block, Grid
from dualscale.formats.sheets.tableau import Tableau, is_word


def read(grids: Sequence[Grid], source: Source) -> bool:
    """Add the tables of a matrix with its amounts elsewhere, or of an assignment, if any."""
    found = [m for grid in grids for m in islice(_matrices(grid), matrices.MOST_MATRICES)]
    if source.options.assignment and found:
        readings = [matrix for matrix in found if matrices.holds(matrix.costs) in ("cost", None)]
        if len(readings) > 1:
            raise tableau.question(
                "there are several matrices. Which holds the costs?", readings, source
            )
        tableau.add(_with_names_taken((readings or found)[0]), source)
        return True
    for matrix in found:
        if whole := _with_its_edges(matrix) or _with_amounts_outside(matrix):
            if not whole.is_balanced:
                raise tableau.question(bare.UNBALANCED, [whole], source)
            tableau.add(matrices.settled(_with_names_taken(whole), source), source)
            return True
    complete = [pair for matrix in found if (pair := _with_amounts(matrix, grids))]
    for reading, is_labelled in complete[:1]:
        elsewhere = [other for other, _ in complete if other.costs.grid is not reading.costs.grid]
        if elsewhere:
            return _add_with_bounds([reading, *elsewhere], source)
        if not is_labelled and not reading.is_balanced:
            raise tableau.question(bare.UNBALANCED, [reading], source)
        if not is_labelled and len(set(reading.costs.shape)) == 1 and not reading.row_names:
            swapped = reading._replace(
                row_amounts=reading.column_amounts, column_amounts=reading.row_amounts
            )
            raise tableau.question("which numbers are the supplies?", [reading, swapped], source)
        tableau.add(matrices.settled(_with_names_taken(reading), source), source)
    return bool(complete)


def _add_with_bounds(readings: list[Tableau], source: Source) -> bool:
    """Matrices in several files or sheets: costs, and perhaps capacities with the same names."""
    first, second = sorted(readings, key=lambda found: matrices.holds(found.costs) != "cost")[:2]
    if len(readings) == 2 and first[1:3] == second[1:3]:
        both = first._replace(bounds={"upper": second.costs})
        if (matrices.holds(first.costs), matrices.holds(second.costs)) == ("cost", "upper"):
            tableau.add(_with_names_taken(both), source)
            return True
        readings = [*readings, both, second._replace(bounds={"upper": first.costs})]
    raise tableau.question("there are several matrices. Which are to be read?", readings, source)


def ask_about_lone_matrix(grids: Sequence[Grid], source: Source) -> None:
    """A matrix without any amounts may be an assignment."""
    found = [matrix for grid in grids for matrix in islice(_matrices(grid), 2)]
    if len(found) != 1 or sum(bool(grid.rows) for grid in grids) > 1:
        return
    costs, row_names, column_names = found[0][:3]
    is_square = len(set(costs.shape)) == 1
    if is_square or (row_names and not set(row_names) & set(column_names or ())):
        source.marks["cost"] = costs
        ways = (
            WayOut("It is an assignment, of least total", {"assignment": True}),
            WayOut(
                "It is an assignment, of greatest total", {"assignment": True, "maximize": True}
            ),
        )
        cause = (
            f"there is a matrix in {costs.area} but no supplies or demands. Is it an assignment? "
            "If not, give them in another file, or give their ranges, or a source and a sink."
        )
        raise InputError(Fault(cause, costs.grid.place, ways))


def _with_names_taken(found: Tableau) -> Tableau:
    if found.row_names:
        matrices.take_names(found.costs)
    return found


def _matrices(grid: Grid) -> Iterator[Tableau]:
    """Blocks of numbers under a row of names and beside a column of them, or else a bare one."""
    covered: set[tuple[int, int]] = set()
    for top, cells in enumerate(grid.rows):
        for left in range(len(cells) - 2):
            if (top, left) in covered or not (width := _headings_after(grid, top, left)):
                continue
            columns = range(left + 1, left + 1 + width)
            below = range(top + 1, len(grid.rows))
            rows = list(takewhile(partial(_is_matrix_row, grid, columns), below))
            if not rows and not cells[left]:
                rows = list(takewhile(partial(_is_matrix_row, grid, columns, is_name=bool), below))
                rows = rows if labels.counts_up(Block(grid, rows, [left]).texts()) else []
            covered.update((top, column) for column in columns)
            headers = cells[left : columns.stop]
            if len(rows) > 1 and not _heads_a_table(headers):
                covered.update((row, left) for row in rows)
                row_names = Block(grid, rows, [left]).texts()
                yield Tableau(Block(grid, rows, columns), row_names, headers[1:])
    if not covered:
        for block in islice(matrices.numeric_blocks(grid), matrices.MOST_MATRICES):
            if not any(grid.cell(row, block.columns[-1] + 1) for row in block.rows):
                yield Tableau(block)


def _is_heading(text: str) -> bool:
    return labels.is_name(text) and not roles.is_total(text)


def _headings_after(grid: Grid, top: int, left: int) -> int:
    """How many columns a matrix with this corner has. After an empty one, they may be numbered."""
    corner, first = grid.cell(top, left), grid.cell(top + 1, left)
    if not first or not grid.cell(top, left + 2) or is_word(grid.cell(top + 1, left + 1)):
        return 0
    if corner and not labels.is_name(first):
        return 0
    after = grid.rows[top][left + 1 :]
    headings = list(takewhile(_is_heading, after))
    if not corner and labels.counts_up(numbers := list(takewhile(bool, after))):
        headings = numbers
    return len(headings) if len(headings) > 1 else 0


def _is_matrix_row(
    grid: Grid, columns: range, row: int, is_name: Callable[[str], bool] = _is_heading
) -> bool:
    texts = Block(grid, [row], columns).texts()
    is_named = is_name(grid.cell(row, columns.start - 1))
    return is_named and any(texts) and not any(map(is_word, texts))


def _heads_a_table(headers: list[str]) -> bool:
    """Whether these are roles. A single letter, such as B or X, is as likely to be a name."""
    held = [roles.role_of(text) if len(text) > 1 else None for text in headers[1:]]
    return sum(map(bool, held)) > (len(held) > 2)


def _with_its_edges(matrix: Tableau) -> Tableau | None:
    """The matrix as a whole tableau, if its corner is empty or the total, whatever its labels."""
    grid, rows, columns = matrix.costs
    if not matrix.row_names or not matrix.column_names or min(matrix.costs.shape) < 3:
        return None
    beside, under = Block(grid, rows[:-1], columns[-1:]), Block(grid, rows[-1:], columns[:-1])
    labelled = layouts.label(matrix.column_names[-1]), layouts.label(matrix.row_names[-1])
    whole = Tableau(
        Block(grid, rows[:-1], columns[:-1]),
        matrix.row_names[:-1],
        matrix.column_names[:-1],
        beside,
        under,
        labelled[0] != "demand" and labelled[1] != "supply",
    )
    corner = Block(grid, rows[-1:], columns[-1:])
    if not all(map(looks_like_number, beside.texts() + under.texts())):
        return None
    if whole.is_balanced and corner.values() in ([0], [sum(beside.values())]):
        is_bare_corner = corner.texts() != ["0"] or any(labelled)
        is_adjacency = matrix.row_names == matrix.column_names
        return whole if is_bare_corner and not is_adjacency else None
    return whole if corner.texts() == [""] and matrix.row_names != matrix.column_names else None


def _with_amounts_outside(matrix: Tableau) -> Tableau | None:
    """The matrix with the numbers that stand just before its rows' names and its columns'."""
    grid, rows, columns = matrix.costs
    beside, over = Block(grid, rows, [columns[0] - 2]), Block(grid, [rows[0] - 2], columns)
    if not matrix.row_names or not all(map(looks_like_number, beside.texts() + over.texts())):
        return None
    titles = grid.cell(rows[0] - 1, columns[0] - 2), grid.cell(rows[0] - 2, columns[0] - 1)
    rows_send = layouts.label(titles[0]) != "demand" and layouts.label(titles[1]) != "supply"
    return matrix._replace(row_amounts=beside, column_amounts=over, rows_send=rows_send)


def _with_amounts(matrix: Tableau, grids: Sequence[Grid]) -> tuple[Tableau, bool] | None:
    """The matrix with a line of numbers for each side, and whether words say what they are."""
    matrix = _without_labelled_lines(matrix)
    height, width = matrix.costs.shape
    if min(height, width) < 1:
        return None
    inside = set(matrix.costs.cells())
    lines = [
        (line, role)
        for grid in grids
        for line, role in _lines_of_numbers(grid, matrix)
        if grid is not matrix.costs.grid or inside.isdisjoint(line.cells())
    ]
    for rows_send in True, False:
        sides = ("supply", "demand") if rows_send else ("demand", "supply")
        beside = _fitting(lines, sides[0], height, matrix.row_names)
        under = _fitting(lines, sides[1], width, matrix.column_names)
        if len(beside) == 2 and [line for line, _ in beside] == [line for line, _ in under]:
            beside, under = beside[:1], under[1:]
        if len(beside) == 1 == len(under) and not _are_the_same(beside[0][0], under[0][0]):
            found = matrix._replace(
                row_amounts=beside[0][0], column_amounts=under[0][0], rows_send=rows_send
            )
            return found, beside[0][1] and under[0][1]
    return None


def _are_the_same(one: Block, other: Block) -> bool:
    return one.grid is other.grid and one.area == other.area


def _without_labelled_lines(matrix: Tableau) -> Tableau:
    """A row or a column that is labelled supply or demand is no part of the costs."""
    if not matrix.row_names or not matrix.column_names:
        return matrix
    grid, rows, columns = matrix.costs
    kept = [
        [(at, name) for at, name in zip(*side, strict=True) if not _amount_role(name)]
        for side in ((rows, matrix.row_names), (columns, matrix.column_names))
    ]
    costs = Block(grid, *([at for at, _ in side] for side in kept))
    return Tableau(costs, [name for _, name in kept[0]], [name for _, name in kept[1]])


def _amount_role(text: str) -> str | None:
    role = layouts.label(text)
    return role if role != "total" and not text[-1:].isdecimal() else None


def _lines_of_numbers(grid: Grid, matrix: Tableau) -> Iterator[tuple[Block, str | None]]:
    """Rows and columns of numbers that follow a label or names, or that are alone in their grid."""
    filled = [
        (row, column)
        for row, cells in enumerate(grid.rows)
        for column, text in enumerate(cells)
        if text
    ]
    firsts = {names.folded(name) for side in matrix[1:3] for name in side or ()}
    seen: set[tuple[int, int, bool]] = set()
    for row, column in filled:
        text = grid.cell(row, column)
        if not looks_like_number(text):
            continue
        for is_row in True, False:
            down, across = (0, 1) if is_row else (1, 0)
            if (row, column, is_row) in seen:
                continue
            count = 1
            while looks_like_number(grid.cell(row + count * down, column + count * across)):
                seen.add((row + count * down, column + count * across, is_row))
                count += 1
            if count not in matrix.costs.shape:
                continue
            rows, columns = range(row, row + 1), range(column, column + count)
            if not is_row:
                rows, columns = range(row, row + count), range(column, column + 1)
            role = _amount_role(grid.cell(row - down, column - across)) or _title_role(
                grid, row, column, is_row
            )
            is_named = names.folded(grid.cell(row - across, column - down)) in firsts
            is_lone = not grid.cell(row + across, column + down)
            is_whole = count == len(filled)
            if role or is_whole or (is_named and is_lone):
                yield Block(grid, rows, columns), role


def _title_role(grid: Grid, row: int, column: int, is_row: bool) -> str | None:
    """A label above a row of numbers, or above their names."""
    if not is_row or looks_like_number(grid.cell(row - 1, column)):
        return None
    over = [at for at in (row - 1, row - 2) if at >= 0 and sum(map(bool, grid.rows[at])) == 1]
    return _amount_role(grid.cell(over[0], column)) if over else None


def _fitting(
    lines: list[tuple[Block, str | None]], role: str, count: int, side: list[str] | None
) -> list[tuple[Block, bool]]:
    """The lines that can be a side's amounts, in its order. Those with its names come first."""
    fitting = [pair for pair in lines if max(pair[0].shape) == count and pair[1] in (role, None)]
    named, labelled, unknown = [], [], []
    for line, label in fitting:
        beside = labels.beside(line)
        own = [names.folded(text) for text in beside.texts()] if beside else []
        if side and sorted(own) == sorted(map(names.folded, side)):
            named.append((line.reordered([own.index(names.folded(name)) for name in side]), True))
        elif label:
            labelled.append((line, True))
        elif not own or not side:
            unknown.append((line, False))
    return named or labelled or unknown
