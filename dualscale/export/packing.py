"""The parts of a run's steps, with each text, outline and list of numbers stored once.

From step to step most arcs, nodes and labels stay as they are. `player/packed.js` is the reader.
"""

import json
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

_dumps = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_POOLED = {str, int, float, tuple}


class Packer:
    """A packed part has its lists and objects, with a place in the pool for everything else.

    The pieces of a tuple or of a flat list are pooled together, and those of a "path" one by one.
    """

    def __init__(self) -> None:
        self._pool: dict[Hashable, int] = {}
        self._parts: dict[str, int] = {}
        # Which name first needed a piece. Like pieces are written together, which suits gzip.
        self._pieces_of: dict[str, list[int]] = defaultdict(list)
        self._parts_of: dict[str, list[int]] = defaultdict(list)
        self._index: dict[str, list[int]] = defaultdict(list)

    def add(self, name: str, part: Any) -> int:
        """Store the next step's part of this name, and return its place."""
        pieces, parts = len(self._pool), len(self._parts)
        self._index[name].append(self._parts.setdefault(_dumps(self._packed(part)), parts))
        self._pieces_of[name] += range(pieces, len(self._pool))
        self._parts_of[name] += range(parts, len(self._parts))
        return self._index[name][-1]

    def repeat(self, name: str, place: int) -> None:
        """The next step's part of this name is one that is stored already."""
        self._index[name].append(place)

    def _packed(self, value: Any) -> Any:
        pool, kind = self._pool, type(value)
        if kind is dict:
            return {
                key: self._pieces(inner) if key == "path" else self._packed(inner)
                for key, inner in value.items()
            }
        if kind is list:
            kinds = set(map(type, value))
            if tuple in kinds and kinds <= _POOLED:
                return [pool.setdefault(inner, len(pool)) for inner in value]
            if not kinds <= _POOLED:
                return list(map(self._packed, value))
            value = tuple(value)
        elif value is None or kind is bool:  # as a key, True would be taken for 1
            return value
        return pool.setdefault(value, len(pool))

    def _pieces(self, path: str) -> list[int]:
        pool = self._pool
        return [pool.setdefault(piece, len(pool)) for piece in path.split("M")]

    def as_json(self, **others: Any) -> str:
        """The type `Packed` in `player/packed.js`."""
        pool = _grouped(list(self._pool), self._pieces_of)
        parts = _grouped(list(self._parts), self._parts_of)
        return _dumps({**others, "index": self._index, "pool": pool, "parts": parts})


def _grouped(values: list[Any], groups: dict[str, list[int]]) -> dict[str, list[Any]]:
    """The values group by group, and the step from each one's place to the next one's."""
    places = [place for group in groups.values() for place in group]
    strides = [place - before for before, place in zip([0, *places], places, strict=False)]
    return {"strides": strides, "values": [values[place] for place in places]}
