"""The editor's draft: a graph as typed, which may not be a problem yet."""

import json
from typing import Any

from dualscale.errors import InputError
from dualscale.figures.drawing import WIDE
from dualscale.figures.network.routing import spread_over
from dualscale.formats.jsonfile import FORMAT, printable
from dualscale.formats.records.assembly import Assembly
from dualscale.formats.records.numbers import written
from dualscale.formats.records.tables import Kind, Numeral, Source, from_records
from dualscale.problem import Problem
from dualscale.web.graphs import Graph

Draft = dict[str, Any]  # title, and nodes and arcs with each field as text
BLANK: Draft = {"title": "", "nodes": [], "arcs": []}
FIELDS: dict[Kind, tuple[str, ...]] = {
    "nodes": ("name", "supply", "x", "y"),
    "arcs": ("tail", "head", "lower", "upper", "cost"),
}


def draft_of(graph: Graph) -> Draft:
    problem = graph.problem
    given = [node.position for node in problem.nodes]
    if len(set(given) - {None}) < len(given):
        given = [
            (round(p.real), round(WIDE.height - p.imag))
            for p in spread_over(graph.views.unit, WIDE)
        ]
    return {
        "title": problem.title,
        "description": problem.description,
        "nodes": [
            {
                "name": node.name,
                "supply": written(node.supply),
                **dict(zip("xy", position or (), strict=False)),
            }
            for node, position in zip(problem.nodes, given, strict=True)
        ],
        "arcs": [
            {
                "tail": problem.names[arc.tail],
                "head": problem.names[arc.head],
                "lower": written(arc.lower),
                "upper": "" if arc.upper is None else written(arc.upper),
                "cost": written(arc.cost),
            }
            for arc in problem.arcs
        ],
    }


def problem_of(draft: Draft) -> Problem:
    """Through the same path as a file, so the same spellings work and the same faults are found."""
    if not draft["nodes"] and not draft["arcs"]:
        raise InputError("There are no nodes yet. Click the picture to add one.")
    source = Source(
        title=printable(draft["title"]), description=printable(draft.get("description"))
    )
    for kind, fields in FIELDS.items():
        records = (
            (
                f"row {number}",
                {name: (Numeral if name in "xy" else str)(row[name]) for name in fields},
            )
            for number, row in enumerate(draft[kind], 1)
        )
        source.tables.append(from_records(kind.capitalize(), kind, records))
        source.tables[-1].literal = True
    return Assembly(source).problem()


def draft_file(draft: Draft) -> bytes:
    """A problem file with each cell as typed, so that uploading it brings the draft back."""
    rows = {
        kind: [{name: row[name] for name in fields} for row in draft[kind]]
        for kind, fields in FIELDS.items()
    }
    return json.dumps({"format": FORMAT, **draft, **rows}, indent=1).encode()
