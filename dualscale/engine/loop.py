"""The one loop of all four algorithms: choose a cut, compute ε, raise π on the cut."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import cast

from dualscale.engine.certificates import Solution, no_optimum, optimum
from dualscale.engine.network import Network
from dualscale.engine.rules import RULES, Hassin
from dualscale.engine.steps import Cut, Done, Epsilon, Phase, PhaseEnd, Raise, Start, Step
from dualscale.errors import InputError, quoted
from dualscale.exact import Exact
from dualscale.problem import Problem
from dualscale.text.numbers import show


def steps(
    problem: Problem, algorithm: str = "scaling", *, cuts: Iterable[Iterable[str]] = ()
) -> Iterator[Step]:
    """Run an algorithm lazily, one line of its pseudocode at a time.

    `cuts` are sets of node names to take, in order, in place of the rule's first choices. For
    `hassin` and `max-mean` any positive cut will do. With a δ it must be a most positive one.

    >>> import dualscale
    >>> run = dualscale.steps(dualscale.load("first-lesson"))
    >>> next((step.cut, step.epsilon) for step in run if step.kind == "raise")
    (('A',), 2)
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"Give a Problem, not a {type(problem).__name__}. Make one with dualscale.load(path) "
            "or Problem.from_networkx(graph)."
        )
    if algorithm not in RULES:
        raise InputError(f"There is no algorithm {quoted(algorithm)}. Use {', '.join(RULES)}.")
    return _cancel_cuts(RULES[algorithm](Network(problem)), iter(cuts))


def solve(problem: Problem, algorithm: str = "scaling") -> Solution:
    """Run an algorithm to its end.

    >>> import dualscale
    >>> dualscale.solve(dualscale.load("first-lesson"))
    <Solution: optimal, cost 75, 7 cuts>
    """
    return solution_of(steps(problem, algorithm))


def solution_of(run: Iterable[Step]) -> Solution:
    """The solution at the end of a run."""
    return cast(Done, deque(run, maxlen=1)[0]).solution


def _cancel_cuts(rule: Hassin, given_cuts: Iterator[Iterable[str]]) -> Iterator[Step]:
    work = rule.work
    yield Start(work.state())
    if certificate := no_optimum(work.network):
        work.max_flows = certificate.max_flows
        yield Done(work.state(), certificate)
        return
    work.max_flows += 1

    previous_delta = work.delta
    while (delta := (yield from rule.next_delta())) is not None:
        work.set_delta(delta)
        work.phase += 1
        yield Phase(work.state(), previous_delta)
        while (delta_value := (yield from rule.choose_cut())) > 0:
            if (given := next(given_cuts, None)) is not None:
                delta_value = _take_given_cut(rule, given, delta_value)
            state, value = work.state(), work.cut_value()
            yield Cut(state, delta_value, value)
            epsilon = work.epsilon()
            yield Epsilon(state, delta_value, value, epsilon)
            work.raise_cut()
            yield Raise(work.state(), delta_value, value, epsilon)
        yield PhaseEnd(work.state())
        previous_delta = delta

    solution = optimum(work.state().restore()[0], work.cuts, work.max_flows)
    work.max_flows = solution.max_flows
    yield Done(work.state(), solution)


def _take_given_cut(rule: Hassin, names: Iterable[str], best_value: Exact) -> Exact:
    work, wanted = rule.work, set(names)
    known = work.network.problem.names
    if unknown := wanted.difference(known):
        raise InputError(f"Cut {work.cuts + 1}: there is no node {quoted(str(unknown.pop()))}.")
    cut = {node for node, name in enumerate(known) if name in wanted}
    value = work.state().restore()[0].terms(cut, work.delta).value
    if value <= 0 or (rule.relaxes and value < best_value):
        needed = f"of value {show(best_value)}" if rule.relaxes else "with a positive value"
        raise InputError(f"Cut {work.cuts + 1} has value {show(value)}. Give a cut {needed}.")
    work.select(cut)
    return value
