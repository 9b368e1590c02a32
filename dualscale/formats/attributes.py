"""What the graph formats have in common: nodes and edges that carry named attributes."""

from collections.abc import Sequence

from dualscale.formats.records import roles
from dualscale.formats.records.tables import Cell, Numeral, Source, Table, from_records

Record = tuple[str, dict[str, Cell]]  # a place in the file, and the attributes there
_AMOUNTS = ("supply", "demand", "lower", "x", "y")


def downward(y: str) -> Numeral:
    """Our y for that of a drawing program, whose y points down."""
    return Numeral(y[1:] if y[:1] in ("-", "") else f"-{y.lstrip('+')}")


def truth(text: str | None) -> bool | None:
    """A flag as GML or XML writes it, or None if it is not one."""
    return {"1": True, "true": True, "0": False, "false": False}.get((text or "").strip().lower())


def _without_blanks(records: Sequence[Record]) -> list[Record]:
    """pandas and igraph write NaN for an amount that is not set. A cost of NaN stays a fault."""

    def is_blank(key: str, value: Cell) -> bool:
        return (value or "").lower() == "nan" and roles.role_of(key, partly=True) in _AMOUNTS

    return [
        (where, {key: value for key, value in cells.items() if not is_blank(key, value)})
        for where, cells in records
    ]


def add_nodes(records: Sequence[Record], place: str, source: Source) -> Table:
    source.tables.append(from_records(place, "nodes", _without_blanks(records)))
    return source.tables[-1]


def add_edges(edges: Sequence[tuple[Record, bool]], place: str, source: Source) -> None:
    """Each edge comes with whether it is directed. Its `source` and `target` are its ends.

    A data frame's columns `from` and `to` often stay on as attributes, and must not replace them.
    """
    keys = dict.fromkeys(key for (_, cells), _ in edges for key in cells)
    echoes = {
        key
        for key in keys
        if key not in ("source", "target") and roles.role_of(key) in ("tail", "head")
    }
    for is_directed in True, False:
        records = [
            (where, {key: value for key, value in cells.items() if key not in echoes})
            for (where, cells), kind in edges
            if kind == is_directed
        ]
        if records or (is_directed and not edges):
            source.tables.append(from_records(place, "arcs", _without_blanks(records)))
            source.tables[-1].undirected = not is_directed
