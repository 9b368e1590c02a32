import hashlib
import json
from itertools import islice

import pytest

from dualscale import solve, steps
from dualscale.figures.drawing import WIDE
from dualscale.figures.network.views import NetworkViews
from dualscale.formats import jsonfile
from dualscale.lesson.practice.exercises import LEVELS, different_exercises, exercise, flow_exercise
from tests.inputs import FIXTURES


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


@pytest.mark.parametrize("level", LEVELS)
def test_flow_exercises_are_fixed_and_have_cycles_and_a_backward_path(level):
    digests = json.loads((FIXTURES / "flow-exercises.json").read_text())[str(level)]
    for seed, digest in enumerate(digests):
        problem = flow_exercise(seed, level)
        content = json.dumps(jsonfile.document(problem))
        assert hashlib.sha256(content.encode()).hexdigest()[:16] == digest
        assert solve(problem, "cycle-cancelling").iterations >= {1: 2, 2: 2, 3: 3}[level]
        paths = [step.route for step in steps(problem, "shortest-paths") if step.kind == "route"]
        assert any(direction < 0 for path in paths for _, direction in path)
