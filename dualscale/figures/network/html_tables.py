"""A snapshot's nodes and arcs as HTML tables, with what changed marked."""

from collections.abc import Iterable, Sequence
from html import escape

from dualscale.figures.network.styles import Style
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.sums import reduced_cost_sum
from dualscale.problem import arc_cells
from dualscale.text.numbers import amount, interval, price

MOST_ROWS = 120


def _cell(new: str, old: str | None = None) -> str:
    if old in (None, new):
        return f"<td>{escape(new)}</td>"
    return f'<td class="ds-changed"><del>{escape(old or "")}</del> <ins>{escape(new)}</ins></td>'


def _shown(count: int, important: Iterable[int]) -> Sequence[int]:
    """Every row in order or, if there are too many, those that matter first."""
    if count <= MOST_ROWS:
        return range(count)
    return list(dict.fromkeys([*important, *range(MOST_ROWS)]))[:MOST_ROWS]


def _table(what: str, count: int, headers: Sequence[str], rows: Sequence[str]) -> str:
    caption = f"{count:,} {what}"
    if len(rows) < count:
        caption = f"{len(rows)} of {caption}, those that matter first"
    head = "".join(f'<th scope="col">{header}</th>' for header in headers)
    body = f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody>"
    return f"<table><caption>{caption}</caption>{body}</table>"


def tables(snapshot: Snapshot) -> str:
    style, problem = Style(snapshot), snapshot.problem
    before, mattering = style.before, style.that_matter()[:MOST_ROWS]
    ends = (end for arc in mattering for end in problem.arcs[arc][:2])
    nodes = []
    for node in _shown(len(problem.nodes), ends):
        name, supply, _ = problem.nodes[node]
        height = _cell(price(snapshot.dual.potentials[node]), price(before.dual.potentials[node]))
        inside = node in snapshot.cut
        cells = f'<th scope="row">{escape(name)}</th>{_cell(amount(supply))}{height}'
        cells += _cell("in X" * inside)
        nodes.append(f'<tr class="{"ds-in-cut" * inside}">{cells}</tr>')
    flow = snapshot.solution.flow if snapshot.solution else ()
    arcs = []
    for arc in _shown(len(problem.arcs), mattering):
        role = ""
        if arc in style.crossing:
            role = "leaves X" if problem.arcs[arc].tail in snapshot.cut else "enters X"
        if arc in snapshot.marked:
            role = f"{role}, sets ε" if snapshot.epsilon else "in the cycle"
        reduced = (price(m.dual.reduced_costs[arc]) for m in (snapshot, before))
        last = (
            _cell(amount(flow[arc]))
            if flow
            else _cell(interval(snapshot.bounds(arc)), interval(before.bounds(arc)))
        )
        name = (
            f'<button data-do="arc" data-value="{arc}" '
            f'title="{reduced_cost_sum(snapshot, arc)}">{escape(problem.arc_name(arc))}</button>'
        )
        cells = "".join(
            [*map(_cell, arc_cells(problem.arcs[arc])), _cell(*reduced), last, _cell(role)]
        )
        arcs.append(
            f'<tr class="{"ds-in-cut" * bool(role)}"><th scope="row">{name}</th>{cells}</tr>'
        )
    last = "flow" if flow else "δ-bounds" if snapshot.delta else "allowed"
    return _table("nodes", len(problem.nodes), ("node", "b", "π", "cut"), nodes) + _table(
        "arcs", len(problem.arcs), ("arc", "l", "u", "c", "reduced", last, "role"), arcs
    )
