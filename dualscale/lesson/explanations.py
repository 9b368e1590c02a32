"""The explanation of each scene, in plain words and with its own numbers."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple, cast

from dualscale.engine.certificates import Solution, bottleneck
from dualscale.engine.steps import Newton, Phase
from dualscale.lesson import sums, verdict
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.sums import SumRow, arc_names, row
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.lists import counted, listed
from dualscale.text.numbers import amount, factor, price
from dualscale.text.rich import Text, rich


class Explanation(NamedTuple):
    headline: Text
    body: Text
    rows: Sequence[SumRow] = ()


def _problem(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    problem = walk.problem
    senders, receivers = (
        listed([node.name for node in problem.nodes if node.supply * sign > 0], 24, " and ")
        for sign in (1, -1)
    )
    task = "The supply b at **{senders}** must reach the demand at **{receivers}**. "
    if not (senders and receivers):
        task = "At every node, outflow minus inflow must equal its supply b. "
    body = rich(
        task + "Each arc shows its **cost** per unit, and the [least, most] that it may carry. "
        "Which flow is the cheapest? {about}",
        senders=senders,
        receivers=receivers,
        about=problem.description,
    )
    rows = [row("nodes and arcs", "n, m", f"{len(problem.nodes):,}, {len(problem.arcs):,}")]
    if walk.network.big_m is not None:
        label = "stands in for “no limit”: more than is ever needed"
        rows.append(row(label, "u", amount(walk.network.big_m)))
    rows.append(row("to be sent", "", amount(verdict.total_supply(problem))))
    return Explanation(rich("Send the supply at the least cost"), body, rows)


def _potentials(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    body = rich(
        "Running downhill pays for an arc, so its **reduced cost** is c − π(tail) + π(head). "
        "Above 0, the arc should carry its least; below 0, its most; at 0, anything between. Any "
        "heights give a lower bound on the cost, the **dual objective**. We start level, and push "
        "that bound up until a flow meets it."
    )
    rows = [row("dual objective with every π = 0", "", price(snapshot.dual.objective))]
    if walk.problem.arcs:
        name, total = walk.problem.arc_name(0), sums.reduced_cost_sum(snapshot, 0)
        rows.insert(0, row("reduced cost of {arc}", "", total, arc=name))
    return Explanation(rich("Give each node a height: its potential π"), body, rows)


def _start(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    rule = "π is optimal if some flow does on every arc what its reduced cost asks. "
    if not walk.algorithm.has_delta:
        body = (
            "The brackets now show what that allows. If no such flow exists, then some set of "
            "nodes X, a **cut**, has surplus that cannot get out. Raising X opens a way out."
        )
        return Explanation(rich("Look for trapped surplus"), rich(rule + body))
    rule += "At first each arc may miss by δ, even with negative flow"
    if walk.algorithm_name != "scaling":
        body = (
            ". This variant does not halve δ blindly: it first finds δ*, the least δ that π needs."
        )
        return Explanation(rich("δ relaxes the rules"), rich(rule + body))
    body = (
        ": the brackets show these **δ-bounds**. With δ = {delta} any π passes. Each phase will "
        "halve δ, and then mend π until it passes again."
    )
    widest = amount(walk.network.widest)
    rows = [
        row("reduced cost above 0: near l", "", sums.BOUND_RULES[1]),
        row("at 0: anywhere", "", sums.BOUND_RULES[0]),
        row("below 0: near u", "", sums.BOUND_RULES[-1]),
        row(
            "widest u − l: U = {widest}, rounded up",
            "",
            f"δ = {amount(snapshot.delta)}",
            widest=widest,
        ),
    ]
    return Explanation(
        rich("δ relaxes the rules"), rich(rule + body, delta=amount(snapshot.delta)), rows
    )


def _phase(walk: Walkthrough, index: int, snapshot: Snapshot) -> Explanation:
    kind, step = walk.scenes[index]
    old, new = amount(cast(Phase, step).previous_delta), amount(snapshot.delta)
    most = amount(len(walk.problem.arcs) * snapshot.delta)
    rows = [row("δ before", "", old), row("δ now", "", new)]
    if kind == "idle":
        body = "The δ-bounds tighten, but a flow still fits within them, so π stays as it is. "
        return Explanation(
            rich("δ halves to {new}: nothing to mend", new=new),
            rich(body) + _outlook(walk, snapshot),
            rows,
        )
    limit = (
        "each of the m arcs loses at most δ of room, so no set of nodes is left with more than "
        "m·δ = {most} that cannot get out. A few cuts will mend that."
    )
    rows.append(row("the most that can now be stuck", "m·δ", most))
    if walk.algorithm_name == "scaling":
        body = (
            "π passed the test at δ = {old}, so we ask for more, and the δ-bounds tighten. Why "
            "only by half? Because then " + limit
        )
        return Explanation(rich("δ halves to {new}", new=new), rich(body, old=old, most=most), rows)
    least = amount(cast(Newton, walk.scenes[index - 1].step).trial)
    skipped = int(cast(Phase, step).previous_delta / snapshot.delta).bit_length() - 2
    body = (
        "π passes at every δ from δ* = {least} up, so the first power of 2 with work to do is "
        "{new}{skips}. As in plain scaling, " + limit
    )
    skips = f", which skips {counted(skipped, 'idle phase')}" * bool(skipped)
    text = rich(body, least=least, new=new, most=most, skips=skips)
    rows.insert(1, row("the least δ that π passes", "δ*", least))
    return Explanation(rich("δ jumps to {new}", new=new), text, rows)


def _outlook(walk: Walkthrough, snapshot: Snapshot) -> Text:
    """Whether another phase follows."""
    if walk.algorithm_name != "scaling":
        return rich("Next, Newton's method finds how small δ can get before π fails.")
    name, threshold = _threshold(walk)
    if snapshot.delta >= threshold:
        body = "δ is not yet below {name} = {threshold}, so it halves again."
    else:
        body = (
            "Now δ is below {name} = {threshold}: all m arcs together miss by less than one unit. "
            "Cut values are whole units, so none can be positive, and **π is optimal**."
        )
    return rich(body, name=name, threshold=amount(threshold))


def _threshold(walk: Walkthrough) -> tuple[str, Fraction]:
    """The δ below which scaling stops, and its name. All amounts are multiples of `unit`."""
    unit = walk.network.unit
    name = "1/m" if unit == 1 else f"one unit of {amount(unit)} ÷ m"
    return name, Fraction(unit) / len(walk.problem.arcs)


def _newton(walk: Walkthrough, index: int, snapshot: Snapshot) -> Explanation:
    step = cast(Newton, walk.scenes[index].step)
    values = {
        "trial": amount(step.trial),
        "excess": amount(step.excess),
        "next": amount(step.next_trial),
        "cut": sums.set_name(snapshot),
    }
    if walk.algorithm.has_delta and step.excess:
        headline = "Newton: δ = {trial} is too small"
        body = (
            "At δ = {trial}, X = {cut} still traps {excess}. At the rate that its bounds now "
            "loosen, that falls to 0 at δ = **{next}**, so δ* is at least that. Try it next."
        )
    elif walk.algorithm.has_delta:
        headline = "Newton: δ* = {trial}"
        body = "At δ = {trial} no set traps anything, " + (
            "and below it one does. So this is the least δ for which π is δ-optimal."
            if step.trial
            else "with nothing relaxed at all. So **π is optimal**."
        )
    elif step.excess:
        headline = "Newton: a cut beats the mean λ = {trial}"
        body = (
            "Charge each crossing arc λ = {trial}, and one max flow finds X = {cut}, still worth "
            "{excess}. Its mean is **{next}**. Can any cut beat that?"
        )
        rows = [*sums.cut_sum(snapshot)[3:], *_mean_rows(snapshot)]
        return Explanation(rich(headline, **values), rich(body, **values), rows)
    else:
        headline = "Newton: no cut beats λ = {trial}"
        body = (
            "With each crossing arc charged {trial}, no cut is positive. So that is the largest "
            "mean."
        )
    rows = sums.cut_sum(snapshot) if step.excess else []
    return Explanation(rich(headline, **values), rich(body, **values), rows)


def _mean_rows(snapshot: Snapshot) -> list[SumRow]:
    count = len(snapshot.terms.crossing)
    mean = amount(Fraction(snapshot.value, count))
    return [row("arcs that cross", "", f"{count:,}"), row("mean", "λ", mean)]


def _cut(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    count = len(snapshot.terms.crossing)
    why = "One max flow found it: no set traps more, and no smaller set traps as much. "
    if walk.algorithm_name == "max-mean":
        why = "That is {mean} for each of {arcs}, and no set has a larger mean. "
    values = {
        "cut": sums.set_name(snapshot),
        "value": amount(snapshot.terms.value),
        "bounds": "δ-bounds" if snapshot.delta else "bounds",
        "mean": amount(Fraction(snapshot.value, count)),
        "arcs": counted(count, "crossing arc"),
    }
    body = (
        "Let every arc carry the most helpful flow that its {bounds} allow: still **{value}** "
        "cannot get out of X. " + why + "So X lies too low."
    )
    return Explanation(
        rich("X = {cut} traps {value}", **values), rich(body, **values), sums.cut_sum(snapshot)
    )


def _epsilon(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    problem, first, epsilon = walk.problem, snapshot.marked[0], snapshot.epsilon or 0
    later = next(((rise, arc) for rise, arc in snapshot.breakpoints if rise > epsilon), None)
    has_room = (
        len(snapshot.cut) < 5 and len(snapshot.terms.crossing) < 7
    )  # else the sum's rows wrap
    body = "Raising X makes ways out cheaper and ways in dearer. " * has_room
    if first in snapshot.terms.leaving:
        body += "The way out **{arc}**, at reduced cost {reduced}, reaches 0"
    else:
        body += "**{arc}** forces flow in. Its reduced cost, {reduced}, reaches 0"
    if len(snapshot.marked) > 1:
        body += " first, together with {tied}."
    else:
        body += " before {other}, at {later}." if later else ". No other arc is on its way to 0."
    text = rich(
        body + " At that point its bounds loosen, so we stop and choose afresh. "
        "The gain is ε·D(X) = {epsilon}·{value} = **{gain}**{meaning}.",
        epsilon=price(epsilon),
        value=amount(snapshot.value),
        meaning=", with D taken at δ = 0" * (has_room and snapshot.delta > 0),
        gain=price(epsilon * snapshot.value),
        arc=problem.arc_name(first),
        reduced=price(snapshot.dual.reduced_costs[first]),
        tied=arc_names(problem, snapshot.marked[1:], last=" and "),
        other=later and problem.arc_name(later[1]),
        later=later and price(snapshot.dual.reduced_costs[later[1]]),
    )
    headline = rich("How far can X rise? ε = {epsilon}", epsilon=price(epsilon))
    return Explanation(headline, text, sums.cut_sum(snapshot))


def _raise(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    chosen, first = snapshot.at_choice, snapshot.marked[0]
    opened = (
        "may now carry more out" if first in chosen.terms.leaving else "no longer forces flow in"
    )
    body = "**{arc}** is at reduced cost 0 and {opened}. Arcs within X do not change. Each unit of "
    body += "height adds D(X) = **{value}** to the dual objective: "
    if snapshot.delta:
        body += "what X traps with nothing relaxed, not just D~δ~(X) = {relaxed}. δ only chose X."
    else:
        body += "the surplus that X trapped."
    values = {
        "arc": walk.problem.arc_name(first),
        "opened": opened,
        "value": amount(chosen.value),
        "relaxed": amount(chosen.terms.value),
        "epsilon": price(snapshot.epsilon or 0),
        "gain": price(snapshot.dual.objective - chosen.dual.objective),
    }
    headline = rich("X rises by {epsilon} and gains {gain}", **values)
    return Explanation(headline, rich(body, **values), sums.gain_sum(snapshot))


def _phase_end(walk: Walkthrough, _: int, snapshot: Snapshot) -> Explanation:
    rows = [row("the most that any set traps", "", "0")]
    if not snapshot.delta:
        body = (
            "A max flow gets all the surplus out, so no cut is positive. That makes **π optimal**."
        )
        return Explanation(rich("Nothing is trapped"), rich(body), rows)
    delta = amount(snapshot.delta)
    if walk.algorithm_name == "scaling":
        name, threshold = _threshold(walk)
        rows.insert(0, row("stop once δ is below", "{name}", amount(threshold), name=name))
    body = "A max flow gets all the surplus out within the δ-bounds, so π is **δ-optimal**. "
    headline = rich("Nothing is trapped at δ = {delta}", delta=delta)
    return Explanation(headline, rich(body) + _outlook(walk, snapshot), rows)


def tell_ending(snapshot: Snapshot) -> Explanation:
    """The result and its proof."""
    solution = cast(Solution, snapshot.solution)
    problem, said = solution.problem, verdict.verdict(solution)
    if solution.cost is None:
        body = rich("{said} {remedy}", said=said, remedy=verdict.remedy(solution))
        if solution.cut:
            rows = sums.cut_sum(snapshot, bottleneck(snapshot.dual.network, snapshot.cut))
            return Explanation(rich("Infeasible: no flow exists"), body, rows)
        costs = [problem.arcs[arc].cost for arc in solution.cycle]
        spelt = " + ".join(factor(price(cost)) for cost in costs) + " = " if len(costs) < 8 else ""
        rows = [row("once round the cycle", "Σ c", spelt + price(sum(costs)))]
        return Explanation(rich("Unbounded: there is no least cost"), body, rows)
    value = verdict.max_flow_value(solution)
    body = rich(
        "One last max flow finds a flow that does what every reduced cost asks. No flow can cost "
        "less than the dual objective, and this one costs exactly that. {extra}It took {work}.",
        work=verdict.work_done(solution),
        extra="" if value is None else f"The maximum flow is {amount(value)}. ",
    )
    rows = [
        row("the flow meets all supplies and bounds", "", "✓"),
        row("arcs above 0 carry l, arcs below 0 carry u", "", "✓"),
        row("dual objective", "", price(snapshot.dual.objective)),
        row("cost of the flow", "Σ c·f", price(solution.cost)),
    ]
    return Explanation(
        rich("Optimal: the least cost is {cost}", cost=price(solution.cost)), body, rows
    )


TELLERS: dict[str, Callable[[Walkthrough, int, Snapshot], Explanation]] = {
    "problem": _problem,
    "potentials": _potentials,
    "start": _start,
    "phase": _phase,
    "idle": _phase,
    "newton": _newton,
    "cut": _cut,
    "epsilon": _epsilon,
    "raise": _raise,
    "phase-end": _phase_end,
    "done": lambda _story, _index, snapshot: tell_ending(snapshot),
}
