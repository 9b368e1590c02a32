import hashlib
import json
from fractions import Fraction
from itertools import islice

import pytest

from dualscale import load, solve, steps
from dualscale.engine.network import Network
from dualscale.figures.drawing import WIDE
from dualscale.figures.network.views import NetworkViews
from dualscale.figures.render.plotly_json import figure
from dualscale.formats import jsonfile
from dualscale.lesson.practice import questions
from dualscale.lesson.practice.exercises import LEVELS, different_exercises, exercise
from dualscale.lesson.practice.explore import Sandbox
from dualscale.lesson.practice.predict import Quiz
from dualscale.lesson.walkthrough import Walkthrough
from tests import oracles
from tests.inputs import FIXTURES

LESSON = load("first-lesson")
CUT_4 = Walkthrough(LESSON).extend().snapshot(17)  # δ = 1, π = 7 5 5 0 0, X = {A, C}


def by_hand(question, choose=min):
    """The answer from the oracle, given only what the picture stands for."""
    snapshot = question.picture
    problem, pi, delta = snapshot.problem, list(snapshot.dual.potentials), snapshot.delta
    if question.kind in ("reduced", "bounds"):
        arc = problem.arcs[snapshot.marked[0]]
        return (
            oracles.reduced(arc, pi)
            if question.kind == "reduced"
            else oracles.bounds(arc, pi, delta)
        )
    if question.kind == "cut":
        best = oracles.largest_value(problem, pi, delta)
        tied = [
            cut
            for cut in oracles.subsets(problem)
            if oracles.cut_value(problem, pi, cut, delta) == best
        ]
        return frozenset(choose(tied, key=len) if best else ())
    if question.kind == "value":
        return oracles.cut_value(problem, pi, snapshot.cut, delta)
    rise = oracles.epsilon(problem, pi, snapshot.cut)
    raised = [height + rise * (node in snapshot.cut) for node, height in enumerate(pi)]
    return rise if question.kind == "epsilon" else oracles.dual_objective(problem, raised)


@pytest.mark.parametrize("algorithm", ["scaling", "hassin"])
def test_a_perfect_student_scores_full_marks_whichever_tied_cut_they_take(algorithm):
    ties = 0
    for seed in range(45):
        problem = exercise(seed, seed % 3 + 1) if seed < 24 else oracles.random_problem(seed)
        for choose in min, max:
            quiz = Quiz(problem, algorithm=algorithm)
            while question := quiz.question:
                answer = by_hand(question, choose)
                ties += answer != question.answer
                assert quiz.answer(answer), (seed, question.prompt)
                assert question.kind != "cut" or not answer or quiz.question.picture.cut == answer
            right, asked = quiz.total()
            assert right == asked > 0
            assert (quiz.to_review(), quiz.ending.solution.cost) == ([], solve(problem).cost)
    assert ties > 20


def test_skipping_scores_nothing_and_reaches_the_optimum():
    quiz = Quiz(LESSON)
    while quiz.question:
        answer = quiz.question.answer
        quiz.skip()
        assert not quiz.answer(answer)
        quiz.go_on()
    assert (quiz.total()[0], len(quiz.to_review()), quiz.ending.solution.cost) == (0, 6, 75)


def test_only_the_first_answer_counts_and_hints_come_in_stages():
    quiz = Quiz(LESSON, ["epsilon"])
    quiz.hint()
    shown = []
    for _ in range(3):
        quiz.answer(99)
        shown.append(len(quiz.hints()))
    assert (shown, quiz.answer(2), quiz.answer(1)) == ([0, 1, 2], True, True)
    assert quiz.score() == {"epsilon": (1, 2)}
    for _ in range(4):
        quiz.answer(99)
    assert quiz.stage == Quiz.WORKED


