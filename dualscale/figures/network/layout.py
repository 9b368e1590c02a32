"""Where the nodes go: supplies to the left, demands to the right, and few crossings."""

import math
from itertools import pairwise

import networkx as nx
import numpy as np

from dualscale.figures.drawing import WIDE
from dualscale.figures.network.untangle import untangle
from dualscale.problem import Problem
from dualscale.samples.generators import Dice

MOST_NODES, MOST_ARCS = 90, 320  # past these, a graph is drawn as an overview
_WIDTH, _HEIGHT = WIDE.width - 100, WIDE.height - 80


def is_dense(problem: Problem) -> bool:
    return len(problem.nodes) > MOST_NODES or len(problem.arcs) > MOST_ARCS


def layout(problem: Problem) -> list[complex]:
    """A point in the unit square for each node. Given positions win."""
    given = {
        index: complex(node.position[0], -node.position[1])
        for index, node in enumerate(problem.nodes)
        if node.position
    }
    if len(set(given.values())) < 2:
        return _stretched(_automatic(problem))
    points = list(given.values())
    across, down = _span([p.real for p in points]), _span([p.imag for p in points])
    # Stretched without bound, a row of nodes drawn by hand would become a zigzag.
    flatness = 4 * _WIDTH / _HEIGHT * down / across if across else 1
    x, y = min(1, 16 / flatness) if flatness else 1, min(1, flatness)
    fitted = [
        complex(0.5 + (p.real - 0.5) * x, 0.5 + (p.imag - 0.5) * y) for p in _stretched(points)
    ]
    return _completed(problem, dict(zip(given, fitted, strict=True)))


def _span(values: list[float]) -> float:
    return max(values) / 2 - min(values) / 2


def _stretched(points: list[complex]) -> list[complex]:
    def spread(values: list[float]) -> list[float]:
        least, most = min(values, default=0) / 2, max(values, default=0) / 2
        return [(value / 2 - least) / (most - least) if most > least else 0.5 for value in values]

    return list(map(complex, spread([p.real for p in points]), spread([p.imag for p in points])))


def _completed(problem: Problem, given: dict[int, complex]) -> list[complex]:
    """Nodes without a position, or on top of another, take a free place near their neighbours."""
    owners = {point: node for node, point in reversed(given.items())}
    placed = {node: point for point, node in owners.items()}
    if len(placed) < len(problem.nodes):
        graph, side = _graph(problem).to_undirected(), 2 * math.isqrt(len(problem.nodes)) + 5
        slots = np.add.outer(np.linspace(0, 1, side), np.linspace(0, 1j, side)).ravel()
        room = np.full(len(slots), 2.5 / side)
        for node in [*placed, *(node for node in graph if node not in placed)]:
            if node not in placed:
                near = [placed[other] for other in graph[node] if other in placed] or [0.5 + 0.5j]
                wish = given.get(node, sum(near) / len(near))
                placed[node] = complex(slots[np.argmin(np.round(abs(slots - wish) - 50 * room, 6))])
            room = np.minimum(room, abs(slots - placed[node]))
    return [placed[node] for node in range(len(problem.nodes))]


def _graph(problem: Problem) -> "nx.DiGraph[int]":
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(problem.nodes)))
    graph.add_edges_from((arc.tail, arc.head) for arc in problem.arcs if arc.tail != arc.head)
    return graph


def _automatic(problem: Problem) -> list[complex]:
    count, graph = len(problem.nodes), _graph(problem)
    if count < 2:
        return [0j] * count
    group = [(node.supply <= 0) + (node.supply < 0) for node in problem.nodes]
    neighbours = [[*graph.succ[node], *graph.pred[node]] for node in graph]
    sources = [node for node in graph if group[node] == 0] or [0]
    depth = {
        node: level for level, layer in enumerate(nx.bfs_layers(graph, sources)) for node in layer
    }
    order = sorted(graph, key=lambda node: (group[node], depth.get(node, 0), node))
    if is_dense(problem):
        rows = math.isqrt(count - 1) + 1
        return _ordered([order[at : at + rows] for at in range(0, count, rows)], neighbours)

    columns = _fitted(_layers(graph, order, group), group)
    dice, tries = Dice(count), []
    for _ in range(8 if graph.number_of_edges() <= 24 else 1):
        start = _ordered(columns, neighbours)
        tries.append(untangle(start, list(graph.edges), len(columns), _WIDTH, _HEIGHT))
        columns = [sorted(column, key=lambda _: dice.roll(0, 999)) for column in columns]
    return min(tries, key=lambda found: found[0])[1]


def _layers(graph: "nx.DiGraph[int]", order: list[int], group: list[int]) -> list[list[int]]:
    """Longest-path layers within the suppliers, then the other nodes, then the receivers."""
    rank = {node: place for place, node in enumerate(order)}
    layers = []
    for kind in range(3):
        part = nx.DiGraph(graph.subgraph(node for node in order if group[node] == kind))
        cycle = {
            node: at
            for at, nodes in enumerate(nx.strongly_connected_components(part))
            for node in nodes
        }
        part.remove_edges_from(
            [(a, b) for a, b in part.edges if cycle[a] == cycle[b] and rank[a] > rank[b]]
        )
        layers += [sorted(layer) for layer in nx.topological_generations(part)]
    return layers


def _fitted(layers: list[list[int]], group: list[int]) -> list[list[int]]:
    """Split the layers that are too tall for the canvas, and merge layers until they fit across."""
    count = len(group)
    columns = []
    for layer in layers:
        parts = math.ceil(len(layer) / 8)
        columns += [layer[part::parts] for part in range(parts)]
    while len(columns) > max(5, math.ceil(1.45 * math.sqrt(count))):
        sizes = [
            len(left) + len(right) + 8 * (group[left[-1]] != group[right[0]])
            for left, right in pairwise(columns)
        ]
        at = sizes.index(min(sizes))
        columns[at : at + 2] = [columns[at] + columns[at + 1]]
    if max(map(len, columns)) > 8:
        order = [node for column in columns for node in column]
        rows = math.ceil(count / len(columns))
        return [order[at : at + rows] for at in range(0, count, rows)]
    return columns


def _ordered(columns: list[list[int]], neighbours: list[list[int]]) -> list[complex]:
    """Sort each column by where its nodes' neighbours are, a few times over."""
    tallest = max(map(len, columns))
    height = [0.0] * len(neighbours)

    def spread(column: list[int]) -> None:
        gap = 1 / max(1, (len(column) + tallest) / 2 - 1)
        for row, node in enumerate(column):
            height[node] = 0.5 + (row - (len(column) - 1) / 2) * gap

    def pull(node: int) -> float:
        near = [height[other] for other in neighbours[node]] or [height[node]]
        return round(math.fsum(near) / len(near), 9)

    columns = [list(column) for column in columns]
    for column in columns:
        spread(column)
    for column in (columns + columns[::-1]) * 2:
        column.sort(key=pull)
        spread(column)
    across = {
        node: at / max(1, len(columns) - 1) for at, nodes in enumerate(columns) for node in nodes
    }
    return [complex(across[node], y) for node, y in enumerate(height)]
