"""The four algorithms side by side: their work on one graph, and as a family grows."""

import time
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import islice, zip_longest
from typing import NamedTuple

from dualscale import samples
from dualscale.engine.loop import steps
from dualscale.engine.network import Network
from dualscale.engine.steps import Done, Raise
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.problem import Problem
from dualscale.samples import generators
from dualscale.text.lists import counted, listed
from dualscale.text.numbers import price


class Work(NamedTuple):
    """If the run was stopped, the counts are those so far."""

    cuts: int
    max_flows: int
    phases: int
    finished: bool
    climb: Sequence[tuple[int, int, Fraction]]  # (cuts, max flows, dual objective)

    def count(self, unit: str) -> int:
        return self.cuts if unit == "cuts" else self.max_flows

    def shown(self, unit: str) -> str:
        return f"{self.count(unit):,}" if self.finished else f"≥ {self.count(unit):,} (stopped)"


def measure(problem: Problem, algorithm: str, most_flows: int = 5_000, seconds: float = 4) -> Work:
    deadline, climb = time.monotonic() + seconds, []
    for step in steps(problem, algorithm):
        state = step.state
        if step.kind in ("start", "raise", "done"):
            climb.append((state.cuts, state.max_flows, step.dual_objective))
        if state.max_flows >= most_flows or time.monotonic() > deadline:
            break
    return Work(state.cuts, state.max_flows, state.phase, isinstance(step, Done), climb)


def work_rows(network: Network, works: Mapping[str, Work]) -> list[list[str]]:
    """The work beside the proved bounds, under a header."""
    rows = [["algorithm", "cuts", "max flows", "phases", "proved bound"]]
    for name, work in works.items():
        algorithm = ALGORITHMS[name]
        shown_phases = f"{work.phases:,}" if algorithm.has_delta else "none"
        rows.append(
            [
                algorithm.title,
                work.shown("cuts"),
                work.shown("max flows"),
                shown_phases,
                algorithm.bound_for(network),
            ]
        )
    return rows


def ranking(works: Mapping[str, Work], unit: str) -> str:
    """Whether plain scaling wins, said either way."""
    ours = works["scaling"]
    rivals = {ALGORITHMS[name].title: work for name, work in works.items() if name != "scaling"}
    fewer = {
        name: work
        for name, work in rivals.items()
        if work.finished and work.count(unit) < ours.count(unit)
    }
    if fewer:
        others = ", ".join(f"{name} needs {work.shown(unit)}" for name, work in fewer.items())
        return f"Dual scaling does not win here. It needs {ours.shown(unit)} {unit}; {others}."
    if not ours.finished or any(work.count(unit) < ours.count(unit) for work in rivals.values()):
        return "Some runs were stopped too early to say which algorithm wins."
    tied = [name for name, work in rivals.items() if work.count(unit) == ours.count(unit)]
    if tied:
        return (
            f"Dual scaling does not win outright: with {ours.shown(unit)} {unit} it ties with "
            f"{listed(tied, 99, ' and ')}."
        )
    return f"Dual scaling wins here, with {ours.shown(unit)} {unit}."


def first_difference(
    problem: Problem, one: str, other: str, seconds: float = 2
) -> tuple[int | None, str]:
    """The number of the first cut at which two algorithms part, and a sentence on it."""
    deadline = time.monotonic() + seconds
    runs = (
        (step for step in steps(problem, name) if isinstance(step, Raise)) for name in (one, other)
    )
    number = 0
    for number, pair in enumerate(islice(zip_longest(*runs), 20_000), 1):
        if None in pair or pair[0].state.cut != pair[1].state.cut:
            moves = (
                f"{ALGORITHMS[name].title} "
                + (
                    f"raises {{{listed(step.cut, 24)}}} by {price(step.epsilon)}"
                    if step
                    else "is done"
                )
                for name, step in zip((one, other), pair, strict=True)
            )
            return number, f"They first differ at cut {number:,}: {', and '.join(moves)}."
        if time.monotonic() > deadline or number == 20_000:
            return (
                None,
                f"They agree on the first {counted(number, 'cut')}. Later ones were not compared.",
            )
    return None, f"They never differ: both cancel the same {counted(number, 'cut')}."


class Family(NamedTuple):
    title: str
    size_name: str
    sizes: Sequence[int]
    make: Callable[[int], Problem]
    remark: str


def _first_lesson_times(power: int) -> Problem:
    lesson = samples.sample("first-lesson")
    assert lesson
    return generators.magnified(lesson, 2**power)


FAMILIES = {
    "zadeh": Family(
        "Zadeh's network",
        "size",
        range(3, 15),
        generators.zadeh,
        "Each added size doubles the work of Hassin's rule: a straight line on this log scale. "
        "The others bend away from it.",
    ),
    "nested": Family(
        "The nested network",
        "size",
        range(2, 13),
        generators.nested,
        "Hassin's rule solves the inner network twice for each level. With δ, the whole inside "
        "rises at once.",
    ),
    "random": Family(
        "Random networks",
        "nodes",
        (10, 20, 40, 80, 160, 320),
        lambda size: generators.random_network(size, seed=size, arc_count=4 * size),
        "On ordinary networks Hassin's rule is about as good as scaling. What scaling adds is "
        "the guarantee.",
    ),
    "capacities": Family(
        "Ever larger capacities",
        "doublings",
        (0, 8, 16, 32, 64, 128, 200),
        _first_lesson_times,
        "The first lesson, with bounds and supplies doubled again and again. Each doubling costs "
        "plain scaling one more idle phase. The strongly polynomial variant jumps over them.",
    ),
}


@lru_cache(maxsize=512)
def growth_point(family: str, size: int, algorithm: str, most_flows: int) -> Work:
    return measure(FAMILIES[family].make(size), algorithm, most_flows, seconds=10)._replace(
        climb=()
    )
