"""Which steps an export holds, and whether that is too many."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from dualscale.errors import Fault, InputError, WayOut, quoted
from dualscale.figures.network.layout import is_dense
from dualscale.lesson.walkthrough import MOST_SCENES, Walkthrough

Progress = Callable[[Sequence[Any]], Iterable[Any]]  # wraps the work, as tqdm does


class Exported(NamedTuple):
    data: bytes
    notes: tuple[str, ...] = ()


def most_steps(walk: Walkthrough, budget: int) -> int:
    """How many steps of this graph fit a budget, counted in things drawn."""
    size = len(walk.problem.nodes) + len(walk.problem.arcs)
    return max(5, budget // (400 + size // 8 if is_dense(walk.problem) else 20 + size))


def select(walk: Walkthrough, steps: str | None, most: int) -> range:
    """The steps of "FROM:TO", both included. Either end may be left out."""
    ends = re.fullmatch(r"\s*([0-9]{0,9})\s*:\s*([0-9]{0,9})\s*", steps or ":")
    if not ends:
        raise InputError(
            f"The steps {quoted(steps or '')} are not a range. Write FROM:TO, such as 0:20."
        )
    first, last = int(ends[1] or 0), int(ends[2] or 10**9)
    if last < first:
        raise InputError(f"The steps {first}:{last} run backwards. Write {last}:{first}.")
    known = len(walk.extend(min(last + 1, first + most + 1)).scenes)
    if first >= known:
        end = "The run ends" if walk.solution else "Only the start of a run is kept, and it ends"
        raise InputError(f"There is no step {first}. {end} at step {known - 1}.")
    chosen = range(first, min(last + 1, known))
    if len(chosen) > most or (last >= MOST_SCENES == known and not walk.solution):
        fits = f"{first}:{min(first + most, known) - 1}"
        cause = (
            f"This export would be too large: it can hold {most:,} steps of this graph, and the "
            "run has more."
        )
        raise InputError(Fault(cause, ways_out=(WayOut("Choose a range", {"steps": fits}),)))
    return chosen
