"""Paths and cycles."""

from fractions import Fraction

from dualscale import load, solve
from tests import oracles
from tests.lesson.claims import claim, no_claim
from tests.lesson.reader import evaluate

no_claim(
    "Flow can be added to an arc that has room. It can also be undone on an arc that carries more "
    "than its least, which is using the arc backward.",
    "What a node has still to send is its surplus, and what it still needs is its shortage.",
    "Which path from a surplus to a shortage is cheapest?",
    "Add up reduced costs. An arc with flow to undo can be used backward.",
    "Which cycle saves the most for each of its arcs, if any saves?",
    "Add the cost of each arc used forward, and subtract that of each used backward.",
    "Look for what runs out first.",
)


def _cycles(c):
    cycles = oracles.residual_cycles(c.problem, c.flow)
    return [Fraction(oracles.route_cost(c.problem, cycle), len(cycle)) for cycle in cycles]


def _shortest(c):
    return min(map(c.length, oracles.residual_paths(c.bounded, c.flow)))


def _is_feasible(c):
    has_room = all(c.room(arc, way) >= 0 for arc in range(c.m) for way in (1, -1))
    return has_room and not any(c.surpluses)


def _parts(way):
    def check(c, arcs, cost):
        used = [arc for arc, direction in c.route if direction == way]
        used = used if len(c.route) > 4 else arcs.named
        is_used = all((arc, way) in c.route for arc in used)
        return is_used and arcs == used and cost == c.length([(arc, way) for arc in used])

    return check


def _is_route(c, nodes):
    """A long route is written by its ends."""
    names = [c.problem.names[node] for node in c.nodes]
    return nodes.split("→") in (names, [names[0], "…", names[-1]])


claim("{arcs:somearcs} forward |  | {cost}.", _parts(1))
claim("{arcs:somearcs} backward |  | {cost}.", _parts(-1))
claim("How much can be sent along {route:words}?", _is_route)
claim(
    "It uses {arc:arc} backward. That takes back some of the {flow} on that arc, and with it the "
    "cost of {cost} a unit.",
    lambda c, arc, flow, cost: (
        (arc, -1) in c.route and (flow, cost) == (c.flow[arc], c.arcs[arc].cost)
    ),
)
claim(
    "The bottleneck is {arc:arc}, which had room for {x} and is now full.",
    lambda c, arc, x: (arc, 1) in c.route and x == c.back.room(arc, 1) and c.room(arc, 1) == 0,
)
claim(
    "The bottleneck is {arc:arc}, which had {x} to undo and is now at its least.",
    lambda c, arc, x: (arc, -1) in c.route and x == c.back.room(arc, -1) and c.room(arc, -1) == 0,
)
claim("cost before |  | {x}.", lambda c, x: x == c.back.cost)
claim("cost now |  | {x}.", lambda c, x: x == c.cost)
claim("cost of the flow |  | {x}.", lambda c, x: x == c.cost)
claim(
    "amount times its cost a unit |  | {sent}·{each:formula} = {x}.",
    lambda c, sent, each, x: (
        (sent, evaluate(each), x) == (c.latest("route").fits, c.unit_cost, c.cost - c.back.cost)
    ),
)
for _route in "Path", "Cycle":
    claim(
        _route + " {number}: {sent} along {route:words} at {each} a unit, cost {old} → {new}",
        lambda c, number, sent, route, each, old, new: (
            _is_route(c, route)
            and (number, sent, each) == (len(c.all("augment")) + 1, c.fits, c.unit_cost)
            and (old, new) == (c.cost, c.cost + sent * each)
        ),
    )

# Shortest paths.

claim("Start with each arc at its cheapest", lambda c: c.is_slack and not any(c.pi))
claim(
    "Each arc starts at its least, or at its most if its cost is negative.",
    lambda c: list(c.flow) == [arc.upper if arc.cost < 0 else arc.lower for arc in c.arcs],
)
claim("still to be sent |  | {x}.", lambda c, x: x == c.unsent)
claim(
    "the most, for an arc with a negative cost and no limit |  | {x}.",
    lambda c, x: (
        {
            flow
            for arc, flow in zip(c.problem.arcs, c.flow, strict=True)
            if arc.upper is None and arc.cost < 0
        }
        == {x}
    ),
)
claim(
    "The cheapest path is {route:route}",
    lambda c, nodes: nodes == c.nodes and c.length() == _shortest(c),
)
claim(
    "No path from a surplus to a shortage has a lower reduced cost than this one's {x}.",
    lambda c, x: x == c.length() == _shortest(c),
)
claim("reduced cost of the path |  | {x}.", lambda c, x: x == c.length())
claim(
    "Its real cost is {cost} a unit. The prices in between cancel, so the two differ only by the "
    "drop in price from its start to its end, {drop}.",
    lambda c, cost, drop: (
        cost == c.unit_cost == c.length() + drop and drop == c.pi[c.nodes[0]] - c.pi[c.nodes[-1]]
    ),
)


