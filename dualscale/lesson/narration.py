"""What is said at a step: its explanation, its place in the run, a summary and a question."""

from dualscale.lesson import sums, verdict
from dualscale.lesson.explanations import TELLERS, Explanation, tell_ending
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.lists import counted
from dualscale.text.numbers import amount, price
from dualscale.text.rich import Text, as_plain, rich


def tell(walk: Walkthrough, index: int) -> Explanation:
    return TELLERS[walk.scenes[index].kind](walk, index, walk.snapshot(index))


def context(walk: Walkthrough, index: int) -> str:
    """Where in the run a scene is, such as “Phase 3 of 6 · δ = 1 · cut 4 of 7”."""
    kind, step = walk.scenes[index]
    end = walk.scenes[-1].step.state if walk.solution else None
    if kind in ("problem", "potentials", "start", "done"):
        return (
            f"{walk.problem.title or 'Your graph'} · "
            f"{'the result' if kind == 'done' else 'before the run'}"
        )
    parts = [walk.algorithm.title]
    if walk.algorithm.has_delta and kind != "newton":
        phase = f"Phase {step.phase:,}" + (f" of {end.phase:,}" if end else "")
        parts = [phase, f"δ = {amount(step.delta)}"]
    if kind in ("cut", "epsilon", "raise"):
        number = step.state.cuts + (kind != "raise")
        parts.append(f"cut {number:,}" + (f" of {end.cuts:,}" if end else ""))
    elif kind == "newton":
        parts.append(f"max flow {step.state.max_flows:,}")
    return " · ".join(parts)


def summary(walk: Walkthrough, index: int) -> Text:
    """A scene in one line, to stand beside another algorithm's."""
    kind, step = walk.scenes[index]
    snapshot, objective = walk.snapshot(index), price(step.dual_objective)
    if snapshot.solution:
        result = tell_ending(snapshot).headline
        return rich(
            "**{result}**, after {work}",
            result=as_plain(result),
            work=verdict.work_done(snapshot.solution),
        )
    if kind != "epsilon":
        return rich(
            "Every π is 0, and the dual objective is {objective}. Press Next.", objective=objective
        )
    return rich(
        "Cut {number}{delta}: **X = {cut}**, **ε = {epsilon}**, dual objective {old} → "
        "**{new}**, {flows} so far",
        number=f"{step.state.cuts + 1:,}",
        delta=f" at δ = {amount(step.delta)}" * bool(step.delta),
        cut=sums.set_name(snapshot, 14),
        epsilon=price(snapshot.breakpoints[0][0]),
        old=objective,
        new=price(step.dual_objective + snapshot.breakpoints[0][0] * snapshot.value),
        flows=counted(step.state.max_flows, "max flow"),
    )


def question(walk: Walkthrough, index: int) -> Explanation | None:
    """What to ask the class before a scene is shown."""
    kind, snapshot = walk.scenes[index].kind, walk.snapshot(index)
    if kind == "epsilon":
        hint = "Look at the arcs that cross the border of X. Which reduced cost reaches 0 first?"
        return Explanation(rich("How far can X rise?"), rich(hint), sums.cut_sum(snapshot))
    if kind == "done":
        hint = "What do the steps so far prove about the cheapest flow?"
        return Explanation(rich("What is the optimal cost, if there is one?"), rich(hint))
    if kind not in ("cut", "newton", "phase-end", "idle"):
        return None
    per_arc = " per crossing arc" * (walk.algorithm_name == "max-mean")
    at = "δ = {delta}. " if walk.algorithm.has_delta else ""
    return Explanation(
        rich(f"{at}Which set traps the most{per_arc}, if any?", delta=amount(snapshot.delta)),
        rich("Take a set's supply, add what must enter it, and subtract what can leave it."),
    )
