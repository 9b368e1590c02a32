"""The scenes of a walkthrough, and what is said at them."""

import re
from dataclasses import replace

import pytest

from dualscale import load, samples
from dualscale.engine.rules import RULES
from dualscale.lesson import narration
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.rich import as_plain
from tests.lesson import transcripts


def told(walk, index):
    headline, body, rows, _ = narration.tell(walk, index)
    return as_plain(headline), as_plain(body), [as_plain(row.value) for row in rows]


def test_an_explanation_has_its_steps_numbers():
    walk = Walkthrough(load("first-lesson")).extend()
    headline, body, values = told(walk, 18)
    assert (headline, values) == ("X can rise by ε = 2", ["2", "5", "2"])
    assert "C→E reaches reduced cost 0 after a rise of 2, ahead of A→B, which needs 5" in body
    assert narration.context(walk, 18) == "Phase 3 of 6 · δ = 1 · cut 4 of 7"
    assert told(walk, 17)[2] == ["9", "+ (−1)", "− 1 − 4 − 1", "2"]
    assert "A→C must carry at least 7 − 1/8" in told(walk, 32)[1]
    assert told(walk, 19)[2] == ["9", "0", "−3", "6", "51 + 2·6 = 63"]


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


def test_the_big_m_is_told():
    problem = load("first-lesson")
    walk = Walkthrough(
        replace(problem, arcs=tuple(arc._replace(upper=None) for arc in problem.arcs))
    )
    assert "16" in told(walk, 0)[2]


@pytest.mark.parametrize("run", transcripts.RUNS, ids="-".join)
def test_a_change_of_wording_shows_in_a_transcript(run):
    assert transcripts.transcript(*run) == transcripts.path_of(*run).read_text(encoding="utf-8")
