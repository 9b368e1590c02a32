"""A run as it is told: numbered scenes, computed only as far as someone asks."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from dualscale.engine.certificates import Solution
from dualscale.engine.loop import steps
from dualscale.engine.steps import Done, Epsilon, Phase, PhaseEnd, Start, Step
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.lesson.snapshot import Shows, Snapshot
from dualscale.problem import Problem

MOST_SCENES = 60_000


class Scene(NamedTuple):
    """An engine step, under the kind that it is told as."""

    kind: str
    step: Step


def _scenes(run: Iterable[Step]) -> Iterator[Scene]:
    """The start becomes three opening scenes, and a phase without a cut becomes one."""
    previous: Step | None = None
    for step in run:
        if isinstance(previous, Start) and not (
            isinstance(step, Done) and step.solution.cost is None
        ):
            yield Scene("potentials", previous)
            yield Scene("start", previous)
        is_idle = isinstance(previous, Phase) and isinstance(step, PhaseEnd) and step.delta > 0
        if isinstance(previous, Phase) and previous.delta:
            yield Scene("idle" if is_idle else "phase", previous)
        if not is_idle and not isinstance(step, Phase):
            yield Scene("problem" if isinstance(step, Start) else step.kind, step)
        previous = step


class Walkthrough:
    """A scene's index is the step number in links, in the player and in `--steps`."""

    def __init__(self, problem: Problem, algorithm: str = "scaling") -> None:
        self._coming = _scenes(steps(problem, algorithm))
        self.problem, self.algorithm_name = problem, algorithm
        self.algorithm = ALGORITHMS[algorithm]
        self.scenes = [next(self._coming)]
        self.network = self.scenes[0].step.state.network
        self.snapshot = lru_cache(maxsize=4)(self._snapshot)

    @property
    def solution(self) -> Solution | None:
        """The result, once the run has come to its end."""
        last = self.scenes[-1].step
        return last.solution if isinstance(last, Done) else None

    def extend(self, count: int = MOST_SCENES, seconds: float = float("inf")) -> "Walkthrough":
        """Compute until there are `count` scenes, the run ends, or the time is up."""
        deadline = time.monotonic() + seconds
        while len(self.scenes) < min(count, MOST_SCENES) and not self.solution:
            self.scenes.append(next(self._coming))
            if time.monotonic() > deadline:
                break
        return self

    @property
    def has_no_optimum(self) -> bool:
        """Then the run ends before its first line, and the dual objective bounds nothing."""
        return self.solution is not None and self.solution.cost is None

    def find(self, *kinds: str) -> list[int]:
        """The indexes of the known scenes of these kinds."""
        return [index for index, scene in enumerate(self.scenes) if scene.kind in kinds]

    def _snapshot(self, index: int) -> Snapshot:
        kind, step = self.scenes[index]
        if kind == "raise" and isinstance(step, Epsilon):
            return self.snapshot(index - 1).raised(step.epsilon)
        if kind == "epsilon":
            return self.snapshot(index - 1).with_epsilon()
        dual, cut = step.state.restore()
        snapshot = Snapshot(kind, dual, step.delta, cut, widening=step.state.widening)
        if isinstance(step, Phase):
            before = Snapshot(kind, dual, step.previous_delta) if self._halves else None
            return replace(snapshot, cut=frozenset(), before=before)
        if isinstance(step, Done):
            return ending(snapshot, step.solution)
        if kind == "problem":
            return replace(snapshot, delta=0, shows="data")
        if kind == "potentials":
            return replace(snapshot, delta=0, shows="reduced")
        return replace(snapshot, delta=0) if kind == "start" and not self._halves else snapshot

    @property
    def _halves(self) -> bool:
        return self.algorithm_name == "scaling"


def ending(snapshot: Snapshot, solution: Solution) -> Snapshot:
    """The snapshot that shows a solution's proof."""
    named = set(solution.cut)
    cut = frozenset(node for node, name in enumerate(solution.problem.names) if name in named)
    shows: Shows = "flow" if solution.status == "optimal" else "data"
    return Snapshot("done", snapshot.dual, 0, cut, shows, marked=solution.cycle, solution=solution)
