"""The editor's draft: a graph as typed, which may not be a problem yet."""

import secrets
from typing import Any

from dualscale.errors import InputError
from dualscale.figures.drawing import WIDE
from dualscale.figures.network.routing import spread_over
from dualscale.formats.jsonfile import printable
from dualscale.formats.records.assembly import Assembly
from dualscale.formats.records.numbers import written
from dualscale.formats.records.tables import Kind, Numeral, Source, from_records
from dualscale.problem import Problem
from dualscale.web.graphs import Graph

Draft = dict[str, Any]  # title, and nodes and arcs with each field as text
BLANK: Draft = {"title": "", "nodes": [], "arcs": []}
_FIELDS: dict[Kind, tuple[str, ...]] = {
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
    source = Source(title=printable(draft["title"]))
    for kind, fields in _FIELDS.items():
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


class Desk:
    """The draft that a visitor is working on."""

    def __init__(self, graph: Graph, draft: Draft | None = None) -> None:
        self.draft = draft or draft_of(graph)
        self.epoch = secrets.token_hex(4)  # a new one tells the editor to replace what it has
        self.faults: list[str] = []

    def edit(self, draft: Draft) -> Graph | None:
        """Keep the draft whatever it is, and give its graph if it is valid."""
        self.draft = draft
        try:
            graph = Graph(problem_of(draft))
        except InputError as error:
            self.faults = error.listed()
            return None
        self.faults = []
        return graph
