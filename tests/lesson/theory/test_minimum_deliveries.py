"""The sample whose lower bounds change the optimum."""

from dataclasses import replace

from dualscale import load, steps
from tests import oracles
from tests.inputs import ROOT

PROBLEM = load(ROOT / "sample_graphs" / "minimum-deliveries.json")
BOUNDED = [index for index, arc in enumerate(PROBLEM.arcs) if arc.lower]


def test_dropping_either_lower_bound_lowers_the_cost():
    assert list(map(PROBLEM.arc_name, BOUNDED)) == ["B→D", "D→E"]
    for index in BOUNDED:
        arcs = list(PROBLEM.arcs)
        arcs[index] = arcs[index]._replace(lower=0)
        assert oracles.highs(replace(PROBLEM, arcs=tuple(arcs)))[1] < oracles.highs(PROBLEM)[1]


def test_both_arcs_end_at_their_lower_bounds_and_one_phase_at_most_is_idle():
    run = list(steps(PROBLEM))
    assert [run[-1].solution.flow[index] for index in BOUNDED] == [2, 2]
    assert len({step.phase for step in run if step.kind == "raise"}) >= run[-1].phase - 1
