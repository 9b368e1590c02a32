from fractions import Fraction
from itertools import groupby, islice, pairwise

import pytest

from dualscale import InputError, load, solve, steps
from dualscale.lesson.algorithms import cut_algorithms
from dualscale.problem import Arc, Node, Problem
from dualscale.samples.generators import magnified, nested, random_network, zadeh
from tests import oracles
from tests.oracles import random_problem

SEEDS = range(120)


def raises(problem, algorithm="scaling", **options):
    return [step for step in steps(problem, algorithm, **options) if step.kind == "raise"]


def table(problem, algorithm="scaling"):
    return [
        (s.delta, s.cut, s.delta_value, s.value, s.epsilon, heights(s), s.dual_objective)
        for s in raises(problem, algorithm)
    ]


def heights(step):
    return list(step.potentials.values())


def test_first_lesson_table():
    half = Fraction(1, 2)
    assert table(load("first-lesson")) == [
        (4, ("A",), 2, 9, 2, [2, 0, 0, 0, 0], 18),
        (2, tuple("ABC"), 3, 9, 1, [3, 1, 1, 0, 0], 27),
        (1, tuple("ABC"), 3, 6, 4, [7, 5, 5, 0, 0], 51),
        (1, tuple("AC"), 2, 6, 2, [9, 5, 7, 0, 0], 63),
        (half, ("A",), 1, 2, 3, [12, 5, 7, 0, 0], 69),
        (half / 2, tuple("ABCD"), half, 1, 3, [15, 8, 10, 3, 0], 72),
        (half / 4, ("C",), half, 1, 3, [15, 8, 13, 3, 0], 75),
    ]


@pytest.mark.parametrize(
    ("algorithm", "road"),
    [("hassin", "A2 AC1 AC4 ABC2 ABC3 ABCD3"), ("max-mean", "A2 ABC1 ABC4 ABCD2 A5 ABCD1 C5")],
)
def test_first_lesson_by_other_rules(algorithm, road):
    taken = raises(load("first-lesson"), algorithm)
    assert " ".join("".join(step.cut) + str(step.epsilon) for step in taken) == road


@pytest.mark.parametrize("algorithm", cut_algorithms())
def test_trace_equals_brute_force(algorithm):
    for seed in SEEDS:
        problem = random_problem(seed, decimals=seed % 4 == 0)
        assert table(problem, algorithm) == oracles.brute_force_trace(problem, algorithm), seed


def test_every_step_exposes_the_papers_values():
    for seed in SEEDS[:40]:
        problem = random_problem(seed)
        run = list(steps(problem))
        assert [s.delta for s in run if s.kind == "phase"] == list(oracles.phases(problem))
        for step in run:
            pi = heights(step)
            assert step.reduced_costs == tuple(oracles.reduced(arc, pi) for arc in problem.arcs)
            assert step.bounds == tuple(oracles.bounds(arc, pi, step.delta) for arc in problem.arcs)
            assert step.dual_objective == oracles.dual_objective(problem, pi)
            if step.kind == "raise":
                assert step.terms.value == step.delta_value
                assert {step.reduced_costs[arc] for arc in step.epsilon_arcs} == {0}


def test_results_equal_highs_and_carry_their_proof():
    seen = set()
    for seed in range(250):
        problem = random_problem(
            seed, feasible=seed % 3 > 0, unlimited=True, decimals=seed % 5 == 0
        )
        expected = oracles.highs(problem)
        seen.add(expected[0])
        for algorithm in cut_algorithms():
            solution = solve(problem, algorithm)
            assert (solution.status, solution.cost) == expected, seed
            oracles.assert_proved(problem, solution)
    assert seen == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("algorithm", ["scaling", "hassin"])
def test_warm_max_flow_finds_the_cut_of_a_cold_one(algorithm):
    problem = random_network(80, seed=3, arc_count=400)
    for step in steps(problem, algorithm):
        if step.kind in ("cut", "phase-end"):
            dual, cut = step.state.restore()
            assert dual.trapped(step.delta).cut == cut
            assert dual.objective == step.dual_objective
    oracles.assert_proved(problem, step.solution)


@pytest.mark.parametrize(
    ("size", "hassin", "scaling", "max_mean", "cost"),
    [
        (3, 6, 6, 6, 24),
        (4, 14, 10, 10, 126),
        (5, 30, 18, 18, 570),
        (6, 62, 26, 22, 2418),
        (8, 254, 42, 38, 40386),
        (10, 1022, 68, 58, 653058),
        (12, 4094, 96, 86, 10476546),
    ],
)
def test_zadeh_counts(size, hassin, scaling, max_mean, cost):
    results = [solve(zadeh(size), rule) for rule in ("hassin", "scaling", "max-mean")]
    assert [result.cuts for result in results] == [hassin, scaling, max_mean]
    assert {result.cost for result in results} == {cost}


