"""What is on a sheet: tables under headers, or a tableau. Also our own layout for one."""

from collections.abc import Sequence

from dualscale import limits
from dualscale.exact import Exact
from dualscale.formats.options import Choices
from dualscale.formats.records.numbers import looks_like_number
from dualscale.formats.records.tables import Source
from dualscale.formats.sheets import blocks, layouts, tableau
from dualscale.formats.sheets.grid import Grid
from dualscale.formats.sheets.header_rows import MOST_TABLES, Heading, headings
from dualscale.problem import Problem

Value = str | Exact | float | None


def read(grids: Sequence[Grid], source: Source) -> None:
    """Add the tables of one file. A sheet without any is ignored if another has some."""
    unread = [grid for grid in grids if not _read_sheet(grid, source.options.columns, source)]
    if len(unread) == len(grids):
        blocks.read_unheaded(max(unread, key=lambda grid: len(grid.rows)), source)
    for grid in grids:
        grid.report_unused(source)


def _read_sheet(grid: Grid, choices: Choices, source: Source) -> bool:
    found = headings(grid, choices)
    limits.check(len(found), MOST_TABLES, "tables", grid.place)
    arcs = [heading for heading in found if _heads_arcs(grid, heading)]
    layout = None
    # A tableau whose columns are named I and J has what looks like a header of arcs.
    if all({"I", "J"} <= set(grid.rows[heading.row]) for heading in arcs):
        layout = layouts.labelled_layout(grid)
    if layout and arcs and not tableau.is_numeric(grid, layout):
        layout = None
    if not layout and not found and not choices:
        layout = layouts.unlabelled_layout(grid)
    if layout:
        tableau.read(grid, layout, source)
    else:
        blocks.read_tables(grid, found, source)
    return bool(layout or found)


def _heads_arcs(grid: Grid, heading: Heading) -> bool:
    """With spaces between cells, a title such as “Costs from plant to market” does not."""
    under = (grid.cell(heading.row + 1, column) for column in heading.columns)
    return heading.kind == "arcs" and (grid.separator != " " or any(map(looks_like_number, under)))


def rows_of(problem: Problem) -> dict[str, list[list[Value]]]:
    """The node table and the arc table, each with its header."""
    placed = any(node.position for node in problem.nodes)
    nodes: list[list[Value]] = [["node", "supply", *(["x", "y"] if placed else [])]]
    for name, supply, position in problem.nodes:
        nodes.append([name, supply, *((position or (None, None)) if placed else ())])
    arcs: list[list[Value]] = [["from", "to", "lower", "capacity", "cost"]]
    for tail, head, lower, upper, cost in problem.arcs:
        # A bare −1 would be read as "no limit".
        limit = "inf" if upper is None else "(1)" if upper == -1 else upper
        arcs.append([problem.names[tail], problem.names[head], lower, limit, cost])
    return {"nodes": nodes, "arcs": arcs}
