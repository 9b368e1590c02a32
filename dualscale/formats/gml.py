"""GML, parsed by networkx."""

import re
from typing import Any

from dualscale import limits
from dualscale.errors import InputError, quoted
from dualscale.formats.graphml import downward
from dualscale.formats.records.tables import Cell, Numeral, Source, check_rows, from_records

_TOKEN = re.compile(
    r'(?=[-+.\d"#\[\]gnemkIN])'  # the first letters, so that most places are passed over at once
    r'(?:"[^"]*+"|#.*|\b(?P<list>graph|node|edge)\s*+\[|[\[\]]'
    r'|\b(?:multigraph|key)\s++(?:"[^"]*+"|\S+)'
    r"|(?<![\w.])(?P<number>[-+]?(?:INF|NAN|\.?\d[\d.]*+(?:[eE][-+]?\d++)?)))"
)
_ORDER = "dualscale_order"


def recognises(text: str) -> bool:
    return bool(re.search(r"^[ \t]*+graph\s*+\[", text[:100_000], re.MULTILINE))


def _prepared(text: str, place: str) -> tuple[str, list[int]]:
    """The text changed so that networkx keeps exact numbers, parallel arcs and their order."""
    lines, depth, position = [1], 0, 0

    def change(token: re.Match[str]) -> str:
        nonlocal depth, position
        if token["number"]:
            return f'"{token[0]}"'
        depth += token[0].endswith("[") - (token[0] == "]")
        limits.check(depth, limits.NESTING, "levels of nesting", place)
        if token["list"] == "graph":
            return f"{token[0]} multigraph 1 "
        if token["list"]:
            lines.append(lines[-1] + text.count("\n", position, token.start()))
            position = token.start()
            return f"{token[0]} {_ORDER} {len(lines) - 1} "
        return token[0] if token[0][0] in '"[]' else "\n" * token[0].count("\n")

    return _TOKEN.sub(change, text).replace('directed "0"', "directed 0"), lines


def read(text: str, place: str, source: Source) -> None:
    check_rows(len(re.findall(r"node\s*+\[", text)), "nodes", place)
    check_rows(len(re.findall(r"edge\s*+\[", text)), "arcs", place)
    limits.check(text.count("["), limits.ELEMENTS // 4, "lists", place)
    most_values = limits.CELLS // 2
    limits.check(_TOKEN.subn("", text, most_values + 1)[1], most_values, "values", place)
    prepared, lines = _prepared(re.sub(r"\bdirected\s+0", "directed 0", text), place)
    import networkx as nx

    try:
        graph: Any = nx.parse_gml(prepared, label=None)  # type: ignore[call-overload]
        nodes = [(data.pop(_ORDER), {"id": key, **data}) for key, data in graph.nodes(data=True)]
        edges = [
            (data.pop(_ORDER), {"source": tail, "target": head, **data})
            for tail, head, data in graph.edges(data=True)
        ]
        edges.sort(key=lambda edge: edge[0])
        node_rows, edge_rows = (
            [(f"line {lines[order]}", _cells(data)) for order, data in found]
            for found in (nodes, edges)
        )
    except Exception as error:  # networkx lets all kinds through on a damaged file
        raise InputError(_message(str(error), prepared, lines, place)) from None
    node_table, arc_table = (
        from_records(place, "nodes", node_rows),
        from_records(place, "arcs", edge_rows),
    )
    node_table.shown_name = "label"
    arc_table.undirected = not graph.is_directed()
    source.tables += node_table, arc_table


def _message(cause: str, prepared: str, lines: list[int], place: str) -> str:
    if at := re.search(r" at \((\d+), \d+\)$", cause):
        place, cause = f"{place}, line {at[1]}", cause[: at.start()]
    elif at := re.match(r"(node|edge) #(\d+)", cause):
        orders = re.findall(rf"{at[1]}\s*\[ {_ORDER} (\d{{1,6}}) ", prepared)
        if int(at[2]) < len(orders) and int(orders[int(at[2])]) < len(lines):
            place = f"{place}, line {lines[int(orders[int(at[2])])]}"
    return f"{place}: damaged GML: {quoted(cause, 120)}. Mend that, or save the file again."


def _cells(data: dict[str, Any]) -> dict[str, Cell]:
    drawn = data.pop("graphics", None)
    cells: dict[str, Cell] = {
        key: Numeral(value) if isinstance(value, str) and "," not in value else str(value)
        for key, value in data.items()
    }
    if isinstance(drawn, dict) and "x" in drawn and "y" in drawn:
        return {"x": Numeral(drawn["x"]), "y": downward(str(drawn["y"]))} | cells
    return cells
