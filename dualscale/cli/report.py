"""Solutions and steps as the command line prints them: JSON, or tables for a person."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from dualscale.engine.certificates import Solution
from dualscale.engine.steps import Cut, Done, Epsilon, Newton, Phase, Raise, Start, Step
from dualscale.exact import Exact
from dualscale.lesson import verdict
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.lesson.iterations import ITERATION_HEADERS
from dualscale.problem import Problem, arc_cells
from dualscale.text.lists import listed
from dualscale.text.numbers import plain, show, show_cost


def _maybe(number: Exact | None) -> str | None:
    return None if number is None else plain(number)


def solution_json(solution: Solution) -> dict[str, Any]:
    problem = solution.problem
    flows = solution.flow or [None] * len(problem.arcs)
    result = {
        "status": solution.status,
        "cost": _maybe(solution.cost),
        "dual_objective": _maybe(solution.dual_objective),
        "potentials": {name: plain(height) for name, height in solution.potentials.items()},
        "arcs": [
            {
                "tail": problem.names[arc.tail],
                "head": problem.names[arc.head],
                "lower": plain(arc.lower),
                "upper": _maybe(arc.upper),
                "cost": plain(arc.cost),
                "flow": _maybe(flow),
            }
            for arc, flow in zip(problem.arcs, flows, strict=True)
        ],
        "cuts": solution.cuts,
        "max_flows": solution.max_flows,
    }
    extras = {
        "cut": solution.cut,
        "cycle": solution.cycle,
        "flow_value": _maybe(verdict.max_flow_value(solution)),
    }
    return result | {key: value for key, value in extras.items() if value}


def step_json(step: Step) -> dict[str, Any]:
    line: dict[str, Any] = {"kind": step.kind, "phase": step.phase, "delta": plain(step.delta)}
    if isinstance(step, Done):
        return line | solution_json(step.solution)
    if isinstance(step, Start):
        line["stand_in"] = _maybe(step.state.network.big_m)
    if isinstance(step, Newton):
        line |= {name: plain(getattr(step, name)) for name in ("trial", "excess", "next_trial")}
        line["cut"] = step.cut
    if isinstance(step, Cut):
        line |= {
            "cut": step.cut,
            "delta_value": plain(step.delta_value),
            "value": plain(step.value),
        }
    if isinstance(step, Epsilon):
        line |= {"epsilon": plain(step.epsilon), "epsilon_arcs": step.epsilon_arcs}
    if step.kind == "cut":
        line["reduced_costs"] = list(map(plain, step.reduced_costs))
        line["bounds"] = [list(map(plain, pair)) for pair in step.bounds]
    line["potentials"] = {name: plain(height) for name, height in step.potentials.items()}
    return line | {"dual_objective": plain(step.dual_objective)}


def _width(text: str) -> int:
    return sum(
        1 + (unicodedata.east_asian_width(char) in "WF") - bool(unicodedata.combining(char))
        for char in text
    )


def _aligned(cells: Iterable[str], widths: Iterable[int], left: Sequence[int] = (0,)) -> str:
    padded = (
        cell + " " * (width - _width(cell)) if at in left else " " * (width - _width(cell)) + cell
        for at, (cell, width) in enumerate(zip(cells, widths, strict=True))
    )
    return "  ".join(padded).rstrip()


def _table(*rows: Sequence[str]) -> str:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    return "\n".join(_aligned(row, widths) for row in rows)


def _outcome(solution: Solution) -> str:
    work = f" It took {verdict.work_done(solution)}." * (solution.status == "optimal")
    return f"{solution.status.capitalize()}. {verdict.verdict(solution)}{work}"


def solution_text(solution: Solution) -> str:
    problem = solution.problem
    if solution.status != "optimal":
        return _outcome(solution)
    heights = list(solution.potentials.values())
    arcs = (
        (
            problem.arc_name(at),
            show(flow),
            *arc_cells(arc),
            show_cost(arc.cost - heights[arc.tail] + heights[arc.head]),
        )
        for at, (arc, flow) in enumerate(zip(problem.arcs, solution.flow, strict=True))
    )
    nodes = (
        (node.name, show(node.supply), show_cost(height))
        for node, height in zip(problem.nodes, heights, strict=True)
    )
    arc_table = _table(("arc", "flow", "lower", "upper", "cost", "reduced cost"), *arcs)
    return f"{arc_table}\n\n{_table(('node', 'supply', 'π'), *nodes)}\n\n{_outcome(solution)}"


class TraceTable:
    """A row for each cut, printed as the run goes, so the widths are chosen beforehand."""

    def __init__(self, problem: Problem, algorithm: str) -> None:
        names = _width(", ".join(problem.names))
        self.widths = [4, 7, min(34, names), 8, 8, 6, 4 * len(problem.nodes), 14]
        dropped = ([] if ALGORITHMS[algorithm].has_delta else [1, 3]) + [6] * (
            len(problem.nodes) > 10
        )
        self.kept = [at for at in range(len(self.widths)) if at not in dropped]
        self.previous: Step | None = None

    def _row(self, cells: Sequence[str]) -> str:
        widths = [max(self.widths[at], len(ITERATION_HEADERS[at])) for at in self.kept]
        return _aligned((cells[at] for at in self.kept), widths, (self.kept.index(2),))

    def lines(self, step: Step) -> Iterator[str]:
        if isinstance(step, Start):
            if (big_m := step.state.network.big_m) is not None:
                yield f"An upper bound of {show(big_m)} stands in for “no limit”.\n"
        elif isinstance(step, Done):
            yield "\n" * (step.phase > 0) + _outcome(step.solution)
        elif isinstance(step, Phase) and step.phase == 1:
            yield self._row(ITERATION_HEADERS)
        elif isinstance(step, Raise):
            heights = " ".join(map(show_cost, step.potentials.values())) if 6 in self.kept else ""
            values = show(step.delta_value), show(step.value), show_cost(step.epsilon)
            start = (
                str(step.state.cuts),
                show(step.delta),
                listed(step.cut, 22 if self.widths[2] == 34 else 34),
            )
            yield self._row([*start, *values, heights, show_cost(step.dual_objective)])
        elif step.kind == "phase-end" and step.delta and isinstance(self.previous, Phase):
            yield self._row(["", show(step.delta), "(idle)", *[""] * 5])
        self.previous = step
