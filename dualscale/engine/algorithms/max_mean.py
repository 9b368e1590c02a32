"""Ervolina and McCormick's maximum mean cut cancelling."""

from fractions import Fraction

from dualscale.engine.abstract_rule import Search
from dualscale.engine.cut_rule import ExactRule
from dualscale.engine.steps import Newton
from dualscale.exact import Exact


class MaxMean(ExactRule):
    """Takes the cut with the most value per crossing arc, found by Newton's method."""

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
