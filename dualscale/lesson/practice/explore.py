"""Hassin's algorithm in full generality: the student chooses every cut and every raise."""

from dataclasses import replace

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.exact import Exact
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.lists import counted
from dualscale.text.numbers import amount, price


class Sandbox:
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

    def latest(self) -> str:
        """What the latest raise did, and why."""
        if not self.raises:
            return "Click nodes to build a set X. Raising a set with D(X) > 0 gains dual objective."
        after = self.raises[-1]
        before, rise = after.at_choice, after.epsilon or 0
        old, new = before.dual.objective, after.dual.objective
        verb = "rose" if new > old else "fell"
        change = (
            f"{verb} from {price(old)} to {price(new)}" if new != old else f"stayed at {price(old)}"
        )
        said = f"You raised X by {price(rise)}, and the dual objective {change}."
        if passed := sum(bend < rise for bend, _ in before.breakpoints):
            return (
                f"{said} You went past ε = {price(before.breakpoints[0][0])}: the slope dropped at "
                f"{counted(passed, 'bend')}."
            )
        return f"{said} Its slope was D(X) = {amount(before.value)}."
