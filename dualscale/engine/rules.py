"""The four algorithms. Each is a rule for the next δ and a rule for the next cut."""

from collections.abc import Generator
from fractions import Fraction
from typing import TypeVar

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.engine.steps import Newton, Step
from dualscale.engine.workspace import Workspace
from dualscale.exact import Exact

Answer = TypeVar("Answer")
Search = Generator[Step, None, Answer]  # yields the steps of its working, then returns its answer


class Hassin:
    """One phase with δ = 0, in which the most positive cut is taken."""

    relaxes = False  # whether the rule has a δ

    def __init__(self, network: Network) -> None:
        self.work = Workspace(network, network.first_delta if self.relaxes else Fraction(0))

    def next_delta(self) -> Search[Fraction | None]:
        """The δ of the next phase, or None if π is optimal."""
        yield from ()
        return Fraction(0) if self.work.phase == 0 and self.work.network.head else None

    def choose_cut(self) -> Search[Exact]:
        """Select the next X and return its δ-cut value, or 0 if no δ-cut is positive."""
        yield from ()
        return self.work.find_most_positive_cut()


class Scaling(Hassin):
    """Shigeno's rule: halve δ until it is below 1/m, where δ-optimal means optimal (Lemma 3)."""

    relaxes = True

    def next_delta(self) -> Search[Fraction | None]:
        yield from ()
        network, delta = self.work.network, self.work.delta
        return delta / 2 if delta * len(network.problem.arcs) >= network.unit else None


class StronglyPolynomial(Hassin):
    """Scaling that jumps over its idle phases, to the largest power of two below δ*."""

    relaxes = True

    def next_delta(self) -> Search[Fraction | None]:
        least = yield from self._least_delta()
        return self.work.network.power_of_two_from(least) / 2 if least else None

    def _least_delta(self) -> Search[Fraction]:
        """δ*, the least δ for which π is δ-optimal, by Newton's method from 0."""
        work, trial = self.work, Fraction(0)
        while True:
            work.set_delta(trial)
            excess = work.find_most_positive_cut()
            state = work.state()
            root = trial + Fraction(excess, _rate_of_fall(*state.restore(), trial) or 1)
            yield Newton(state, trial, excess, root)
            if not excess:
                return trial
            trial = root


def _rate_of_fall(dual: Dual, cut: frozenset[int], delta: Exact) -> int:
    """How fast D_δ(X) falls as δ grows: one for each crossing arc whose bound still moves."""
    spans = dual.network.uppers
    stuck = sum(
        spans[arc] - dual.problem.arcs[arc].lower <= delta for _, arc in dual.breakpoints(cut)
    )
    return sum(map(len, dual.crossing(cut))) - stuck


class MaxMean(Hassin):
    """Ervolina and McCormick's rule: the cut with the most value per crossing arc."""

    def choose_cut(self) -> Search[Exact]:
        work = self.work
        trial: Exact = 0
        best: tuple[frozenset[int], Exact] | None = None
        while excess := work.find_most_positive_cut(widening=trial):
            state = work.state()
            dual, cut = state.restore()
            mean = Fraction(work.cut_value(), sum(map(len, dual.crossing(cut))))
            yield Newton(state, trial, excess, mean)
            best, trial = (cut, trial), mean
        if best is None:
            return 0
        yield Newton(work.state(), trial, 0, trial)
        work.select(*best)
        return work.cut_value()


RULES: dict[str, type[Hassin]] = {
    "scaling": Scaling,
    "strongly-polynomial": StronglyPolynomial,
    "hassin": Hassin,
    "max-mean": MaxMean,
}
