"""A flow as the steps of a run remember it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Route = tuple[tuple[int, int], ...]  # in order: an arc's index, and 1 along it or −1 against it
CHANGES_PER_CHECKPOINT = 64  # bounds the time to replay, at the price of one copy of the flow


def route_of(edges: Iterable[int]) -> Route:
    """The route along these edges of a `Network`."""
    return tuple((edge >> 1, -1 if edge & 1 else 1) for edge in edges)


class FlowHistory(NamedTuple):
    """A flow as a checkpoint and the changes since, so that a kept step need not hold a copy."""

    checkpoint: Sequence[int]
    changes: tuple[tuple[Route, int], ...] = ()

    def replay(self) -> list[int]:
        flow = list(self.checkpoint)
        for route, amount in self.changes:
            for arc, direction in route:
                flow[arc] += direction * amount
        return flow

    def sent(self, route: Route, amount: int) -> "FlowHistory":
        """The history after `amount` more has gone along `route`."""
        longer = FlowHistory(self.checkpoint, (*self.changes, (route, amount)))
        is_long = len(longer.changes) > CHANGES_PER_CHECKPOINT
        return FlowHistory(longer.replay()) if is_long else longer
