"""The theory page's results, each checked on a graph by working it out a second way."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple, cast

import networkx as nx

from dualscale.engine.loop import steps
from dualscale.engine.steps import Cut, Raise
from dualscale.exact import Exact
from dualscale.lesson.comparison import measure
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.sums import set_name
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.problem import Problem
from dualscale.samples.generators import magnified
from dualscale.text.lists import counted
from dualscale.text.numbers import amount, price


class Check(NamedTuple):
    holds: bool
    said: str
    place: dict[str, str]  # where the player shows it


def _place(step: int, **more: str) -> dict[str, str]:
    return {"algorithm": "scaling", "step": str(step), **more}


class Checker:
    """For a run of `scaling` that has a cut. On a large graph it looks at the first few only."""

    def __init__(self, walk: Walkthrough) -> None:
        self.walk, self.arcs = walk, len(walk.problem.arcs)
        self.cuts = walk.find("cut")
        self.most = max(1, 12_000 // self.arcs)
        self.first = walk.snapshot(self.cuts[0])
        self.last = len(walk.scenes) - 1

    def _phases(self) -> list[tuple[Fraction, list[Exact], int]]:
        """δ, the largest δ-cut value at each cut, and the first cut's step."""
        phases = []
        for delta, run in groupby(self.cuts, key=lambda at: self.walk.scenes[at].step.delta):
            found = list(run)
            phases.append(
                (
                    delta,
                    [cast(Cut, self.walk.scenes[at].step).delta_value for at in found],
                    found[0],
                )
            )
        return phases

    def duality(self) -> Check:
        solution = self.walk.solution
        values = [scene.step.dual_objective for scene in self.walk.scenes]
        if solution:
            flow: Sequence[Exact] = solution.flow
        else:
            flow = self.walk.snapshot(0).trapped.flow
        cost = sum(
            arc.cost * amount for arc, amount in zip(self.walk.problem.arcs, flow, strict=True)
        )
        said = (
            f"The dual objective climbs from {price(values[0])} to {price(values[-1])}, and a "
            f"feasible flow costs {price(cost)}."
        )
        return Check(
            max(values) <= cost and (not solution or values[-1] == cost), said, _place(self.last)
        )

    def gain(self) -> Check:
        snapshots = [self.walk.snapshot(at) for at in self.cuts[: self.most]]
        gains = [
            (
                m.raised(m.breakpoints[0][0]).dual.objective - m.dual.objective,
                m.breakpoints[0][0] * m.value,
            )
            for m in snapshots
        ]
        said = (
            "At the first cut, ε·D(X) = "
            f"{price(self.first.breakpoints[0][0])}·{amount(self.first.value)}, and the dual "
            f"objective, summed afresh, gains {price(gains[0][0])}. The two were compared at "
            f"{counted(len(gains), 'cut')}."
        )
        return Check(
            all(found == promised for found, promised in gains), said, _place(self.cuts[0] + 1)
        )

    def theorem_1(self) -> Check:
        start, end = self.first.dual, self.walk.snapshot(self.last).dual
        before, after = start.trapped().value, end.trapped().value
        said = (
            f"With π = 0 the largest D(X) is {amount(before)}, and the dual objective "
            f"{price(start.objective)} can still be beaten."
        )
        if self.walk.solution:
            said += f" With the final π the largest D(X) is {amount(after)}."
        holds = before > 0 and (
            not self.walk.solution or (after == 0 and end.objective > start.objective)
        )
        return Check(holds, said, _place(self.last - 1, view="surplus"))

    def lemma_2(self) -> Check:
        ends = [self.walk.snapshot(at) for at in self.walk.find("phase-end", "idle")[: self.most]]
        left = self.first.trapped.value
        said = (
            f"At δ = {amount(self.first.delta)} a max flow leaves {amount(left)} behind, and the "
            f"terms of X = {set_name(self.first)} "
            f"sum to {amount(self.first.terms.value)}. A flow within the δ-bounds was found and "
            f"checked at {counted(len(ends), 'phase end')}."
        )
        return Check(
            left == self.first.terms.value and all(map(_has_flow, ends)),
            said,
            _place(self.cuts[0], view="surplus"),
        )

    def lemma_3(self) -> Check:
        network, end = self.walk.network, self.walk.snapshot(self.last).dual
        loose = max(dual.trapped(network.widest).value for dual in (self.first.dual, end))
        said = (
            f"At δ = U = {amount(network.widest)}, the first π and the last trap {amount(loose)}."
        )
        if not self.walk.solution:
            return Check(loose == 0, said, _place(2, panel="arc"))
        delta, threshold, left = (
            self.walk.scenes[-1].step.delta,
            network.unit / self.arcs,
            end.trapped().value,
        )
        said += (
            f" The last phase has δ = {amount(delta)}, below {amount(threshold)}, and with δ = 0 "
            f"its π traps {amount(left)}."
        )
        return Check(
            loose == left == 0 and delta < threshold, said, _place(self.last - 1, panel="arc")
        )

    def phase_start(self) -> Check:
        phases = self._phases()
        delta, values, at = max(phases, key=lambda phase: phase[1][0] / phase[0])
        above_m = sum(values[0] > self.arcs for _, values, _ in phases)
        said = (
            f"The closest call is at δ = {amount(delta)}: {amount(values[0])} against m·δ = "
            f"{amount(self.arcs * delta)}. "
            f"The paper prints this bound as m, without δ. Here {counted(above_m, 'phase')} "
            f"would break that bound of {self.arcs:,}."
        )
        return Check(values[0] <= self.arcs * delta, said, _place(at, panel="bound"))

    def lemma_4(self) -> Check:
        waits = []
        for delta, values, at in self._phases():
            later = 0
            for now, value in enumerate(values):
                while later < len(values) and values[later] > value - delta:
                    later += 1
                waits.append((later - now, at))
        longest, at = max(waits, key=lambda wait: wait[0])
        said = (
            "The longest wait for a fall of δ, or for the phase's end, is "
            f"{counted(longest, 'cut')}. The lemma allows 2m = {2 * self.arcs:,}."
        )
        return Check(longest <= 2 * self.arcs, said, _place(at, panel="bound"))

    def theorem_5(self) -> Check:
        _, values, at = max(self._phases(), key=lambda phase: len(phase[1]))
        network, phases = self.walk.network, self.walk.scenes[-1].step.phase
        allowed = int(2 * network.widest / network.unit * self.arcs).bit_length()
        said = (
            f"The run has {counted(phases, 'phase')}, of at most ⌊log₂ 2mU⌋ + 1 = {allowed}. The "
            "busiest has "
            f"{counted(len(values), 'cut')}, of at most 2m² = {2 * self.arcs**2:,}."
        )
        return Check(phases <= allowed and len(values) <= 2 * self.arcs**2, said, _place(at))

    def strongly_polynomial(self) -> Check:
        problem = self.walk.problem
        small, large = (
            measure(p, "strongly-polynomial", seconds=1)
            for p in (problem, magnified(problem, 2**200))
        )
        ours = [step.dual_objective for _, step in self.walk.scenes if isinstance(step, Raise)]
        theirs = [objective for _, _, objective in small.climb[1 : small.cuts + 1]]
        holds = ours[: len(theirs)] == theirs[: len(ours)]
        said = (
            f"It climbs as plain scaling does, over {counted(min(len(ours), len(theirs)), 'cut')}."
        )
        if small.finished and large.finished:
            said += (
                f" It takes {small.max_flows:,} max flows, and {large.max_flows:,} with all "
                "bounds and supplies multiplied by 2²⁰⁰."
            )
            holds = holds and small.max_flows == large.max_flows
        return Check(holds, said, {"algorithm": "strongly-polynomial", "step": "3"})


