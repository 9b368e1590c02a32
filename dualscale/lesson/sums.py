"""The small sums that stand under an explanation."""

from collections.abc import Sequence
from typing import NamedTuple

from dualscale.engine.dual import CutTerms
from dualscale.exact import Exact
from dualscale.lesson.snapshot import Snapshot
from dualscale.problem import Problem
from dualscale.text.lists import listed
from dualscale.text.numbers import amount, factor, price, show, signed
from dualscale.text.rich import Text, rich

# An arc's δ-bounds, by the sign of its reduced cost.
BOUND_RULES = {1: "[l − δ, min(l + δ, u)]", 0: "[l − δ, u + δ]", -1: "[max(u − δ, l), u + δ]"}


class SumRow(NamedTuple):
    """The last row of a sum is its result."""

    label: Text
    symbol: Text
    value: str


def row(label: str, symbol: str, value: str, **values: object) -> SumRow:
    return SumRow(rich(label, **values), rich(symbol, **values), value)


def set_name(snapshot: Snapshot, room: int = 22) -> str:
    return f"{{{listed(snapshot.names(), room)}}}"


def arc_names(problem: Problem, arcs: Sequence[int], room: int = 20, last: str = ", ") -> str:
    return listed([problem.arc_name(arc) for arc in arcs], room, last) or "none"


def _added(terms: Sequence[Exact], sign: int) -> str:
    """The terms spelt out if that is short, or else their total."""
    spelt = " + ".join(map(show, terms[:9])).replace("+ −", "− ")
    if len(spelt) > 22 or (len(terms) < 2 and (sign > 0 or sum(terms) >= 0)):
        return signed(sign * sum(terms))
    return f"−({spelt})" if sign < 0 else spelt if terms[0] < 0 else f"+{spelt}"


def cut_sum(snapshot: Snapshot, terms: CutTerms | None = None) -> list[SumRow]:
    """D_δ(X), term by term. With `terms`, those within l and u themselves."""
    lower, upper, value = (
        ("l~δ~", "u~δ~", "D~δ~(X)") if snapshot.delta else ("l~0~", "u~0~", "D(X)")
    )
    at = f" at δ = {amount(snapshot.delta)}" * bool(snapshot.delta and not terms)
    if terms:
        lower, upper, value = "l", "u", ""
    supply, entering, leaving = terms = terms or snapshot.terms
    into, out = (arc_names(snapshot.problem, list(arcs)) for arcs in (entering, leaving))
    return [
        row("supply of X = {cut}", "b(X)", amount(supply), cut=set_name(snapshot, 16)),
        row("must enter: {arcs}", f"+ {lower}", _added(list(entering.values()), 1), arcs=into),
        row("can leave: {arcs}", f"− {upper}", _added(list(leaving.values()), -1), arcs=out),
        row("trapped in X{at}", value, amount(terms.value), at=at),
    ]


def gain_sum(snapshot: Snapshot) -> list[SumRow]:
    """The dual objective across a raise. Past a bend, the gain is no longer raise · D(X)."""
    chosen, rise = snapshot.at_choice, snapshot.epsilon or 0
    gain = snapshot.dual.objective - chosen.dual.objective
    product = f"{price(rise)}·{factor(amount(chosen.value))} = {price(gain)}"
    is_straight = gain == rise * chosen.value
    supply, entering, leaving = chosen.dual.terms(chosen.cut, 0)
    ins, outs = (factor(amount(sum(arcs.values()))) for arcs in (entering, leaving))
    spelt = f"{amount(supply)} + {ins} − {outs} = "
    return [
        row("b + in − out, at δ = 0", "D(X)", spelt * (len(spelt) < 22) + amount(chosen.value)),
        row("dual objective before", "", price(chosen.dual.objective)),
        row("gain", "ε·D(X)", product) if is_straight else row("gain", "", price(gain)),
        row("dual objective now", "", price(snapshot.dual.objective)),
    ]


def reduced_cost_sum(snapshot: Snapshot, index: int) -> str:
    """c − π(tail) + π(head), with this snapshot's numbers."""
    arc, heights = snapshot.problem.arcs[index], snapshot.dual.potentials
    tail, head = (factor(price(heights[end])) for end in (arc.tail, arc.head))
    return f"{price(arc.cost)} − {tail} + {head} = {price(snapshot.dual.reduced_costs[index])}"