def _rises(c):
    return [new - old for old, new in zip(c.back.pi, c.pi, strict=True)]


def _distances(c):
    """From the nearest surplus, for each node that one can reach."""
    distances = {node: 0 for node, left in enumerate(c.surpluses) if left > 0}
    for route, nodes in oracles.residual_routes(c.bounded, c.flow).items():
        if c.surpluses[nodes[0]] > 0:
            distances[nodes[-1]] = min(c.length(route), distances.get(nodes[-1], c.length(route)))
    return distances


def _rose_by_the_difference(c, length):
    distances = _distances(c.back)
    differences = [max(0, length - distances.get(node, length)) for node in range(c.n)]
    return length == c.back.length() and _rises(c) == differences


def _is_nested_cuts(c):
    """Each level of the rise adds to the dual objective, from the nearest nodes outward."""
    rises = _rises(c)
    objectives = [
        oracles.dual_objective(
            c.bounded,
            [old + max(0, rise - level) for old, rise in zip(c.back.pi, rises, strict=True)],
        )
        for level in sorted({0, *rises}, reverse=True)
    ]
    return len(objectives) > 1 and objectives == sorted(set(objectives))


claim("No price has to rise", lambda c: not any(_rises(c)))
claim(
    "Every arc of the path is at reduced cost 0 already.",
    lambda c: not any(c.back.reduced(arc) for arc, _ in c.back.route),
)
claim("Prices rise by up to {x}", lambda c, x: x == max(_rises(c)) > 0)
claim(
    "Each node that a surplus can reach for less than {x} rises by the difference.",
    _rose_by_the_difference,
)
claim(
    "That brings the whole path to reduced cost 0, and no usable direction of an arc falls below "
    "0.",
    lambda c: c.is_slack and not any(c.reduced(arc) for arc, _ in c.back.route),
)
claim(
    "This is cut cancelling in disguise: one set after another rises, each inside the next, and "
    "each adds to the dual objective.",
    _is_nested_cuts,
)
claim("dual objective before |  | {x}.", lambda c, x: x == c.back.objective())
claim("dual objective now |  | {x}.", lambda c, x: x == c.objective())
claim("Send {x} along the path", lambda c, x: x == c.latest("route").fits)
claim(
    "That is all that {node:node} had to send.",
    lambda c, node: node == c.nodes[0] and c.surpluses[node] == 0,
)
claim(
    "That is all that {node:node} needed.",
    lambda c, node: node == c.nodes[-1] and c.surpluses[node] == 0,
)
claim("That leaves {x} to be sent.", lambda c, x: x == c.unsent > 0)
claim("Nothing is left to be sent.", lambda c: c.unsent == 0)

# Cycle cancelling.

claim("Start with any flow", _is_feasible)
claim(
    "This flow meets every supply and bound, but it was found with no regard to cost.", _is_feasible
)
claim("Every supply is still met.", _is_feasible)
claim(
    "The cycle {route:route} saves {x} a unit",
    lambda c, nodes, x: nodes == c.nodes and nodes[0] == nodes[-1] and x == -c.unit_cost > 0,
)
claim("A unit sent round it costs {x}.", lambda c, x: x == c.unit_cost)
claim(
    "A unit sent round a cycle leaves every supply met. An arc used backward gives its cost back, "
    "so here the unit costs {x}.",
    lambda c, x: x == c.unit_cost,
)
claim("once round the cycle |  | {x}.", lambda c, x: x == c.unit_cost)
claim(
    "Over its {arcs:count} that is a mean cost of {mean}, and no cycle has a lower mean.",
    lambda c, arcs, mean: arcs == len(c.route) and mean == c.unit_cost / arcs == min(_cycles(c)),
)
claim("Send {x} round the cycle", lambda c, x: x == c.back.fits)
claim("No cycle saves anything", lambda c: min(_cycles(c), default=0) >= 0)
claim(
    "As no cycle saves, shortest distances give prices at which no usable direction of an arc is "
    "below 0.",
    lambda c: c.is_slack,
)
claim(
    "The sample “Detours” has cycles to cancel.",
    lambda _: solve(load("detours"), "cycle-cancelling").iterations > 1,
)
claim(
    "The first flow happens to be a cheapest one already.",
    lambda c: c.latest("first-flow").cost == c.optimum,
)
