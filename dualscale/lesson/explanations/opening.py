"""The steps before a run: the problem, the prices, and what they ask of each arc."""

from __future__ import annotations

from dualscale.lesson import sums, verdict
from dualscale.lesson.explanations import Explanation
from dualscale.lesson.place import Place
from dualscale.lesson.sums import SumRow, row
from dualscale.text.numbers import amount
from dualscale.text.rich import joined, literal, rich

PRICES = rich(
    "Each node gets a price π, also called its [[potential|potential]]. An arc's "
    "[[reduced-cost|reduced cost]] is its cost, less the price at its start, plus the price at its "
    "end."
)
TARGETS = rich(
    "An arc with a reduced cost above 0 should carry its least, and one below 0 its most. A flow "
    "that [[slackness|meets all these targets]] is a cheapest one."
)


def problem(place: Place) -> Explanation:
    problem, nodes = place.problem, list(enumerate(place.problem.nodes))
    senders, receivers = (
        sums.node_text(problem, (at for at, node in nodes if node.supply * sign > 0))
        for sign in (1, -1)
    )
    if senders and receivers:
        task = rich(
            "The [[supply|supply]] at **{senders}** must reach the demand at **{receivers}**.",
            senders=senders,
            receivers=receivers,
        )
    else:
        task = rich(
            "At every node, what leaves minus what enters must equal its [[supply|supply]]."
        )
    legend = rich(
        "Each arc has a **cost** per unit, and a least and a most that it may carry. Which "
        "[[flow|flow]] is the cheapest?"
    )
    rows = [row("to be sent", "", amount(verdict.total_supply(problem)))]
    return Explanation(
        rich("Send the supply at the least cost"),
        joined([task, legend]),
        [*_big_m_rows(place), *rows],
        literal(problem.description) if problem.description else (),
    )


def _big_m_rows(place: Place) -> list[SumRow]:
    big_m = place.network.big_m
    if big_m is None or not place.walk.algorithm.needs_big_m or place.walk.extend(2).has_no_optimum:
        return []
    return [
        row("“no limit” counts as this, which a cheapest flow need not reach", "", amount(big_m))
    ]


def potentials(place: Place) -> Explanation:
    plan = rich(
        "All prices start at 0, so for now it is just the cost. We will raise prices until they "
        "prove that a flow is the cheapest."
    )
    rows = [
        row(
            "reduced cost of {arc}",
            "",
            sums.reduced_cost_sum(place.snapshot, arc),
            arc=sums.arc_text(place.problem, [arc]),
        )
        for arc in range(min(1, len(place.problem.arcs)))
    ]
    return Explanation(rich("Give each node a price"), joined([PRICES, plan]), rows)


def exact_start(place: Place) -> Explanation:
    """For a rule that starts with nothing relaxed."""
    return Explanation(
        rich("Reduced costs give each arc a target"),
        joined([TARGETS, rich("The brackets now show what each target allows.")]),
    )


def relaxed_start(place: Place) -> Explanation:
    """For a rule that starts with a δ at which any feasible flow fits."""
    delta = amount(place.step.delta)
    relaxation = rich(
        "That is much to ask at once, so at first each arc may miss by δ = {delta}. The brackets "
        "show these [[delta-bounds|δ-bounds]], which every flow fits.",
        delta=delta,
    )
    rows = [
        row("above 0: near its least, l", "", sums.BOUND_RULES[1]),
        row("below 0: near its most, u", "", sums.BOUND_RULES[-1]),
        row("at 0: anywhere", "", sums.BOUND_RULES[0]),
        *unit_rows(place),
        row("a power of 2 units, no less than any u − l", "δ", delta),
    ]
    return Explanation(
        rich("Each arc gets a target, and may miss it"), joined([TARGETS, relaxation]), rows
    )


def unit_rows(place: Place) -> list[SumRow]:
    """With fractional amounts, the row that says what “one unit” means in this run."""
    unit = place.network.unit
    return (
        [] if unit == 1 else [row("one unit, of which all amounts are multiples", "", amount(unit))]
    )
