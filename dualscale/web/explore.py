"""Explore, on the practice page: the student picks any set, and raises it by any amount."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from dualscale.errors import InputError
from dualscale.exact import Exact
from dualscale.lesson import comparison, sums
from dualscale.lesson.algorithms import cut_algorithms
from dualscale.lesson.explanations import Explanation
from dualscale.lesson.practice.explore import Sandbox
from dualscale.player.frames import explanation_html
from dualscale.text.lists import counted
from dualscale.text.numbers import plain, price
from dualscale.text.rich import as_html, literal
from dualscale.web import board
from dualscale.web.graphs import Graph
from dualscale.web.session import Visit


@dataclass(kw_only=True)
class _Exploration(board.Work):
    sandbox: Sandbox
    delta: Exact = 0


def _rise(sandbox: Sandbox, sent: dict[str, Any]) -> Exact:
    if not sandbox.cut:
        raise InputError("Pick at least one node to raise.")
    rise = sandbox.epsilon() if sent["action"] == "epsilon" else board.typed_number(sent["amount"])
    if rise is None:
        raise InputError("This set has no ε: no reduced cost comes to 0 as it rises.")
    if rise <= 0:
        raise InputError("Raise by more than 0. To lower a set, raise all the other nodes.")
    return rise


def _act(work: _Exploration, graph: Graph, sent: dict[str, Any]) -> None:
    sandbox, action = work.sandbox, sent["action"]
    sandbox.cut, work.is_begun = frozenset(board.picked_nodes(graph, sent)), True
    if action in ("epsilon", "amount"):
        sandbox.raise_by(_rise(sandbox, sent))
    elif action == "undo":
        sandbox.undo()
        work.epoch += 1
    elif action == "restart":
        work.sandbox = Sandbox(graph.network)
        work.epoch += 1
    delta = board.typed_number(sent["delta"])
    if delta < 0:
        raise InputError("δ cannot be negative. Use 0 or more.")
    work.delta = delta


def _cuts_of_algorithms(graph: Graph) -> list[list[str]]:
    return [
        [algorithm.title, comparison.measure(graph.problem, name, seconds=1).shown("cuts")]
        for name, algorithm in cut_algorithms().items()
    ]


def explore(visit: Visit, graph: Graph) -> None:
    key = f"explore {graph.digest}"
    work = visit.keep("explore", key, lambda: _Exploration(key=key, sandbox=Sandbox(graph.network)))
    sandbox = work.sandbox
    faults = work.keep(sandbox.log, sandbox.replay)
    snapshot, epsilon = sandbox.snapshot(work.delta), sandbox.epsilon()
    counts = visit.keep("counts", graph.digest, lambda: _cuts_of_algorithms(graph))
    props = {
        "context": f"{graph.title} · {counted(len(sandbox.raises), 'raise')} so far",
        "prompt": as_html(literal(f"Dual objective {price(sandbox.dual.objective)}")),
        "messages": [
            *faults,
            board.message("good" if sandbox.is_optimal() else "note", [sandbox.message()]),
        ],
        "picked": sorted(sandbox.cut),
        "epsilon": f"Raise by ε = {price(epsilon)}" if epsilon else "Raise by ε",
        "delta": plain(work.delta),
        "canUndo": bool(sandbox.raises),
        "sum": explanation_html(Explanation((), (), sums.cut_sum(snapshot)))["sum"],
        "counts": [["You", str(len(sandbox.raises))], *counts],
    }
    work.show("explore", graph, snapshot, props, partial(_act, work, graph))
