"""Shortest distances with negative costs, or a negative cycle."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

from dualscale.engine.network import Network


class Distances(NamedTuple):
    """A negative `cycle` of edges. Without one, each node's least `distance` from any node."""

    cycle: tuple[int, ...]
    distance: list[int]


def bellman_ford(network: Network, costs: Mapping[int, int]) -> Distances:
    """Bellman and Ford's method on the edges that `costs` names."""
    count = len(network.supply)
    exits: list[list[tuple[int, int, int]]] = [[] for _ in range(count)]
    for edge, cost in costs.items():
        exits[network.head[edge ^ 1]].append((edge, network.head[edge], cost))
    distance, came_by = [0] * count, dict[int, int]()
    queue, queued, updates = deque(range(count)), [True] * count, 0
    while queue:
        node = queue.popleft()
        queued[node] = False
        for edge, head, cost in exits[node]:
            if (through := distance[node] + cost) < distance[head]:
                distance[head], came_by[head] = through, edge
                updates += 1
                if updates % count == 0 and (cycle := _cycle_among(came_by, network)):
                    return Distances(cycle, distance)
                if not queued[head]:
                    queued[head] = True
                    queue.append(head)
    return Distances((), distance)


def _cycle_among(came_by: dict[int, int], network: Network) -> tuple[int, ...]:
    """A cycle of the predecessor edges, in order and from its lowest edge. Any is negative."""
    walk_of: dict[int, int] = {}
    for start in came_by:
        node, walked = start, []
        while node in came_by and node not in walk_of:
            walk_of[node] = start
            walked.append(came_by[node])
            node = network.head[came_by[node] ^ 1]
        if walked and walk_of.get(node) == start:
            cycle = walked[walked.index(came_by[node]) :][::-1]
            first = cycle.index(min(cycle))
            return tuple(cycle[first:] + cycle[:first])
    return ()
