"""Shigeno's dual scaling algorithm."""

from fractions import Fraction

from dualscale.engine.abstract_rule import Search
from dualscale.engine.cut_rule import CutRule


class Scaling(CutRule):
    """Halves δ until it is below 1/m, where δ-optimal means optimal (Lemma 3)."""

    relaxes = True

    def next_delta(self) -> Search[Fraction | None]:
        yield from ()
        network, delta = self.work.network, self.work.delta
        return delta / 2 if delta * len(network.problem.arcs) >= network.unit else None
