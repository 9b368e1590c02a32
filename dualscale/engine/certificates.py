"""How a run ends: an optimal flow, a cut that nothing can satisfy, or a cycle that pays forever."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from dualscale.engine.dual import CutTerms, Dual, trapped_surplus
from dualscale.engine.network import Network
from dualscale.exact import simplest
from dualscale.problem import Problem, html_display
from dualscale.text.numbers import show, show_cost

Status = Literal["optimal", "infeasible", "unbounded"]


@dataclass(frozen=True, repr=False)
class Solution:
    """A result with its proof.

    If optimal: `flow` (one number per arc, in input order) and `potentials` (name → π), with
    `cost` equal to `dual_objective`. If infeasible: `cut`, the names of nodes whose supply cannot
    get out. If unbounded: `cycle`, the indexes of arcs without limit whose costs sum below 0.
    """

    problem: Problem
    status: Status
    cost: Fraction | None = None
    dual_objective: Fraction | None = None
    flow: tuple[Fraction, ...] = ()
    potentials: dict[str, Fraction] = field(default_factory=dict)
    cut: tuple[str, ...] = ()
    cycle: tuple[int, ...] = ()
    cuts: int = 0
    max_flows: int = 0

    @cached_property
    def feasible_if_flipped(self) -> bool:
        """Whether this infeasible problem has a flow once supply and demand are exchanged."""
        if self.status != "infeasible" or self.problem.imbalance:
            return False
        return not _blocked(Network(self.problem.flipped()))

    def flow_dict(self) -> dict[Hashable, dict[Hashable, Any]]:
        """The flow as networkx's `min_cost_flow` gives it, under the graph's own keys.

        For a problem from a file the keys are the names, and parallel arcs are added up.
        """
        if self.status != "optimal":
            raise ValueError(f"There is no optimal flow: the problem is {self.status}.")
        nodes, edges = self.problem.keys or (self.problem.names, None)
        flows: dict[Hashable, dict[Hashable, Any]] = {node: {} for node in nodes}
        for index, (arc, amount) in enumerate(zip(self.problem.arcs, self.flow, strict=True)):
            row, head = flows[nodes[arc.tail]], nodes[arc.head]
            if edges is None:
                row[head] = simplest(row.get(head, 0) + amount)
            else:
                row.setdefault(head, {})[edges[index]] = simplest(amount)
        return flows

    def __repr__(self) -> str:
        if self.cost is not None:
            return f"<Solution: optimal, cost {show_cost(self.cost)}, {self.cuts} cuts>"
        proof = self.cut or [self.problem.arc_name(arc) for arc in self.cycle]
        what = (
            f"{'cut' if self.cut else 'cycle'} {', '.join(proof[:20])}{', …' * (len(proof) > 20)}"
        )
        hint = "; feasible with flipped signs" * self.feasible_if_flipped
        return f"<Solution: {self.status}, {what}{hint}>"

    def _repr_html_(self) -> str:
        if self.status != "optimal":
            return html_display([repr(self)[1:-1]])
        flows = [(self.problem.arc_name(arc), show(amount)) for arc, amount in enumerate(self.flow)]
        heights = [(name, show_cost(height)) for name, height in self.potentials.items()]
        return html_display(
            [repr(self)[1:-1]], [("arc", "flow"), *flows], [("node", "π"), *heights]
        )


def no_optimum(network: Network) -> Solution | None:
    """The proof that the problem has no optimum, if it has none."""
    problem = network.problem
    if problem.imbalance:
        return Solution(problem, "infeasible", cut=problem.names)
    if cut := _blocked(network):
        names = tuple(problem.names[node] for node in sorted(cut))
        return Solution(problem, "infeasible", cut=names, max_flows=1)
    if cycle := _negative_cycle(network):
        return Solution(problem, "unbounded", cycle=cycle, max_flows=1)
    return None


def _blocked(network: Network) -> frozenset[int]:
    """The nodes whose supply cannot get out. With every reduced cost 0 the bounds are l and u."""
    return trapped_surplus(network, [0] * len(network.problem.arcs)).cut


def bottleneck(network: Network, cut: frozenset[int]) -> CutTerms:
    """The sum that shows infeasibility: the supply, what must enter, and what can leave."""
    dual = Dual(network)
    entering, leaving = dual.crossing(cut)
    return CutTerms(
        sum(network.problem.nodes[node].supply for node in cut),
        {arc: network.problem.arcs[arc].lower for arc in entering},
        {arc: network.uppers[arc] for arc in leaving},
    )


def optimum(dual: Dual, cuts: int, max_flows: int) -> Solution:
    """The flow that optimal potentials allow, by one more max flow, with its proof checked."""
    problem, found = dual.problem, dual.trapped()
    cost = sum(arc.cost * amount for arc, amount in zip(problem.arcs, found.flow, strict=True))
    if found.value or cost != dual.objective:
        raise AssertionError("The run ended without a proof. This is a bug in dualscale.")
    return Solution(
        problem,
        "optimal",
        cost=Fraction(cost),
        dual_objective=Fraction(dual.objective),
        flow=tuple(map(Fraction, found.flow)),
        potentials=dict(zip(problem.names, map(Fraction, dual.potentials), strict=True)),
        cuts=cuts,
        max_flows=max_flows + 1,
    )


def _negative_cycle(network: Network) -> tuple[int, ...]:
    """A negative cycle of arcs without an upper bound, by Bellman and Ford's method."""
    arcs, count = network.problem.arcs, len(network.supply)
    exits: list[list[int]] = [[] for _ in range(count)]
    for index, arc in enumerate(arcs):
        if arc.upper is None:
            exits[arc.tail].append(index)
    distance, came_by = [0] * count, dict[int, int]()
    queue, queued, updates = deque(range(count)), [True] * count, 0
    while queue:
        node = queue.popleft()
        queued[node] = False
        for index in exits[node]:
            head, through = arcs[index].head, distance[node] + network.cost[2 * index]
            if through < distance[head]:
                distance[head], came_by[head] = through, index
                updates += 1
                if updates % count == 0 and (cycle := _cycle_among(came_by, network.problem)):
                    return cycle
                if not queued[head]:
                    queued[head] = True
                    queue.append(head)
    return ()


def _cycle_among(came_by: dict[int, int], problem: Problem) -> tuple[int, ...]:
    """A cycle of the predecessor arcs, in order and from its lowest index. Any is negative."""
    walk_of: dict[int, int] = {}
    for start in came_by:
        node, walked = start, []
        while node in came_by and node not in walk_of:
            walk_of[node] = start
            walked.append(came_by[node])
            node = problem.arcs[came_by[node]].tail
        if walked and walk_of.get(node) == start:
            cycle = walked[walked.index(came_by[node]) :][::-1]
            first = cycle.index(min(cycle))
            return tuple(cycle[first:] + cycle[:first])
    return ()
