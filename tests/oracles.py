"""Independent answers: the paper read literally over all subsets, and HiGHS."""

import random
from fractions import Fraction
from itertools import combinations
from math import inf, lcm

from scipy.optimize import linprog

from dualscale.problem import Arc, Node, Problem


def random_problem(seed, *, feasible=True, unlimited=False, decimals=False):
    """A small network with loops, parallel arcs, negative costs and negative lower bounds."""
    rng = random.Random(seed)
    count = rng.randint(2, 6)
    unit = Fraction(1, rng.choice([2, 3, 10])) if decimals else 1
    supply, arcs = [0] * count, []
    for _ in range(rng.randint(1, 10)):
        tail, head = rng.randrange(count), rng.randrange(count)
        lower = rng.choice([0, 0, 0, 1, 2, -2])
        upper = lower + rng.randint(0, 12)
        flow = rng.randint(lower, upper + (0 if feasible else 6))
        supply[tail] += flow * unit
        supply[head] -= flow * unit
        limit = None if unlimited and rng.random() < 0.4 else upper * unit
        cost = rng.randint(-4, 9) * (Fraction(1, 10) if decimals else 1)
        arcs.append(Arc(tail, head, lower * unit, limit, cost))
    return Problem(tuple(map(Node, "ABCDEF", supply)), tuple(arcs))


def reduced(arc, pi):
    return arc.cost - pi[arc.tail] + pi[arc.head]


def bounds(arc, pi, delta):
    if reduced(arc, pi) > 0:
        return arc.lower - delta, min(arc.lower + delta, arc.upper)
    if reduced(arc, pi) < 0:
        return max(arc.upper - delta, arc.lower), arc.upper + delta
    return arc.lower - delta, arc.upper + delta


def cut_value(problem, pi, cut, delta=0):
    value = sum(problem.nodes[node].supply for node in cut)
    for arc in problem.arcs:
        if arc.head in cut and arc.tail not in cut:
            value += bounds(arc, pi, delta)[0]
        if arc.tail in cut and arc.head not in cut:
            value -= bounds(arc, pi, delta)[1]
    return value


def subsets(problem):
    """Smallest first, so that `max` obeys the tie rule."""
    nodes = range(len(problem.nodes))
    return [cut for size in range(len(nodes) + 1) for cut in combinations(nodes, size)]


def largest_value(problem, pi, delta):
    return max(cut_value(problem, pi, cut, delta) for cut in subsets(problem))


def dual_objective(problem, pi):
    return sum(node.supply * height for node, height in zip(problem.nodes, pi, strict=True)) + sum(
        reduced(arc, pi) * (arc.lower if reduced(arc, pi) > 0 else arc.upper)
        for arc in problem.arcs
        if reduced(arc, pi)
    )


def epsilon(problem, pi, cut):
    rises = [reduced(arc, pi) * ((arc.tail in cut) - (arc.head in cut)) for arc in problem.arcs]
    return min(rise for rise in rises if rise > 0)


def phases(problem):
    amounts = [n.supply for n in problem.nodes] + [x for a in problem.arcs for x in a[2:4]]
    unit = delta = Fraction(1, lcm(*(amount.denominator for amount in amounts)))
    while delta < max(arc.upper - arc.lower for arc in problem.arcs):
        delta *= 2
    while delta >= unit / len(problem.arcs):
        delta /= 2
        yield delta


def brute_force_trace(problem, algorithm):
    """(δ, X, D_δ, D, ε, π, dual objective) for each raise."""
    pi, rows = [0] * len(problem.nodes), []

    def merit(cut, delta):
        value = cut_value(problem, pi, cut, delta)
        if algorithm != "max-mean":
            return value
        crossing = sum((arc.tail in cut) != (arc.head in cut) for arc in problem.arcs)
        return Fraction(value, crossing or 1), value

    for delta in [0] if algorithm in ("hassin", "max-mean") else phases(problem):
        while largest_value(problem, pi, delta) > 0:
            cut = max(subsets(problem), key=lambda cut: merit(cut, delta))
            values = cut_value(problem, pi, cut, delta), cut_value(problem, pi, cut)
            rise = epsilon(problem, pi, cut)
            pi = [height + rise * (node in cut) for node, height in enumerate(pi)]
            names = tuple(problem.names[node] for node in cut)
            rows.append((delta, names, *values, rise, pi, dual_objective(problem, pi)))
    return rows