def _has_flow(snapshot: Snapshot) -> bool:
    left = [node.supply for node in snapshot.problem.nodes]
    for index, (arc, flow) in enumerate(
        zip(snapshot.problem.arcs, snapshot.trapped.flow, strict=True)
    ):
        lower, upper = snapshot.bounds(index)
        if not lower <= flow <= upper:
            return False
        left[arc.tail] -= flow
        left[arc.head] += flow
    return not any(left)


CHECKS: dict[str, Callable[[Checker], Check]] = {
    "duality": Checker.duality,
    "gain": Checker.gain,
    "theorem-1": Checker.theorem_1,
    "lemma-2": Checker.lemma_2,
    "lemma-3": Checker.lemma_3,
    "phase-start": Checker.phase_start,
    "lemma-4": Checker.lemma_4,
    "theorem-5": Checker.theorem_5,
    "strongly-polynomial": Checker.strongly_polynomial,
}


def dijkstra_rows(problem: Problem) -> list[list[str]]:
    """Hassin's rule on a shortest path problem, beside the distances by networkx's Dijkstra."""
    graph: Any = nx.DiGraph()
    graph.add_weighted_edges_from((arc.tail, arc.head, arc.cost) for arc in problem.arcs)
    source = next(index for index, node in enumerate(problem.nodes) if node.supply > 0)
    distances = nx.single_source_dijkstra_path_length(graph, source)
    rows = [["X", "ε", "node reached", "π at the source after", "Dijkstra's distance"]]
    for step in steps(problem, "hassin"):
        if isinstance(step, Raise):
            reached = problem.arcs[step.epsilon_arcs[0]].head
            height = step.potentials[problem.names[source]]
            rows.append(
                [
                    ", ".join(step.cut),
                    price(step.epsilon),
                    problem.names[reached],
                    price(height),
                    str(distances[reached]),
                ]
            )
    return rows
