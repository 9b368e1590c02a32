"""Successive shortest paths."""

from heapq import heappop, heappush

from dualscale.engine.abstract_rule import Search
from dualscale.engine.certificates import Solution
from dualscale.engine.flow_rule import FlowRule


class ShortestPaths(FlowRule):
    """Keeps complementary slackness, and sends surplus along cheapest paths until none is left."""

    def optimise(self) -> Search[Solution]:
        network, surplus = self.network, self.surplus
        arcs = zip(network.cost[::2], network.lower[::2], network.upper[::2], strict=True)
        yield self.start_from([upper if cost < 0 else lower for cost, lower, upper in arcs])
        while any(surplus):
            path, distance = self._nearest_shortage()
            start, end = network.head[path[0] ^ 1], network.head[path[-1]]
            rooms = (network.upper[edge] - self.flow[edge] for edge in path)
            amount = min(surplus[start], -surplus[end], *rooms)
            yield self.chosen(path, amount)
            for node, nearness in distance.items():
                self.heights[node] += distance[end] - nearness
            yield self.repriced()
            yield self.augment(path, amount)
        return self.solution()

    def _nearest_shortage(self) -> tuple[list[int], dict[int, int]]:
        """Dijkstra's method by reduced cost, from every surplus to the first shortage.

        Returns the path's edges, and the distance of each node that was settled on the way.
        """
        network, heights, flow = self.network, self.heights, self.flow
        cost, upper = network.cost, network.upper
        best = {node: 0 for node, amount in enumerate(self.surplus) if amount > 0}
        queue = [(0, node) for node in best]
        settled: dict[int, int] = {}
        came_by: dict[int, int] = {}
        while True:
            distance, node = heappop(queue)
            if node in settled:
                continue
            settled[node] = distance
            if self.surplus[node] < 0:
                break
            for edge, head in network.exits[node]:
                if flow[edge] < upper[edge]:
                    through = distance + cost[edge] - heights[node] + heights[head]
                    if head not in best or through < best[head]:
                        best[head], came_by[head] = through, edge
                        heappush(queue, (through, head))
        path = []
        while node in came_by:
            path.append(came_by[node])
            node = network.head[came_by[node] ^ 1]
        return path[::-1], settled
