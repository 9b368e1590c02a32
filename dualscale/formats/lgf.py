"""LEMON's graph format."""

import re

from dualscale import limits
from dualscale.formats.records.tables import Row, Source, Table, check_rows

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')


def recognises(text: str) -> bool:
    return bool(re.search(r"^[ \t]*+@(nodes|arcs|edges)\b", text, re.MULTILINE))


def read(text: str, place: str, source: Source) -> None:
    limits.check(text.count("\n"), 4 * limits.ROWS, "lines", place)
    table: Table | None = None
    section, count = "", 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip()[:1] in ("", "#"):
            continue
        limits.check(len(line), 100_000, "characters", f"{place}, line {number}")
        cells = [bare or re.sub(r"\\(.)", r"\1", inside) for inside, bare in _TOKEN.findall(line)]
        count += len(cells)
        limits.check(count, limits.CELLS, "values", place)
        if line.lstrip().startswith("@"):
            section, table = cells[0][1:], None
            if section not in ("nodes", "arcs", "edges"):
                source.note(place, f"ignored the section in line {number}")
        elif table is None and section == "nodes":
            source.tables.append(table := Table(place, cells, [], "nodes"))
        elif table is None and section in ("arcs", "edges"):
            names = ["tail", "head", *(cell for cell in cells if cell != "-")]
            table = Table(place, names, [], "arcs", undirected=section == "edges")
            source.tables.append(table)
        elif table and len(cells) == len(table.headers):
            table.rows.append(Row(f"line {number}", list(cells)))
            check_rows(len(table.rows), table.kind or "arcs", place)
        elif table:
            source.fault(
                f"{place}, line {number}",
                f"{len(cells)} values where the section has "
                f"{len(table.headers)} columns. Give one value for each",
            )
