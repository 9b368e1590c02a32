"""The parts of a run's steps, with each text, outline and list of numbers stored once.

From step to step most arcs, nodes and labels stay as they are. `player/packed.js` is the reader.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import chain
from typing import Any

import numpy as np
import orjson

from dualscale.figures.sharing import OncePerObject

_POOLED = {str, int, float, tuple, type(None)}  # as a key, True would be taken for 1


class Packer:
    """A packed part has its lists and objects, with a place in the pool for everything else.

    A tuple or a flat list is one piece, and so is each list of points in a "path". A row of a table
    is pooled as the places of its cells, and its own place p is written as −1 − p.
    """

    def __init__(self) -> None:
        self._pool: dict[Hashable, int] = {}
        self._parts: dict[str, int] = {}
        # Which name first needed a piece. Like pieces are written together, which suits gzip.
        self._pieces_of: dict[str, list[int]] = defaultdict(list)
        self._parts_of: dict[str, list[int]] = defaultdict(list)
        self._index: dict[str, list[int]] = defaultdict(list)
        self._rows = OncePerObject(self._row, most=8192)
        self._paths = OncePerObject(self._path, most=8192)

    def add(self, name: str, part: Any) -> int:
        """Store the next step's part of this name, and return its place.

        The part's lists are known by their identity from then on, so they must not change.
        """
        pieces, parts = len(self._pool), len(self._parts)
        written = _json(self._packed(part)).decode()
        self._index[name].append(self._parts.setdefault(written, parts))
        self._pieces_of[name] += range(pieces, len(self._pool))
        self._parts_of[name] += range(parts, len(self._parts))
        return self._index[name][-1]

    def repeat(self, name: str, place: int) -> None:
        """The next step's part of this name is one that is stored already."""
        self._index[name].append(place)

    def _packed(self, value: Any) -> Any:
        pool, kind = self._pool, type(value)
        if kind is dict:
            return self._object(value)
        if kind is list:
            kinds = set(map(type, value))
            if kinds == {list}:
                return self._rows(value)
            if tuple in kinds or not kinds <= _POOLED:
                return list(map(self._packed, value))
            value = tuple(value)
        elif kind is bool:
            return value
        return pool.setdefault(value, len(pool))

    def _object(self, fields: dict[str, Any]) -> dict[str, Any]:
        pool = self._pool
        packed: dict[str, Any] = {}
        for key, value in fields.items():
            if type(value) in _POOLED:
                packed[key] = pool.setdefault(value, len(pool))
            else:
                packed[key] = self._paths(value) if key == "path" else self._packed(value)
        return packed

    def _row(self, row: list[Any]) -> Any:
        pool = self._pool
        if not _POOLED.issuperset(map(type, row)):
            return self._packed(row)
        places = tuple([pool.setdefault(cell, len(pool)) for cell in row])
        return -1 - pool.setdefault(places, len(pool))

    def _path(self, points: Sequence[complex]) -> int:
        return self._pool.setdefault(tuple(points), len(self._pool))

    def as_json(self, **others: Any) -> bytes:
        """The type `Packed` in `player/packed.js`."""
        pool, places = list(self._pool), list(chain(*self._pieces_of.values()))
        is_points = list(map(_is_points, pool))
        points = _shuffled(pool, [place for place in places if is_points[place]])
        packed = {
            "index": self._index,
            "pool": _shuffled(pool, [place for place in places if not is_points[place]]),
            "points": {"strides": points["strides"], **_moves(points["values"])},
            "parts": _shuffled(list(self._parts), list(chain(*self._parts_of.values()))),
        }
        return _json(others | packed)


def _json(value: Any) -> bytes:
    """A large run has a million numbers, which `json` is slow to write."""
    return orjson.dumps(value, default=tuple, option=orjson.OPT_SERIALIZE_NUMPY)


def _is_points(piece: Hashable) -> bool:
    return type(piece) is tuple and len(piece) > 0 and type(piece[0]) is complex


def _shuffled(values: list[Any], places: list[int]) -> dict[str, list[Any]]:
    """The values at these places, and the step from each one's place to the next one's."""
    strides = np.diff(places, prepend=0).tolist()
    return {"strides": strides, "values": [values[place] for place in places]}


def _moves(paths: list[tuple[complex, ...]]) -> dict[str, Any]:
    """Each point as its move from the last, in tenths. A shape has the same moves anywhere."""
    points = np.fromiter(chain.from_iterable(paths), complex).view(float).reshape(-1, 2)
    moves = np.diff(np.rint(points * 10).astype(int), axis=0, prepend=0)
    return {"lengths": list(map(len, paths)), "moves": moves.ravel()}
