"""A result in plain words, with the way out if there is no optimum."""

from dualscale.engine.certificates import Solution, bottleneck
from dualscale.engine.network import Network
from dualscale.exact import Exact, magnitude
from dualscale.lesson.sums import arc_names
from dualscale.problem import Problem
from dualscale.text.lists import counted, listed
from dualscale.text.numbers import show, show_cost

_NUMBERS = ("two", "three", "four", "five", "six", "seven", "eight", "nine")


def verdict(solution: Solution) -> str:
    """One or two sentences that say what was proved."""
    problem = solution.problem
    if solution.cost is not None:
        value = max_flow_value(solution)
        flow = "" if value is None else f" The maximum flow is {show(value)}."
        return f"The least cost is {show_cost(solution.cost)}, equal to the dual objective.{flow}"
    if solution.cycle:
        total = sum(problem.arcs[arc].cost for arc in solution.cycle)
        return (
            f"The cycle {arc_names(problem, solution.cycle, 60)} has no limit and costs "
            f"{show_cost(total)} each time round, so the cost can fall forever."
        )
    if problem.imbalance:
        sent = total_supply(problem)
        more = "supply exceeds demand" if problem.imbalance > 0 else "demand exceeds supply"
        return (
            f"The nodes send {show(sent)} and receive {show(sent - problem.imbalance)}: {more} by "
            f"{show(magnitude(problem.imbalance))}."
        )
    named = set(solution.cut)
    cut = frozenset(node for node, name in enumerate(problem.names) if name in named)
    supply, entering, leaving = bottleneck(Network(problem), cut)
    must, can = supply + sum(entering.values()), sum(leaving.values())
    count = _NUMBERS[len(cut) - 2] if 2 <= len(cut) <= 9 else f"{len(cut):,}"
    who = (
        f"These {count} nodes ({listed(solution.cut)})"
        if len(cut) > 1
        else f"Node {solution.cut[0]}"
    )
    forced = ", counting what lower bounds force in" if any(entering.values()) else ""
    return (
        f"{who} must send {show(must)}{forced}, but {f'only {show(can)}' if can else 'nothing'} "
        "can leave."
    )


def remedy(solution: Solution) -> str:
    """What may mend a problem that has no optimum."""
    if solution.status == "unbounded":
        return "Give one of its arcs a capacity."
    if solution.problem.imbalance:
        return "Balance it with a dummy node, or correct the supplies."
    if solution.feasible_if_flipped:
        return (
            "It is feasible with the signs flipped: supply and demand may be the wrong way round."
        )
    return "Add capacity out of that set, or lower its supply."


def total_supply(problem: Problem) -> Exact:
    return sum(node.supply for node in problem.nodes if node.supply > 0)


def senders_and_receivers(problem: Problem, room: int = 90) -> tuple[str, str]:
    """Who sends and who receives how much, since a header's sign cannot be trusted."""
    sending, receiving = (
        listed(
            [
                f"{n.name} ({show(magnitude(n.supply))})"
                for n in problem.nodes
                if n.supply * sign > 0
            ],
            room,
        )
        for sign in (1, -1)
    )
    return sending or "no node", receiving or "no node"


def work_done(solution: Solution) -> str:
    return f"{counted(solution.cuts, 'cut')} and {counted(solution.max_flows, 'max flow')}"


def max_flow_value(solution: Solution) -> Exact | None:
    """If the problem is a max flow in disguise, the flow on its return arc."""
    problem = solution.problem
    priced = [index for index, arc in enumerate(problem.arcs) if arc.cost]
    if len(priced) == 1 and solution.flow and not any(node.supply for node in problem.nodes):
        arc = problem.arcs[priced[0]]
        if arc.cost == -1 and arc.upper is None:
            return solution.flow[priced[0]]
    return None
