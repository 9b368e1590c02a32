"""The result, and its proof."""

from dataclasses import replace

from tests import oracles
from tests.lesson.claims import claim, no_claim
from tests.lesson.claims.cases import highs
from tests.lesson.claims.cuts import max_flows
from tests.lesson.reader import evaluate

no_claim(
    "What is the optimal cost, if there is one?",
    "What do the steps so far prove about the cheapest flow?",
    "Give one of its arcs a capacity.",
    "Add capacity out of that set, or lower its supply.",
)


def _is_proved(c):
    oracles.assert_proved(c.problem, c.step.solution)
    return c.step.solution.cost == c.optimum == c.objective()


def _is_optimum(c, cost):
    return cost == c.optimum


def _has_work(c, cuts, flows):
    return cuts == len(c.all("raise")) and flows == max_flows(c) + 1


def _has_routes(c, count):
    return count == len(c.all("augment"))


def _is_cost_of_flow(c, text):
    flow = c.step.solution.flow
    terms = [[f, arc.cost] for arc, f in zip(c.arcs, flow, strict=True) if f and arc.cost]
    spelt = [list(map(evaluate, term.split("·"))) for term in text.split(" = ")[0].split(" + ")]
    return evaluate(text) == c.optimum and ("=" not in text or spelt == terms)


_LEAST = "Optimal: the least cost is {cost}"
claim(_LEAST, _is_optimum)
claim(
    _LEAST + ", after {cuts:count} and {flows} max flows",
    lambda c, cost, *work: _is_optimum(c, cost) and _has_work(c, *work),
)
claim(
    _LEAST + ", after {routes:count}",
    lambda c, cost, routes: _is_optimum(c, cost) and _has_routes(c, routes),
)
claim("the flow meets all supplies and bounds |  | ✓.", _is_proved)
claim("arcs above 0 carry their least, below 0 their most |  | ✓.", _is_proved)
claim("dual objective |  | {x}.", lambda c, x: x == c.objective())
claim("flow × cost |  | {sum:formula}.", _is_cost_of_flow)
claim("One last max flow finds a flow that meets every target.", _is_proved)
claim("No surplus is left, so this is a flow.", _is_proved)
claim("It costs exactly the dual objective, and no flow can cost less.", _is_proved)
claim(
    "The prices give a dual objective: a total that no flow can cost less than. This flow costs "
    "exactly that.",
    _is_proved,
)
claim(
    "It took {cuts:count} and {flows} max flows, counting one at the start that tested whether any "
    "flow exists.",
    _has_work,
)
claim("It took {routes:count}.", _has_routes)

# No optimum.


def _cycle_cost(c):
    oracles.assert_proved(c.problem, c.step.solution)
    return sum(c.arcs[arc].cost for arc in c.step.solution.cycle)


def _sent(c):
    return c.supply(c.with_sign(1))


def _received(c):
    return -c.supply(c.with_sign(-1))


def _is_bottleneck(c, cut, must, can):
    forced = sum(c.arcs[arc].lower for arc in c.border(-1, cut))
    allowed = sum(c.problem.arcs[arc].upper for arc in c.border(1, cut))
    return must == c.supply(cut) + forced > can == allowed


def _flipped(c):
    nodes = tuple(node._replace(supply=-node.supply) for node in c.problem.nodes)
    return replace(c.problem, nodes=nodes)


claim("Unbounded: there is no least cost", lambda c: highs(c.problem)[0] == "unbounded")
claim("Infeasible: no flow exists", lambda c: highs(c.problem)[0] == "infeasible")
claim(
    "The cycle {arcs:somearcs} has no limit and costs {x} each time round, so the cost can fall "
    "forever.",
    lambda c, arcs, x: arcs == c.step.solution.cycle and x == _cycle_cost(c),
)
claim("cost once round the cycle |  | {sum:formula}.", lambda c, x: evaluate(x) == _cycle_cost(c))
claim(
    "The nodes send {a} and receive {b}: supply exceeds demand by {gap}.",
    lambda c, a, b, gap: (a, b) == (_sent(c), _received(c)) and gap == a - b > 0,
)
claim(
    "The nodes send {a} and receive {b}: demand exceeds supply by {gap}.",
    lambda c, a, b, gap: (a, b) == (_sent(c), _received(c)) and gap == b - a > 0,
)
claim("Balance it with a dummy node, or correct the supplies.", lambda c: _sent(c) != _received(c))
claim("all supplies |  | {x}.", lambda c, x: x == _sent(c))
claim("all demands |  | {x}.", lambda c, x: x == _received(c))
claim("supply that no node takes |  | {x}.", lambda c, x: x == _sent(c) - _received(c) > 0)
claim("demand that no node meets |  | {x}.", lambda c, x: x == _received(c) - _sent(c) > 0)
_COUNTS = {"two": 2, "three": 3, "four": 4, "five": 5}
for _ending in "only {can} can leave.", "nothing can leave.":
    claim(
        "Node {node:node} must send {must}, but " + _ending,
        lambda c, node, must, can=0: _is_bottleneck(c, [node], must, can),
    )
    claim(
        "These {count:words} nodes ({cut:somenodes}) must send {must}, but " + _ending,
        lambda c, count, cut, must, can=0: (
            _COUNTS[count] == len(cut.named) and _is_bottleneck(c, cut.named, must, can)
        ),
    )
claim(
    "That counts the lower bounds of the arcs that come in.",
    lambda c: any(
        c.arcs[arc].lower
        for arc in c.border(-1, [c.problem.names.index(name) for name in c.step.solution.cut])
    ),
)
claim(
    "It is feasible with the signs flipped: supply and demand may be the wrong way round.",
    lambda c: highs(_flipped(c))[0] != "infeasible",
)
