"""Questions that a reader asks, and what their answers lead to."""

import pytest

from dualscale import InputError, solve
from dualscale.formats.options import Options
from tests.inputs import read


def cost_of(*contents, **options):
    return solve(read(*contents, **options)).cost


def offered(*contents, **options):
    """The answers that come with a refusal."""
    with pytest.raises(InputError) as caught:
        read(*contents, **options)
    return [way for fault in caught.value.details for way in fault.ways_out]


def answered(*contents):
    """The problem that each answer gives. None of them may lead to a second question."""
    problems = []
    for way in offered(*contents):
        options = dict(vars(Options().with_answer(way.options)))
        problems.append(read(*contents, choices=options.pop("columns"), **options))
    return problems


def costs_by_answer(*contents):
    return [solve(problem).cost for problem in answered(*contents)]
