import hashlib
import json
from itertools import islice

import pytest

from dualscale import steps
from dualscale.figures.drawing import WIDE
from dualscale.figures.network.views import NetworkViews
from dualscale.formats import jsonfile
from dualscale.lesson.practice.exercises import LEVELS, different_exercises, exercise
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
