"""“How was it found?”: each stage and each sentence, against the δ-bounds and brute force."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest

from dualscale import load
from dualscale.lesson.cut_search import tellings
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.numbers import amount
from dualscale.text.rich import as_plain
from tests import oracles

PROBLEMS = [load("first-lesson"), load("detours"), *oracles.varied_problems(24)]


def listed(problem, surpluses, sign):
    held = {name: sign * left for name, left in zip(problem.names, surpluses, strict=True)}
    held = {name: units for name, units in held.items() if units > 0}
    if len(held) > 3:
        return f"{amount(sum(held.values()))} in all, at {len(held)} nodes"
    return ", ".join(f"{amount(units)} at {name}" for name, units in held.items())


def check_path(problem, bounds, before, told):
    stage, body = told.stage, as_plain(told.body)
    ends = [problem.arcs[arc][:2][::way] for arc, way in stage.route]
    assert all(one[1] == other[0] for one, other in pairwise(ends))
    source, sink, ways = ends[0][0], ends[-1][1], dict(stage.route)
    assert 0 < stage.sent <= min(before.surplus[source], -before.surplus[sink])
    assert list(stage.flow) == [
        flow + ways.get(arc, 0) * stage.sent for arc, flow in enumerate(before.flow)
    ]
    path = " → ".join(problem.names[node] for node in (source, *(end for _, end in ends)))
    assert body.startswith(f"Send {amount(stage.sent)} along {path}.")
    assert ("It runs against" in body) == (-1 in ways.values())
    true_endings = [
        f"{problem.arc_name(arc)} is now at the {'top' if way > 0 else 'bottom'} of its bracket, "
        f"{amount(stage.flow[arc])}."
        for arc, way in stage.route
        if stage.flow[arc] == bounds[arc][way > 0]
    ]
    for node, words in (source, "had to spare"), (sink, "was short of"):
        if not stage.surplus[node]:
            true_endings.append(f"That is all that {problem.names[node]} {words}.")
    assert body.endswith(tuple(true_endings))


def check_search(snapshot):
    pi, delta, widening = snapshot.dual.potentials, snapshot.delta, snapshot.widening
    uppers = zip(snapshot.problem.arcs, snapshot.dual.network.uppers, strict=True)
    problem = replace(snapshot.problem, arcs=tuple(arc._replace(upper=u) for arc, u in uppers))
    ends = (oracles.bounds(arc, pi, delta) for arc in problem.arcs)
    bounds = [(least - widening, most + widening) for least, most in ends]
    start, *paths, last = told = tellings(snapshot)
    for stage, *_ in told:
        assert list(stage.surplus) == list(oracles.surpluses(problem, stage.flow))
        assert all(a <= flow <= b for flow, (a, b) in zip(stage.flow, bounds, strict=True))
    spare, short = (listed(problem, start.stage.surplus, sign) for sign in (1, -1))
    assert f"spare ({spare}) and units short ({short})" in as_plain(start.body)
    assert ("starts empty" in as_plain(start.body)) == (not any(start.stage.flow))
    for number, (before, path) in enumerate(pairwise([start, *paths]), 1):
        assert as_plain(path.headline).startswith(f"Path {number} of {len(paths)}: ")
        check_path(problem, bounds, before.stage, path)

    def trapped(cut):
        return sum(problem.nodes[node].supply for node in cut) + sum(
            least if arc.head in cut else -most
            for arc, (least, most) in zip(problem.arcs, bounds, strict=True)
            if (arc.head in cut) != (arc.tail in cut)
        )

    most = max(map(trapped, oracles.subsets(problem)))
    assert trapped(last.reached) == most == sum(max(0, left) for left in last.stage.surplus)
    assert as_plain(last.headline) == f"{amount(most)} left over, inside X"
    assert f"left over ({listed(problem, last.stage.surplus, 1)})" in as_plain(last.body)
    value = oracles.cut_value(problem, pi, last.reached, delta)
    assert re.search(rf"X traps {re.escape(amount(value))}[.,]", as_plain(last.body))


@pytest.mark.parametrize("algorithm", ["scaling", "hassin", "max-mean"])
def test_each_search_is_a_max_flow_and_is_told_truly(algorithm):
    walks = [Walkthrough(problem, algorithm).extend() for problem in PROBLEMS]
    snapshots = [walk.snapshot(index) for walk in walks for index in walk.find("cut")]
    assert len(snapshots) > 20
    for snapshot in snapshots:
        check_search(snapshot)
