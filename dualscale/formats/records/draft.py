"""The rows of a problem as far as they could be read, so that an editor can mend the rest."""

from collections.abc import Sequence

from dualscale.exact import Exact
from dualscale.formats.records.columns import Columns
from dualscale.formats.records.numbers import written
from dualscale.formats.records.tables import Row
from dualscale.problem import Node

Value = str | Exact | float


class Draft:
    """A good cell holds its value, with signs and defaults applied. A bad cell holds its text."""

    def __init__(self) -> None:
        self.nodes: list[dict[str, Value]] = []
        self.arcs: list[dict[str, Value]] = []
        self._by_name: dict[str, dict[str, Value]] = {}

    def add_node(
        self, columns: Columns, row: Row, node: Node, is_faulty: bool, is_addition: bool = False
    ) -> None:
        """With `is_addition`, an earlier table has listed the node too."""
        cells: dict[str, Value] = {"name": node.name, "supply": node.supply}
        cells |= zip("xy", node.position or (), strict=False)
        if is_faulty:
            demand = columns.text(row, "demand").strip()
            negated = demand[1:] if demand[:1] in ("-", "−", "") else f"-{demand}"
            cells["supply"] = columns.text(row, "supply") or negated
            cells |= {axis: columns.text(row, axis) for axis in "xy" if axis in columns.index}
        earlier = self._by_name.get(node.name, {})
        supply = earlier.get("supply")
        if is_addition and not is_faulty and not isinstance(supply, str | float | None):
            earlier |= cells | {"supply": supply + node.supply}
        else:
            self.nodes.append(cells)
            self._by_name[node.name] = cells

    def add_arc(
        self,
        columns: Columns,
        row: Row,
        ends: Sequence[str],
        values: Sequence[Exact | None],
        is_unlimited: bool,
    ) -> None:
        """`values` are the lower bound, the capacity and the cost, each None if it is faulty."""
        cells: dict[str, Value] = {"tail": ends[0], "head": ends[1]}
        for role, value in zip(("lower", "upper", "cost"), values, strict=True):
            cells[role] = columns.text(row, role) if value is None else value
        if is_unlimited:
            cells["upper"] = ""
        self.arcs.append(cells)
        if columns.table.undirected and ends[0] != ends[1]:
            self.arcs.append(cells | {"tail": ends[1], "head": ends[0]})

    def as_text(self) -> dict[str, list[dict[str, str]]]:
        return {
            kind: [{role: _text(value) for role, value in row.items()} for row in rows]
            for kind, rows in (("nodes", self.nodes), ("arcs", self.arcs))
        }


def _text(value: Value) -> str:
    return str(value) if isinstance(value, str | float) else written(value)