def highs(problem):
    """(status, cost) by linear programming."""
    if not problem.arcs:
        has_supply = any(node.supply for node in problem.nodes)
        return ("infeasible", None) if has_supply else ("optimal", 0)
    rows = [
        [(arc.tail == node) - (arc.head == node) for arc in problem.arcs]
        for node in range(len(problem.nodes))
    ]
    model = {
        "A_eq": rows,
        "b_eq": [float(node.supply) for node in problem.nodes],
        "bounds": [(arc.lower, arc.upper) for arc in problem.arcs],
    }
    if linprog([0] * len(problem.arcs), **model).status == 2:
        return "infeasible", None
    result = linprog([float(arc.cost) for arc in problem.arcs], **model)
    if result.status != 0:
        return "unbounded", None
    return "optimal", Fraction(result.fun).limit_denominator(1000)


def assert_proved(problem, solution):
    """Check the certificate against the problem as given, stand-in bounds unknown."""
    arcs = problem.arcs
    if solution.status == "optimal":
        pi = [solution.potentials[name] for name in problem.names]
        net = [0] * len(pi)
        for arc, flow in zip(arcs, solution.flow, strict=True):
            assert arc.lower <= flow
            assert arc.upper is None or flow <= arc.upper
            assert reduced(arc, pi) <= 0 or flow == arc.lower
            assert reduced(arc, pi) >= 0 or flow == arc.upper
            net[arc.tail] += flow
            net[arc.head] -= flow
        assert net == [node.supply for node in problem.nodes]
        assert solution.cost == sum(a.cost * f for a, f in zip(arcs, solution.flow, strict=True))
        assert solution.cost == solution.dual_objective == dual_objective(problem, pi)
    elif solution.status == "unbounded":
        cycle = [arcs[index] for index in solution.cycle]
        assert [arc.head for arc in cycle] == [arc.tail for arc in cycle[1:] + cycle[:1]]
        assert all(arc.upper is None for arc in cycle)
        assert sum(arc.cost for arc in cycle) < 0
    elif problem.imbalance == 0:
        cut = {problem.names.index(name) for name in solution.cut}
        must = sum(problem.nodes[node].supply for node in cut)
        must += sum(arc.lower for arc in arcs if arc.head in cut and arc.tail not in cut)
        assert must > sum(arc.upper for arc in arcs if arc.tail in cut and arc.head not in cut)
    else:
        assert solution.cut == problem.names


def varied_problems(count):
    """Feasible and not, with and without limits, in whole numbers and in fractions."""
    for seed in range(count):
        traits = {"feasible": seed % 7 > 0, "unlimited": seed % 3 == 0, "decimals": seed % 4 == 1}
        yield random_problem(seed, **traits)


def with_big_m(problem, big_m, applies=lambda arc: True):
    """The problem in which arcs without a limit have that one."""
    arcs = (a._replace(upper=big_m) if a.upper is None and applies(a) else a for a in problem.arcs)
    return Problem(problem.nodes, tuple(arcs))


def cost(problem, flow):
    return sum(arc.cost * amount for arc, amount in zip(problem.arcs, flow, strict=True))


def surpluses(problem, flow):
    carried = list(zip(problem.arcs, flow, strict=True))
    return [
        node.supply + sum(f * ((arc.head == at) - (arc.tail == at)) for arc, f in carried)
        for at, node in enumerate(problem.nodes)
    ]


def room(problem, flow, index, direction):
    arc = problem.arcs[index]
    if direction < 0:
        return flow[index] - arc.lower
    return inf if arc.upper is None else arc.upper - flow[index]


def least_room(problem, flow, route):
    return min(room(problem, flow, *part) for part in route)


def route_nodes(problem, route):
    ends = [problem.arcs[index][:2][::direction] for index, direction in route]
    return [ends[0][0]] + [end for _, end in ends]


def route_cost(problem, route, pi=None):
    pi = pi or [0] * len(problem.nodes)
    return sum(direction * reduced(problem.arcs[index], pi) for index, direction in route)


def residual_routes(problem, flow):
    """Every route with room that repeats no node, but may end where it began."""
    parts = [
        (index, direction)
        for index in range(len(problem.arcs))
        for direction in (1, -1)
        if room(problem, flow, index, direction) > 0
    ]
    routes = [(part,) for part in parts]
    for route in routes:
        nodes = route_nodes(problem, route)
        for part in parts if nodes[0] != nodes[-1] else ():
            start, end = route_nodes(problem, [part])
            if start == nodes[-1] and end not in nodes[1:]:
                routes.append((*route, part))
    return {route: route_nodes(problem, route) for route in routes}


def residual_cycles(problem, flow):
    return [route for route, at in residual_routes(problem, flow).items() if at[0] == at[-1]]


def residual_paths(problem, flow):
    """From a surplus to a shortage."""
    left, routes = surpluses(problem, flow), residual_routes(problem, flow)
    return [route for route, at in routes.items() if left[at[0]] > 0 > left[at[-1]]]
