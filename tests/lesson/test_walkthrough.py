"""Stories, explanations, the comparison and the theory page's checks."""

import re
from dataclasses import replace

import pytest

from dualscale import load, samples
from dualscale.engine.rules import RULES
from dualscale.lesson import comparison, narration
from dualscale.lesson.theory import checks
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.samples.generators import zadeh
from dualscale.text.rich import as_plain
from tests import oracles
from tests.inputs import ROOT


def told(walk, index):
    headline, body, rows = narration.tell(walk, index)
    return as_plain(headline), as_plain(body), [row.value for row in rows]


def test_an_explanation_has_its_steps_numbers():
    walk = Walkthrough(load("first-lesson")).extend()
    headline, body, values = told(walk, 18)
    assert (headline, values) == ("How far can X rise? ε = 2", ["9", "−1", "−(1 + 4 + 1)", "2"])
    assert "C→E, at reduced cost 2, reaches 0 before A→B, at 5" in body
    assert narration.context(walk, 18) == "Phase 3 of 6 · δ = 1 · cut 4 of 7"
    assert "A→C forces flow in" in told(walk, 33)[1]
    assert told(walk, 19)[2] == ["9 + 0 − 3 = 6", "51", "2·6 = 12", "63"]


def test_an_idle_phase_is_one_step():
    kinds = [scene.kind for scene in Walkthrough(load("nested")).extend().scenes]
    assert kinds == [
        "problem",
        "potentials",
        "start",
        "idle",
        "phase",
        *["cut", "epsilon", "raise"] * 2,
        "phase-end",
        *["idle"] * 4,
        "done",
    ]


@pytest.mark.parametrize("algorithm", RULES)
def test_each_step_marks_its_line_and_is_told_in_full(algorithm):
    for name in samples.NAMES:
        walk = Walkthrough(load(name), algorithm).extend()
        for index, (kind, _) in enumerate(walk.scenes):
            assert (walk.algorithm.line_of(kind) is None) == (kind == "problem")
            assert not re.search(r"\*\*|~|None|Fraction", " ".join(told(walk, index)[:2]))


def test_a_jump_of_delta_counts_the_phases_that_it_skips():
    walk = Walkthrough(load("nested"), "strongly-polynomial").extend()
    assert "skips 1 idle phase." in told(walk, walk.find("phase")[0])[1]


def test_a_stand_in_bound_is_told():
    problem = load("first-lesson")
    walk = Walkthrough(
        replace(problem, arcs=tuple(arc._replace(upper=None) for arc in problem.arcs))
    )
    assert "16" in told(walk, 0)[2]


def test_the_comparison_says_when_scaling_loses():
    def works(problem):
        return {name: comparison.measure(problem, name, seconds=99) for name in RULES}

    assert "does not win" in comparison.ranking(works(load("first-lesson")), "max flows")
    assert "wins here" in comparison.ranking(works(zadeh(9)), "max flows")
    stopped = comparison.measure(zadeh(30), "hassin", 100, seconds=99)
    assert (stopped.finished, stopped.max_flows) == (False, 100)


def test_first_difference():
    lesson = load("first-lesson")
    assert comparison.first_difference(lesson, "scaling", "hassin")[0] == 2
    assert comparison.first_difference(lesson, "scaling", "max-mean")[0] == 4
    assert comparison.first_difference(lesson, "scaling", "strongly-polynomial")[0] is None


def test_every_result_of_the_theory_page_holds():
    markers = re.findall(
        r"<!-- (\S+) -->", (ROOT / "dualscale/lesson/theory/theory.md").read_text("utf-8")
    )
    assert markers == ["picker", *checks.CHECKS, "dijkstra"]
    problems = [
        *map(load, samples.NAMES),
        *(oracles.random_problem(seed, unlimited=True, decimals=seed % 2) for seed in range(40)),
    ]
    for problem in problems:
        for walk in Walkthrough(problem).extend(), Walkthrough(problem).extend(12):
            if walk.find("raise"):
                for name, check in checks.CHECKS.items():
                    assert check(checks.Checker(walk)).holds, (problem, name)


def test_a_check_can_fail():
    walk = Walkthrough(load("first-lesson")).extend()
    kind, step = walk.scenes[4]
    walk.scenes[4] = type(walk.scenes[4])(kind, replace(step, delta_value=999))
    assert not checks.Checker(walk).phase_start().holds


def test_hassins_rule_is_dijkstras_algorithm():
    rows = checks.dijkstra_rows(load("shortest-path"))[1:]
    assert [row[3] for row in rows] == [row[4] for row in rows]
    assert [len(row[0].split(", ")) for row in rows] == [1, 2, 3, 4]
