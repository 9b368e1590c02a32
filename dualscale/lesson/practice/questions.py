"""The six kinds of question: what is asked, what is right, the hints and the worked answer."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from dualscale.exact import Exact
from dualscale.lesson import sums
from dualscale.lesson.practice import diagnosis
from dualscale.lesson.practice.diagnosis import Diagnosis
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.numbers import amount, factor, interval, price

KINDS = {
    "reduced": "Reduced cost",
    "bounds": "δ-bounds",
    "cut": "The cut",
    "value": "Its value",
    "epsilon": "ε",
    "objective": "Dual objective",
}
REVIEW = {
    "reduced": "The reduced cost is c − π(tail) + π(head).",
    "bounds": "The sign of the reduced cost decides the δ-bounds. See the view “One arc”.",
    "cut": "The most positive cut is all that leftover surplus can reach. See “Trapped surplus”.",
    "value": "A cut's value is its supply, plus l of each arc in, minus u of each arc out.",
    "epsilon": "ε is where the first crossing arc's reduced cost reaches 0. See “Why this ε”.",
    "objective": "A raise gains ε·D(X), where D(X) uses the bounds at δ = 0.",
}
Answer = Exact | tuple[Exact, Exact] | frozenset[int]  # the empty set means "there is none"


@dataclass(frozen=True)
class Question:
    """`picture` shows all that is needed, and nothing that gives the answer away."""

    kind: str
    prompt: str
    picture: Snapshot
    answer: Answer
    diagnose: Callable[[Any], Diagnosis | None]  # None for a right answer
    hints: tuple[str, str]
    worked: str


def _value_name(snapshot: Snapshot) -> str:
    return "δ-cut value" if snapshot.delta else "cut value"


def reduced_cost(snapshot: Snapshot, index: int) -> Question:
    problem, heights = snapshot.problem, snapshot.dual.potentials
    arc, name = problem.arcs[index], problem.arc_name(index)
    tail, head = problem.names[arc.tail], problem.names[arc.head]
    return Question(
        "reduced",
        f"What is the reduced cost of {name}?",
        replace(snapshot, shows="data", marked=(index,)),
        snapshot.dual.reduced_costs[index],
        partial(diagnosis.of_reduced_cost, snapshot, index),
        (
            "It is the cost, less the height that the arc runs down: c − π(tail) + π(head).",
            f"Here c = {price(arc.cost)}, π({tail}) = {price(heights[arc.tail])} and "
            f"π({head}) = {price(heights[arc.head])}.",
        ),
        f"The reduced cost of {name} is {sums.reduced_cost_sum(snapshot, index)}.",
    )


def bounds(snapshot: Snapshot, index: int) -> Question:
    name, reduced = snapshot.problem.arc_name(index), snapshot.dual.reduced_costs[index]
    rule = sums.BOUND_RULES[(reduced > 0) - (reduced < 0)]
    lower, upper = snapshot.problem.arcs[index].lower, snapshot.dual.network.uppers[index]
    given = f"l = {amount(lower)}, u = {amount(upper)} and δ = {amount(snapshot.delta)}"
    return Question(
        "bounds",
        f"What are the δ-bounds of {name}, at δ = {amount(snapshot.delta)}?",
        replace(snapshot, shows="reduced", marked=(index,)),
        snapshot.bounds(index),
        partial(diagnosis.of_bounds, snapshot, index),
        (
            "Above 0 an arc stays within δ of l, but never passes u. Below 0 it stays within δ of "
            "u, but never falls under l. At 0, both l and u may be missed by δ.",
            f"At reduced cost {price(reduced)} they are {rule}, with {given}.",
        ),
        f"With {given}, the bounds {rule} of {name} are {interval(snapshot.bounds(index))}.",
    )


def cut(snapshot: Snapshot) -> Question:
    best = replace(snapshot, cut=snapshot.trapped.cut)
    if best.cut:
        holder = snapshot.problem.names[
            max(sorted(best.cut), key=snapshot.trapped.surplus.__getitem__)
        ]
        last_hint = (
            f"A max flow leaves surplus at {holder}. Take every node that it can still reach."
        )
        worked = (
            f"X = {sums.set_name(best, 200)} is all that the leftover surplus can reach. No set "
            "traps more."
        )
    else:
        last_hint = "Try to send all the supply within the brackets. Does anything stay behind?"
        worked = (
            "All the surplus gets out within the bounds, so no cut is positive and the phase ends."
        )
    return Question(
        "cut",
        f"Which set X has the most positive {_value_name(snapshot)}, if any is positive?",
        snapshot,
        best.cut,
        partial(diagnosis.of_cut, snapshot),
        ("Push the supply along the arcs, within their brackets, as far as it will go.", last_hint),
        worked,
    )


def _spelt_out(snapshot: Snapshot) -> str:
    supply, entering, leaving = snapshot.terms
    terms = [f"+ {factor(amount(x))}" for x in entering.values()] + [
        f"− {factor(amount(x))}" for x in leaving.values()
    ]
    spelt = (
        " ".join(terms)
        if len(terms) < 12
        else f"+ {factor(amount(sum(entering.values())))} − {factor(amount(sum(leaving.values())))}"
    )
    return f"{amount(supply)} {spelt} = {amount(snapshot.terms.value)}"


def value(snapshot: Snapshot) -> Question:
    into, out = (sums.arc_names(snapshot.problem, list(arcs), 80) for arcs in snapshot.terms[1:])
    return Question(
        "value",
        f"What is the {_value_name(snapshot)} of X = {sums.set_name(snapshot, 60)}?",
        snapshot,
        snapshot.terms.value,
        partial(diagnosis.of_value, snapshot),
        (
            "Take the supply of X, add the lower bracket of each arc in, and subtract the upper "
            "bracket of each arc out.",
            f"The supply is {amount(snapshot.terms.supply)}. Entering: {into}. Leaving: {out}.",
        ),
        f"Supply, plus what must enter, minus what can leave: {_spelt_out(snapshot)}.",
    )


def epsilon(snapshot: Snapshot) -> Question:
    rise, first = snapshot.breakpoints[0]
    candidates = sums.arc_names(
        snapshot.problem, sorted(arc for _, arc in snapshot.breakpoints), 80
    )
    return Question(
        "epsilon",
        f"How far can X = {sums.set_name(snapshot, 60)} rise: what is ε?",
        snapshot,
        rise,
        partial(diagnosis.of_epsilon, snapshot),
        (
            "As X rises, the reduced cost of an arc out falls, and that of an arc in grows. "
            "Which reaches 0 first?",
            f"These are on their way to 0: {candidates}.",
        ),
        f"{snapshot.problem.arc_name(first)}, at reduced cost "
        f"{price(snapshot.dual.reduced_costs[first])}, "
        f"reaches 0 first, so ε = {price(rise)}.",
    )


def objective(snapshot: Snapshot) -> Question:
    rise, old = snapshot.breakpoints[0][0], snapshot.dual.objective
    new, unrelaxed = old + rise * snapshot.value, replace(snapshot, delta=0)
    return Question(
        "objective",
        f"The dual objective is {price(old)}. What is it once X has risen by ε = {price(rise)}?",
        replace(snapshot, shows="reduced"),
        new,
        partial(diagnosis.of_objective, snapshot),
        (
            "It gains ε·D(X). D(X) is the cut's value at δ = 0, where an arc above 0 carries l "
            "and one below 0 carries u.",
            f"D(X) = {_spelt_out(unrelaxed)}.",
        ),
        f"D(X) = {_spelt_out(unrelaxed)}, so it becomes {price(old)} + "
        f"{price(rise)}·{amount(snapshot.value)} = {price(new)}.",
    )
