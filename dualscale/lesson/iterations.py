"""The tables of a run: its iterations, and its solution."""

from collections.abc import Iterable
from typing import NamedTuple

from dualscale.engine.certificates import Solution
from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.engine.steps import Raise, Step
from dualscale.exact import Exact


class Iteration(NamedTuple):
    number: int
    delta: Exact
    cut: tuple[str, ...]
    delta_value: Exact
    value: Exact
    epsilon: Exact
    potentials: tuple[Exact, ...]
    dual_objective: Exact


ITERATION_HEADERS = ("cut", "δ", "X", "Dδ(X)", "D(X)", "ε", "π after", "dual objective")


def iterations(run: Iterable[Step]) -> Iterable[Iteration]:
    for step in run:
        if isinstance(step, Raise):
            yield Iteration(
                step.state.cuts,
                step.delta,
                step.cut,
                step.delta_value,
                step.value,
                step.epsilon,
                tuple(step.potentials.values()),
                step.dual_objective,
            )


def solution_rows(solution: Solution) -> list[list[str | Exact]]:
    """The optimal flow with its proof, an arc a row, under a header."""
    problem = solution.problem
    heights = list(solution.potentials.values())
    reduced = Dual(Network(problem), heights).reduced_costs
    header = "from,to,lower,capacity,cost,flow,cost of flow,reduced cost,π at tail,π at head"
    rows: list[list[str | Exact]] = [list(header.split(","))]
    for arc, flow, slack in zip(problem.arcs, solution.flow, reduced, strict=True):
        ends = problem.names[arc.tail], problem.names[arc.head]
        upper = "inf" if arc.upper is None else arc.upper
        numbers = arc.cost, flow, arc.cost * flow, slack, heights[arc.tail], heights[arc.head]
        rows.append([*ends, arc.lower, upper, *numbers])
    return rows