@pytest.mark.parametrize("size", range(2, 9))
def test_nested_counts(size):
    assert solve(nested(size), "hassin").cuts == 2 ** (size + 1) - 2
    assert solve(nested(size)).cuts == 2


def test_lemmas_2_and_3():
    for seed in SEEDS[:60]:
        problem = random_problem(seed)
        widest = max(arc.upper - arc.lower for arc in problem.arcs)
        for step in steps(problem):
            pi = heights(step)
            boxed = [
                Arc(*arc[:2], *pair) for arc, pair in zip(problem.arcs, step.bounds, strict=True)
            ]
            if step.kind in ("cut", "phase-end") and seed < 25:
                has_flow = oracles.highs(Problem(problem.nodes, tuple(boxed)))[0] == "optimal"
                assert has_flow == (step.kind == "phase-end")
            assert oracles.largest_value(problem, pi, widest) == 0
        assert step.delta < Fraction(1, len(problem.arcs))
        assert oracles.largest_value(problem, pi, 0) == 0


def test_lemma_4_and_the_bound_at_the_start_of_a_phase():
    for problem in [*map(random_problem, SEEDS), zadeh(8), zadeh(12)]:
        m = len(problem.arcs)
        for delta, phase in groupby(raises(problem), key=lambda step: step.delta):
            values = [step.delta_value for step in phase] + [0] * (2 * m)
            assert values[0] <= m * delta
            assert all(later <= earlier for earlier, later in pairwise(values))
            for now, later in zip(values, values[2 * m :], strict=False):
                assert later <= max(now - delta, 0)


@pytest.mark.parametrize("algorithm", cut_algorithms())
def test_a_raise_gains_epsilon_times_the_cut_value(algorithm):
    for seed in SEEDS:
        for before, after in pairwise(steps(random_problem(seed), algorithm)):
            if after.kind == "raise":
                gain = oracles.dual_objective(random_problem(seed), heights(after))
                assert gain - before.dual_objective == after.epsilon * after.value
                assert after.value >= after.delta_value > 0


def test_largest_mean_never_rises():
    for seed in SEEDS:
        taken = raises(random_problem(seed), "max-mean")
        means = [Fraction(step.value, len(step.terms.crossing)) for step in taken]
        assert means == sorted(means, reverse=True)


def test_strongly_polynomial_work_ignores_the_size_of_the_numbers():
    for seed in SEEDS:
        problem = random_problem(seed, unlimited=seed % 2 == 0)
        small = solve(problem, "strongly-polynomial")
        large = solve(magnified(problem, 2**200), "strongly-polynomial")
        assert (small.cuts, small.max_flows) == (large.cuts, large.max_flows)
        assert table(problem, "strongly-polynomial") == table(problem)
        kinds = [step.kind for step in steps(problem, "strongly-polynomial")]
        assert ("phase", "phase-end") not in pairwise(kinds)
        searches = [len(list(run)) for kind, run in groupby(kinds) if kind == "newton"]
        assert max(searches, default=0) <= len(problem.arcs) + 1


@pytest.mark.parametrize("algorithm", cut_algorithms())
def test_max_flows_are_counted_as_they_happen(algorithm, monkeypatch):
    from dualscale.engine.maxflow import MaxFlow

    calls, run = [], MaxFlow.run
    monkeypatch.setattr(MaxFlow, "run", lambda self: calls.append(1) or run(self))
    assert solve(load("first-lesson"), algorithm).max_flows == len(calls)


def test_steps_are_lazy():
    assert [step.kind for step in islice(steps(zadeh(30), "hassin"), 5)][-1] == "raise"


def test_no_arcs_means_no_phases():
    for algorithm in cut_algorithms():
        kinds = {step.kind for step in steps(Problem((Node("a"),), ()), algorithm)}
        assert kinds - {"newton"} == {"start", "done"}


def test_a_caller_may_supply_cuts():
    problem = load("first-lesson")
    taken = raises(problem, "hassin", cuts=["ABCD"])
    assert (taken[0].cut, taken[0].value, taken[-1].dual_objective) == (tuple("ABCD"), 4, 75)
    with pytest.raises(InputError, match="positive value"):
        raises(problem, "hassin", cuts=["E"])
    with pytest.raises(InputError, match="of value 2"):
        raises(problem, "scaling", cuts=["AB"])
    with pytest.raises(InputError, match="no algorithm"):
        steps(problem, "simplex")
