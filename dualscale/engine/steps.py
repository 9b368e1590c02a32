"""What a run yields. Steps are immutable and small: per-arc values are derived on request."""

from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from dualscale.engine.certificates import Solution
from dualscale.engine.dual import CutTerms, Dual
from dualscale.engine.network import Network
from dualscale.engine.nodeset import NodeSet, members
from dualscale.engine.potentials import History
from dualscale.exact import Exact, ratio


class State(NamedTuple):
    """Where a run stands."""

    network: Network
    history: History
    cut: NodeSet
    delta: Fraction
    widening: Exact  # the λ of the latest max flow, for `max-mean`
    objective: int
    phase: int
    cuts: int
    max_flows: int

    def restore(self) -> tuple[Dual, frozenset[int]]:
        """π and X, by node index."""
        heights = [ratio(height, self.network.cost_scale) for height in self.history.replay()]
        return Dual(self.network, heights), frozenset(members(self.cut))


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Step:
    """One line of the algorithm. `kind` says which."""

    kind: ClassVar[str]
    state: State

    @property
    def phase(self) -> int:
        """The number of the phase, from 1. It is 0 before the first."""
        return self.state.phase

    @property
    def delta(self) -> Fraction:
        """δ, or 0 where the algorithm has none."""
        return self.state.delta

    @property
    def dual_objective(self) -> Fraction:
        network = self.state.network
        return Fraction(self.state.objective, network.cost_scale * network.flow_scale)

    @property
    def potentials(self) -> dict[str, Exact]:
        """Node name → π."""
        dual, _ = self.state.restore()
        return dict(zip(dual.problem.names, dual.potentials, strict=True))

    @property
    def reduced_costs(self) -> tuple[Exact, ...]:
        """One per arc, in input order."""
        return self.state.restore()[0].reduced_costs

    @property
    def bounds(self) -> tuple[tuple[Exact, Exact], ...]:
        """The δ-bounds: one pair per arc, in input order."""
        dual, _ = self.state.restore()
        return tuple(dual.bounds(arc, self.delta) for arc in range(len(dual.problem.arcs)))

    @property
    def cut(self) -> tuple[str, ...]:
        """The names of the nodes in X, in input order. Empty between cuts."""
        names = self.state.network.problem.names
        return tuple(names[node] for node in members(self.state.cut))

    def __repr__(self) -> str:
        return f"<{self.kind}: δ = {self.delta}, dual objective {self.dual_objective}>"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Start(Step):
    """π is 0, and δ has its first value."""

    kind = "start"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Newton(Step):
    """One max flow of Newton's method, at the guess `trial`: a mean λ, or a δ.

    The best cut there is worth `excess`, and that falls to 0 at `next_trial`.
    """

    kind = "newton"
    trial: Exact
    excess: Exact
    next_trial: Exact


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Phase(Step):
    """A phase begins with a new δ."""

    kind = "phase"
    previous_delta: Fraction


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Cut(Step):
    """X is chosen. `delta_value` is D_δ(X), and `value` is D(X)."""

    kind = "cut"
    delta_value: Exact
    value: Exact

    @property
    def terms(self) -> CutTerms:
        """The sum behind `delta_value`."""
        dual, cut = self._before_the_raise()
        return dual.terms(cut, self.delta)

    def _before_the_raise(self) -> tuple[Dual, frozenset[int]]:
        return self.state.restore()


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Epsilon(Cut):
    """ε is known."""

    kind = "epsilon"
    epsilon: Exact

    @property
    def epsilon_arcs(self) -> tuple[int, ...]:
        """The indexes of the arcs that set ε."""
        dual, cut = self._before_the_raise()
        return tuple(arc for rise, arc in dual.breakpoints(cut) if rise == self.epsilon)


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Raise(Epsilon):
    """X has risen by ε. The potentials and all that follows from them are the new ones."""

    kind = "raise"

    def _before_the_raise(self) -> tuple[Dual, frozenset[int]]:
        dual, cut = self.state.restore()
        return dual.raised(cut, -self.epsilon), cut


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class PhaseEnd(Step):
    """No δ-cut is positive: π is δ-optimal."""

    kind = "phase-end"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Done(Step):
    """The run is over."""

    kind = "done"
    solution: Solution
