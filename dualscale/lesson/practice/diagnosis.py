"""What a wrong answer shows: each known slip is computed, and compared with what was given."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from dualscale.engine.dual import delta_bounds
from dualscale.exact import Exact
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.sums import arc_names
from dualscale.text.numbers import amount, price


class Diagnosis(NamedTuple):
    mistake: str
    message: str


Slip = tuple[object, str, str]  # the answer that it leads to, its name, and what to say


def _match(given: object, right: object, slips: Iterable[Slip], otherwise: str) -> Diagnosis | None:
    if given == right:
        return None
    found = (Diagnosis(name, message) for answer, name, message in slips if answer == given)
    return next(found, Diagnosis("other", otherwise))


def _off(given: Exact, right: Exact) -> str:
    return f"That is too {'high' if given > right else 'low'}."


def of_reduced_cost(snapshot: Snapshot, index: int, given: Exact) -> Diagnosis | None:
    arc, heights = snapshot.problem.arcs[index], snapshot.dual.potentials
    tail, head, right = heights[arc.tail], heights[arc.head], snapshot.dual.reduced_costs[index]
    slips: list[Slip] = [
        (
            arc.cost,
            "plain-cost",
            "That is the cost c itself. The heights of the arc's two ends change it.",
        ),
        (
            arc.cost + tail - head,
            "swapped-ends",
            "You added π(tail) and subtracted π(head). It is the other way round.",
        ),
        (arc.cost - tail, "forgot-head", "You subtracted π(tail), but forgot to add π(head)."),
        (arc.cost + head, "forgot-tail", "You added π(head), but forgot to subtract π(tail)."),
        (
            arc.cost - tail - head,
            "subtracted-both",
            "You subtracted both potentials. π(head) is added.",
        ),
        (-right, "wrong-sign", "The size is right, but the sign is not."),
    ]
    return _match(given, right, slips, _off(given, right))


def of_bounds(snapshot: Snapshot, index: int, given: tuple[Exact, Exact]) -> Diagnosis | None:
    lower, upper = snapshot.problem.arcs[index].lower, snapshot.dual.network.uppers[index]
    reduced, delta, right = (
        snapshot.dual.reduced_costs[index],
        snapshot.delta,
        snapshot.bounds(index),
    )
    slips: list[Slip] = [
        (
            delta_bounds(lower, upper, sign, delta),
            "wrong-case",
            f"That is the δ-bound for {case}, but this arc's is {price(reduced)}.",
        )
        for sign, case in (
            (0, "a reduced cost of 0"),
            (1, "a positive reduced cost"),
            (-1, "a negative reduced cost"),
        )
    ]
    near = lower if reduced > 0 else upper
    slips += [
        (
            snapshot.dual.bounds(index, 2 * delta),
            "old-delta",
            f"That is for δ = {amount(2 * delta)}, but δ has halved.",
        ),
        (
            (lower, upper),
            "plain-bounds",
            "Those are l and u themselves. The reduced cost and δ change them.",
        ),
        (
            snapshot.dual.bounds(index),
            "no-delta",
            "Those are the bounds at δ = 0. Each end may miss by δ.",
        ),
        (right[::-1], "reversed", "Give the lower bound first."),
        ((0, right[1]), "clamped", "A δ-bound may be negative: that is part of the relaxation."),
    ]
    if reduced:
        message = (
            "On its inner side the band stops at the arc's other bound: take the min or the max."
        )
        slips.append(((near - delta, near + delta), "unclipped", message))
    ends = [
        f"the {name} bound is too {'high' if a > b else 'low'}"
        for name, a, b in zip(("lower", "upper"), given, right, strict=True)
        if a != b
    ]
    return _match(given, right, slips, f"{' and '.join(ends).capitalize()}.")


def of_cut(snapshot: Snapshot, given: frozenset[int]) -> Diagnosis | None:
    """Any set with the largest value is right."""
    best = snapshot.trapped.value

    def traps(cut: frozenset[int]) -> Exact:
        return snapshot.dual.terms(cut, snapshot.delta).value

    value, nodes = traps(given), frozenset(range(len(snapshot.problem.nodes)))
    if value == best and bool(given) == (best > 0):
        return None
    if not given:
        return Diagnosis(
            "missed-cut",
            "The phase is not over: some supply still cannot get out within the brackets.",
        )
    said = f"Your set traps {amount(value)}"
    if best and traps(nodes - given) == best:
        return Diagnosis(
            "complement",
            f"{said}: it is the side that goes short. X is the side where surplus stays.",
        )
    border = {
        end
        for arc in replace(snapshot, cut=given).terms.crossing[:40]
        for end in snapshot.problem.arcs[arc][:2]
    }
    near = nodes if len(nodes) < 100 else border
    if any(traps(given | {node}) > max(value, 0) for node in near - given):
        return Diagnosis("add-one", f"{said}, and adding one node traps more.")
    if any(traps(given - {node}) > max(value, 0) for node in near & given):
        return Diagnosis("remove-one", f"{said}, and leaving out one node traps more.")
    if value <= 0:
        return Diagnosis(
            "not-positive", f"{said}, which is not positive: all its surplus can get out."
        )
    return Diagnosis("far-off", f"{said}. Another traps more, though no single change leads there.")


def of_value(snapshot: Snapshot, given: Exact) -> Diagnosis | None:
    supply, entering, leaving = snapshot.terms
    problem, right = snapshot.problem, snapshot.terms.value
    into, out = sum(entering.values()), sum(leaving.values())
    uppers = snapshot.dual.network.uppers
    plain = (
        supply
        + sum(problem.arcs[arc].lower for arc in entering)
        - sum(uppers[arc] for arc in leaving)
    )
    forgot = (
        f"You forgot the entering arc{'s' * (len(entering) > 1)} "
        f"{arc_names(problem, list(entering), 40)}."
    )
    slips: list[Slip] = [
        (right - into, "forgot-entering", forgot),
        (
            snapshot.value,
            "no-delta",
            "That is D(X), the value at δ = 0. Use the δ-bounds in the brackets.",
        ),
        (supply, "only-supply", "That is only the supply of X. Some of it can leave."),
        (right - supply, "forgot-supply", "You forgot the supply of X."),
        (right + out, "forgot-leaving", "You forgot to subtract what can leave."),
        (
            right - 2 * into,
            "entering-sign",
            "An entering arc's lower bound is added, also when it is negative.",
        ),
        (right + 2 * out, "leaving-sign", "What can leave is subtracted, not added."),
        (plain, "plain-bounds", "You used l and u themselves. Use the bounds in the brackets."),
        (
            right - into + sum(snapshot.bounds(arc)[1] for arc in entering),
            "entering-upper",
            "For an entering arc, count the least that must enter: its lower bound.",
        ),
        *(
            (right - x, "forgot-entering", f"You forgot the entering arc {problem.arc_name(arc)}.")
            for arc, x in entering.items()
        ),
        *(
            (right + x, "forgot-one", "You missed one of the arcs that leave X.")
            for x in leaving.values()
        ),
        (-right, "wrong-sign", "The size is right, but the sign is not."),
    ]
    return _match(given, right, slips, _off(given, right))


def of_epsilon(snapshot: Snapshot, given: Exact) -> Diagnosis | None:
    right, reduced, name = (
        snapshot.breakpoints[0][0],
        snapshot.dual.reduced_costs,
        snapshot.problem.arc_name,
    )
    slips: list[Slip] = [
        (0, "zero", "An arc that is at 0 already does not stop the raise: it moves away from 0."),
        (-right, "wrong-sign", "ε is a distance, so it is positive."),
        *(
            (
                rise,
                "later-bend",
                f"That is where {name(arc)} reaches 0, but another arc gets there first.",
            )
            for rise, arc in snapshot.breakpoints
        ),
        *(
            (
                abs(reduced[arc]),
                "moves-away",
                f"{name(arc)} crosses the cut, but its reduced cost moves away from 0 as X rises.",
            )
            for arc in snapshot.terms.crossing
        ),
        (
            snapshot.terms.value,
            "cut-value",
            "That is the cut's value, an amount of flow. ε comes from the reduced costs.",
        ),
        *(
            (
                abs(cost),
                "not-crossing",
                f"{name(arc)} does not cross the cut, so its reduced cost stays as it is.",
            )
            for arc, cost in enumerate(reduced)
        ),
        (
            snapshot.delta,
            "delta",
            "That is δ, which only helps to choose X. ε comes from the reduced costs.",
        ),
    ]
    otherwise = (
        "A reduced cost would pass 0 before that."
        if given > right
        else "No reduced cost has reached 0 by then."
    )
    return _match(given, right, slips, otherwise)


def of_objective(snapshot: Snapshot, given: Exact) -> Diagnosis | None:
    old, rise = snapshot.dual.objective, snapshot.breakpoints[0][0]
    gain, relaxed = rise * snapshot.value, rise * snapshot.terms.value
    relaxed_message = "That is ε·Dδ(X), and the gain is ε·D(X): δ only chooses the cut."
    slips: list[Slip] = [
        (old + relaxed, "relaxed-gain", relaxed_message),
        (gain, "only-gain", "That is the gain. Add it to the dual objective so far."),
        (
            old + rise * snapshot.terms.supply,
            "only-supply",
            "That is ε times the supply of X. The crossing arcs count too.",
        ),
        (old + rise, "only-epsilon", "You added ε. Each unit of height gains D(X)."),
        (
            old + snapshot.value,
            "only-value",
            "You added D(X) once. It is gained for each unit of ε.",
        ),
        (old - gain, "wrong-sign", "Raising a positive cut makes the dual objective grow."),
        (relaxed, "relaxed-gain", relaxed_message),
    ]
    return _match(given, old + gain, slips, _off(given, old + gain))
