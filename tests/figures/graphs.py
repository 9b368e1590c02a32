"""Seeded problems with names as long as people's own."""

import random
from dataclasses import replace
from itertools import product

from dualscale.problem import Arc, Node, Problem
from dualscale.samples.generators import random_network

_TOWNS = {
    "latin": (
        ["North ", "Upper ", "Saint ", "", "Port "],
        ["Wilmington", "Marlborough", "Amersham", "Wolverhampton", "Ely", "Malmö", "Hamm", "Łódź"],
        {1: " Bottling Works", 0: " Regional Warehouse", -1: " Supermarket"},
    ),
    "japanese": (
        ["北", "南", "新", "", "東"],
        ["鎌倉", "小田原", "八王子", "つくば", "四日市", "堺", "宇治", "ひたちなか"],
        {1: "製造所", 0: "配送ターミナル", -1: "営業所"},
    ),
}
SCRIPTS = tuple(_TOWNS)


def with_long_names(problem, script, seed):
    prefixes, towns, kinds = _TOWNS[script]
    places = random.Random(seed).sample(list(product(prefixes, towns)), len(problem.nodes))
    nodes = tuple(
        node._replace(name=prefix + town + kinds[(node.supply > 0) - (node.supply < 0)])
        for node, (prefix, town) in zip(problem.nodes, places, strict=True)
    )
    return replace(problem, nodes=nodes, title=f"{script} {len(nodes)}")


def named_network(size, script, seed):
    return with_long_names(random_network(size, seed), script, seed)


def transportation(rows, columns, seed, *, spare=0, limited=False):
    """A full tableau. With `spare` supply, or a shortage if that is negative, it has a dummy."""
    rng = random.Random(seed)
    flows = [[rng.randint(1, 6) for _ in range(columns)] for _ in range(rows)]
    supplies = [*map(sum, flows), *(-sum(column) for column in zip(*flows, strict=True))]
    supplies[0 if spare > 0 else -1] += spare
    arcs = tuple(
        Arc(row, rows + column, *((rng.randint(0, 1), 7) if limited else (0, None)), cost)
        for row, column in product(range(rows), range(columns))
        for cost in [rng.randint(1, 30)]
    )
    nodes = tuple(Node(f"n{at}", supply) for at, supply in enumerate(supplies))
    return Problem(nodes, arcs).balanced()
