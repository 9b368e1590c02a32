"""Exercises to print, with room to work, and their worked solutions on pages of their own."""

from typing import NamedTuple

from dualscale.errors import InputError
from dualscale.export.printed import Figure, document, figure_of, table_of
from dualscale.export.selection import Exported, Progress
from dualscale.figures.network.views import NetworkViews
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.lesson.practice.exercises import LEVELS, different_exercises
from dualscale.lesson.sums import BOUND_RULES
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.problem import Problem

MOST_EXERCISES = 2_000


class Sheet(NamedTuple):
    title: str
    problem: Figure
    solution: list[Figure]
    table: list[list[str]]
    blank: list[list[str]]
    arcs: list[list[str]]


def _sheet(problem: Problem, rows: int) -> Sheet:
    walk, views = Walkthrough(problem).extend(), NetworkViews(problem)
    table = table_of(walk, range(len(walk.scenes)))
    names = [problem.arc_name(arc) for arc in range(len(problem.arcs))]
    return Sheet(
        problem.title,
        figure_of(walk, views, 0),
        [figure_of(walk, views, index) for index in walk.find("epsilon", "done")],
        table,
        [table[0], *[[""] * len(table[0])] * rows],
        [
            ["reduced cost", *names],
            *([f"after cut {n}", *[""] * len(names)] for n in range(1, rows)),
            ["optimal flow", *[""] * len(names)],
        ],
    )


def worksheet(
    language: str, seed: int, count: int, level: int, progress: Progress = iter
) -> Exported:
    """`language` is html or tex."""
    if not 1 <= count <= MOST_EXERCISES:
        raise InputError(
            f"A worksheet holds 1 to {MOST_EXERCISES:,} exercises. For more, make another from a "
            "later seed."
        )
    problems = different_exercises(seed, level)
    sheets = [_sheet(next(problems), LEVELS[level].cuts.stop) for _ in progress(range(count))]
    return document(
        f"worksheet.{language}", sheets=sheets, algorithm=ALGORITHMS["scaling"], task=_TASK
    )


_TASK = (
    "Run dual scaling by hand, and fill in a row for each cut. Of equally positive cuts, take the "
    f"smallest. An arc's δ-bounds are {BOUND_RULES[1]} if its reduced cost is above 0, "
    f"{BOUND_RULES[0]} at 0, and {BOUND_RULES[-1]} below 0. At the end, give the optimal flow "
    "and check that its cost equals the dual objective."
)
