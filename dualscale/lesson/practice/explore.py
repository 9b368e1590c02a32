"""Hassin's algorithm in full generality: the student chooses every cut and every raise."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.exact import Exact
from dualscale.lesson.practice.predict import read_numbers
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.numbers import amount, price
from dualscale.text.rich import Text, joined, rich


class Sandbox:
    """Potentials that begin at 0, the raises made so far, and the set X that is picked now."""

    def __init__(self, network: Network) -> None:
        self._start = Dual(network)
        self.raises: list[Snapshot] = []
        self.cut: frozenset[int] = frozenset()

    @property
    def dual(self) -> Dual:
        return self.raises[-1].dual if self.raises else self._start

    def snapshot(self, delta: Exact = 0) -> Snapshot:
        """Right after a raise, with the same X still chosen, it shows what changed."""
        snapshot = Snapshot("cut", self.dual, delta, self.cut)
        if self.raises and self.raises[-1].cut == self.cut:
            return replace(snapshot, before=replace(self.raises[-1].at_choice, delta=delta))
        return snapshot

    def epsilon(self) -> Exact | None:
        """None if no reduced cost would ever reach 0."""
        breakpoints = self.dual.breakpoints(self.cut)
        return breakpoints[0][0] if breakpoints else None

    def raise_by(self, rise: Exact) -> None:
        self.raises.append(Snapshot("cut", self.dual, 0, self.cut).raised(rise))

    def undo(self) -> None:
        if self.raises:
            self.cut = self.raises.pop().cut

    def is_optimal(self) -> bool:
        return not self.dual.trapped().value

    @property
    def log(self) -> list[str]:
        """Each raise as its amount and its nodes. Last comes a raise by 0 of the picked set."""
        moves = [*((raised.epsilon, raised.cut) for raised in self.raises), (0, self.cut)]
        return [" ".join(map(str, [rise, *sorted(cut)])) for rise, cut in moves]

    def replay(self, log: Iterable[str]) -> None:
        """Do again what a log lists, as far as it makes sense."""
        nodes = set(range(len(self.dual.potentials)))
        for entry in log:
            numbers = read_numbers(entry)
            if not numbers or numbers[0] < 0 or not nodes.issuperset(numbers[1:]):
                return
            self.cut = frozenset(map(int, numbers[1:]))
            if numbers[0]:
                self.raise_by(numbers[0])

    def message(self) -> Text:
        """What the latest raise did and why, and whether the optimum is reached."""
        if self.is_optimal():
            last = rich("No [[cut|cut]] is positive, so these potentials are optimal.")
        elif self.raises:
            last = ()
        else:
            last = rich(
                "Pick nodes to build a set X. If its [[cut-value|value]] D(X) is positive, raising "
                "it by [[epsilon|ε]] makes the [[dual-objective|dual objective]] grow."
            )
        if not self.raises:
            return last
        return joined([_change(self.raises[-1]), _slope(self.raises[-1]), last])


def _change(raised: Snapshot) -> Text:
    old, new = raised.at_choice.dual.objective, raised.dual.objective
    say = partial(rich, rise=price(raised.epsilon or 0), old=price(old), new=price(new))
    if new > old:
        return say("You raised X by {rise}, and the dual objective rose from {old} to {new}.")
    if new < old:
        return say("You raised X by {rise}, and the dual objective fell from {old} to {new}.")
    return say("You raised X by {rise}, and the dual objective is {old} as before.")


def _slope(raised: Snapshot) -> Text:
    """As an arc's reduced cost passes 0 the slope drops by u − l, which can be nothing."""
    before, problem = raised.at_choice, raised.problem
    slope = amount(before.value)
    for rise, arc in before.breakpoints:
        drop = before.dual.network.uppers[arc] - problem.arcs[arc].lower
        if drop and rise < (raised.epsilon or 0):
            return rich(
                "Its slope began as the [[cut-value|value]] D(X) = {slope}. It dropped after a "
                "rise of {rise}, where the [[reduced-cost|reduced cost]] of {arc} passed 0.",
                slope=slope,
                rise=price(rise),
                arc=problem.arc_name(arc),
            )
    return rich("Its slope was the [[cut-value|value]] D(X) = {slope} all the way.", slope=slope)
