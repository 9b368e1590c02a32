"""The problem, the prices and the targets."""

from tests import oracles
from tests.lesson.claims import claim, no_claim
from tests.lesson.claims.cases import highs, is_power_of_two
from tests.lesson.reader import evaluate

no_claim(
    "Send the supply at the least cost",
    "At every node, what leaves minus what enters must equal its supply.",
    "Each arc has a cost per unit, and a least and a most that it may carry.",
    "Which flow is the cheapest?",
    "Give each node a price",
    "Each node gets a price π, also called its potential.",
    "We will raise prices until they prove that a flow is the cheapest.",
    "Reduced costs give each arc a target",
    "Each arc gets a target, and may miss it",
    "The problem, before the run.",
)
claim(
    "The supply at {a:somenodes} must reach the demand at {b:somenodes}.",
    lambda c, senders, receivers: senders == c.with_sign(1) and receivers == c.with_sign(-1),
)
claim("to be sent |  | {x}.", lambda c, x: x == c.supply(c.with_sign(1)))
claim(
    "“no limit” counts as this, which a cheapest flow need not reach |  | {x}.",
    lambda c, x: (
        any(arc.upper is None for arc in c.problem.arcs)
        and c.optimum is not None
        and highs(oracles.with_big_m(c.problem, x - c.unit))[1] == c.optimum
    ),
)
claim(
    "An arc's reduced cost is its cost, less the price at its start, plus the price at its end.",
    lambda c: c.step.reduced_costs == tuple(map(c.reduced, range(c.m))),
)
claim("All prices start at 0, so for now it is just the cost.", lambda c: not any(c.pi))
claim(
    "reduced cost of {arc:arc} |  | {cost} − {tail} + {head} = {x}.",
    lambda c, arc, cost, tail, head, x: (
        (cost, tail, head, x)
        == (c.arcs[arc].cost, c.pi[c.arcs[arc].tail], c.pi[c.arcs[arc].head], c.reduced(arc))
    ),
)
claim(
    "An arc with a reduced cost above 0 should carry its least, and one below 0 its most.",
    lambda c: all(
        c.walk.snapshot(len(c.earlier)).dual.bounds(at, 0)
        == (
            arc.upper if c.reduced(at) < 0 else arc.lower,
            arc.lower if c.reduced(at) > 0 else arc.upper,
        )
        for at, arc in enumerate(c.arcs)
    ),
)
claim(
    "A flow that meets all these targets is a cheapest one.",
    lambda c: c.most(0) > 0 or c.objective() == c.optimum,
)
claim(
    "The brackets now show what each target allows.",
    lambda c: all(c.walk.snapshot(2).bounds(arc) == c.bounds(arc, 0) for arc in range(c.m)),
)
claim(
    "That is much to ask at once, so at first each arc may miss by δ = {delta}.",
    lambda c, delta: delta == c.delta,
)
claim(
    "The brackets show these δ-bounds, which every flow fits.",
    lambda c: all(
        c.bounds(at)[0] <= arc.lower and arc.upper <= c.bounds(at)[1]
        for at, arc in enumerate(c.arcs)
    ),
)


def _gives_bounds(sign):
    def check(c, formula):
        return all(
            evaluate(formula, l=arc.lower, u=arc.upper, δ=delta)
            == oracles.bounds(arc._replace(cost=sign), [0] * c.n, delta)
            for arc in c.arcs[:2]
            for delta in (c.unit / 2, c.delta)
        )

    return check


claim("above 0: near its least, l |  | {rule:formula}.", _gives_bounds(1))
claim("below 0: near its most, u |  | {rule:formula}.", _gives_bounds(-1))
claim("at 0: anywhere |  | {rule:formula}.", _gives_bounds(0))
claim(
    "a power of 2 units, no less than any u − l | δ | {delta}.",
    lambda c, delta: (
        delta == c.delta
        and is_power_of_two(delta / c.unit)
        and all(arc.upper - arc.lower <= delta for arc in c.arcs)
    ),
)
claim("one unit, of which all amounts are multiples |  | {x}.", lambda c, x: x == c.unit != 1)
claim(
    "We will let each arc miss its target by some amount δ. First we look for δ*, the least δ at "
    "which a flow fits.",
    lambda c: c.later()[0].kind == "newton",
)
