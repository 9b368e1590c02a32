"""Doing a piece of work once for an object that many pictures share."""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

Shared = TypeVar("Shared")
Result = TypeVar("Result")


class OncePerObject(Generic[Shared, Result]):
    """Maps a function over objects that never change, and remembers up to about `most` results.

    It knows an object by its identity, which is much quicker than hashing all its points.

    >>> word = ["a", "word"]
    >>> first, second = OncePerObject(sorted, most=10)([word, word])
    >>> first is second
    True
    """

    def __init__(self, function: Callable[[Shared], Result], most: int) -> None:
        self._function, self._most = function, most
        # Each object is kept with its result, so that no other object can take its id.
        self._known: dict[int, tuple[Shared, Result]] = {}

    def __call__(self, objects: Iterable[Shared]) -> list[Result]:
        if len(self._known) > self._most:
            self._known = {}
        recall = self._known.get
        return [(recall(id(shared)) or self._learn(shared))[1] for shared in objects]

    def _learn(self, shared: Shared) -> tuple[Shared, Result]:
        known = self._known[id(shared)] = shared, self._function(shared)
        return known
