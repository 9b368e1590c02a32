"""Improving a layered layout, one node at a time."""

import math

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


def distance_to_segments(points: Points, starts: Points, ends: Points) -> NDArray[np.float64]:
    """The distance from each point to each segment, with broadcasting."""
    along, apart = ends - starts, points - starts
    share = (apart * along.conj()).real / np.maximum(abs(along) ** 2, 1e-9)
    return np.asarray(abs(apart - np.minimum(np.maximum(share, 0), 1) * along))


def _crosses(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    def apart(start: Points, end: Points, one: Points, other: Points) -> NDArray[np.bool_]:
        along = (end - start).conj()
        return np.asarray(((one - start) * along).imag * ((other - start) * along).imag < 0)

    return apart(a, b, c, d) & apart(c, d, a, b)


def untangle(
    start: list[complex], edges: list[tuple[int, int]], columns: int, width: int, height: int
) -> tuple[int, list[complex]]:
    """Better points, after a score of how tangled they still are.

    It works in whole pixels, so that every machine makes the same choices.
    """
    count = len(start)
    homes = np.round(np.array([complex(p.real * width, p.imag * height) for p in start]))
    points = homes.copy()
    pairs = np.array(sorted({(min(edge), max(edge)) for edge in edges}), dtype=int).reshape(-1, 2)
    spacing = min(170.0, 0.95 * math.sqrt(width * height / count))
    clearance, roomy = spacing * 0.3, count <= 24
    column = width / max(1, columns - 1)
    sideways = np.array([-0.4, 0, 0.4] if roomy else [0]) * min(column, 200)
    slots = np.round(
        np.add.outer(sideways, np.linspace(0, 1j * height, 9 if count <= 12 else 15))
    ).ravel()

    if (abs(abs(np.diff(homes.real[pairs])) - column) < 2).all():
        slots = slots[:0]  # every arc joins neighbouring columns, which reads best as it is

    def penalties(node: int, places: Points) -> NDArray[np.int64]:
        touching = (pairs == node).any(axis=1)
        ends = points[pairs[touching].sum(axis=1) - node]
        first, second = points[pairs[~touching]].T
        others, here = np.delete(points, node), places[:, None]
        lengths, gaps = abs(here - ends), abs(here - others)
        passed = distance_to_segments(others, here[..., None], ends[:, None])
        total = (
            100 * _crosses(here[..., None], ends[:, None], first, second).sum(axis=(1, 2))
            + 130 * ((passed < clearance) & (others != ends[:, None])).sum(axis=(1, 2))
            + 130 * (distance_to_segments(here, first, second) < clearance).sum(axis=1)
            + 9000 * (gaps < max(46, spacing * 0.6)).sum(axis=1)
            + 0.6 * np.maximum(spacing - gaps, 0).sum(axis=1)
            + (1.2 * roomy * np.maximum(spacing * 1.1 - lengths, 0) + 0.02 * lengths).sum(axis=1)
            + 0.12 * abs(places - homes[node])
        )
        return np.asarray(np.round(total), dtype=np.int64)

    for _ in range(5 if roomy else 2):
        before, total = points.copy(), 0
        for node in range(count):
            places = np.append(points[node], slots + homes[node].real)
            places = places[(places.real >= 0) & (places.real <= width)]
            found = penalties(node, places)
            points[node], total = places[found.argmin()], total + int(found.min())
        if (before == points).all():
            break
    return total, [complex(point) for point in points]


def separated(points: list[complex], gap: float, low: complex, high: complex) -> list[complex]:
    """The points, with any that are closer than `gap` pushed apart, between two corners."""
    at = np.array(points, dtype=complex)
    ranks = np.arange(len(at))
    tie_break = np.sign(ranks[:, None] - ranks) * (0.01 + 0.01j)
    for _ in range(60):
        apart = at[:, None] - at + tie_break
        distances = abs(apart) + np.diag([gap] * len(at))
        if distances.min(initial=gap) > gap - 1:
            break
        at += (apart / distances * np.maximum(gap - distances, 0) / 2).sum(axis=1)
        at = np.clip(at.real, low.real, high.real) + 1j * np.clip(at.imag, low.imag, high.imag)
    return [complex(point) for point in at]