@pytest.mark.parametrize(
    ("question", "answer", "mistake", "words"),
    [
        (
            questions.cut(CUT_4),
            frozenset({0}),
            "add-one",
            "traps 0, and adding one node traps more",
        ),
        (questions.cut(CUT_4), frozenset({0, 2, 4}), "remove-one", "leaving out one node"),
        (questions.cut(CUT_4), frozenset({1, 3, 4}), "complement", "goes short"),
        (questions.cut(CUT_4), frozenset(), "missed-cut", "not over"),
        (questions.cut(CUT_4), frozenset({3}), "not-positive", "not positive"),
        (
            questions.bounds(CUT_4, 0),
            (-1, 4),
            "wrong-case",
            "a reduced cost of 0, but this arc's is 5",
        ),
        (questions.bounds(CUT_4, 0), (-2, 2), "old-delta", "δ has halved"),
        (questions.bounds(CUT_4, 0), (0, 1), "clamped", "may be negative"),
        (questions.reduced_cost(CUT_4, 0), 9, "swapped-ends", "other way round"),
        (questions.reduced_cost(CUT_4, 0), 7, "plain-cost", "cost c itself"),
        (questions.value(CUT_4), 3, "forgot-entering", "forgot the entering arc B→C"),
        (questions.value(CUT_4), 6, "no-delta", "That is D(X)"),
        (questions.epsilon(CUT_4), 5, "later-bend", "where A→B reaches 0"),
        (questions.epsilon(CUT_4), 4, "moves-away", "C→D crosses"),
        (questions.objective(CUT_4), 55, "relaxed-gain", "That is ε·Dδ(X), and the gain is ε·D(X)"),
        (questions.objective(CUT_4), 12, "only-gain", "Add it"),
        (questions.objective(CUT_4), 1000, "other", "too high"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_mistake_gets_its_own_diagnosis(question, answer, mistake, words):
    found = question.diagnose(answer)
    assert found.mistake == mistake
    assert words in found.message


def test_a_questions_picture_does_not_hold_its_answer():
    quiz, views = Quiz(LESSON), NetworkViews(LESSON)
    giveaways = {
        "reduced": "reduced cost",
        "bounds": "δ-bounds",
        "cut": "in X",
        "epsilon": "sets ε",
    }
    while question := quiz.question:
        sent = json.dumps(figure(views.map(question.picture)), ensure_ascii=False)
        assert giveaways.get(question.kind, "trapped") not in sent
        assert ("glow" in sent) == (question.kind in ("reduced", "bounds"))
        quiz.answer(question.answer)


def test_fixed_seeds_give_fixed_exercises():
    for key, digest in json.loads((FIXTURES / "exercises.json").read_text()).items():
        content = json.dumps(jsonfile.document(exercise(*map(int, key.split()))))
        assert hashlib.sha256(content.encode()).hexdigest()[:16] == digest, key


@pytest.mark.parametrize("level", LEVELS)
def test_exercises_are_good_to_work_by_hand(level):
    problems = list(islice(different_exercises(0, level), 15))
    assert len(set(problems)) == 15
    for problem in problems:
        run = list(steps(problem))
        assert 3 <= run[-1].solution.cuts <= 8
        idle = run[-1].phase - len({step.phase for step in run if step.kind == "raise"})
        assert idle <= {1: 1, 2: 1, 3: 2}[level]
        assert max(max(arc[2:]) for arc in problem.arcs) < 10
        assert NetworkViews(problem).plan(WIDE).is_roomy


def test_exploring_rises_falls_and_undoes():
    sandbox = Sandbox(Network(LESSON))
    sandbox.cut = frozenset({4})
    sandbox.raise_by(Fraction(1, 2))
    assert "fell from 0 to −2" in sandbox.latest()
    sandbox.undo()
    sandbox.cut = frozenset({0})
    sandbox.raise_by(20)
    assert sandbox.dual.objective == oracles.dual_objective(LESSON, [20, 0, 0, 0, 0])
    assert "past ε = 2" in sandbox.latest()
    while not sandbox.is_optimal():
        pi = sandbox.dual.potentials
        sandbox.cut = frozenset(
            next(cut for cut in oracles.subsets(LESSON) if oracles.cut_value(LESSON, pi, cut) > 0)
        )
        sandbox.raise_by(sandbox.epsilon())
    assert sandbox.dual.objective == 75


def test_a_log_brings_a_quiz_back_to_where_it_was():
    quiz = Quiz(exercise(7, 2))
    while quiz.question:
        if quiz.number % 5 == 0:
            quiz.skip()
            quiz.go_on()
            continue
        if quiz.question.kind == "value":
            quiz.answer(quiz.question.answer - Fraction(100, 3))
            quiz.hint()
        quiz.answer(by_hand(quiz.question, max))
    twin = Quiz(exercise(7, 2))
    twin.replay(quiz.log)
    assert (twin.records, twin.question, twin.log) == (quiz.records, None, quiz.log)
    for damaged in "1e999999999", "1/0", "1 2 3", "x":
        fresh = Quiz(exercise(7, 2))
        fresh.replay([damaged, "skip"])
        assert fresh.records == []
