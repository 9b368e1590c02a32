"""How far each export under way has come, for the browser that waits for it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from dualscale.export.selection import Progress

_under_way: dict[str, dict[str, int]] = {}


@contextmanager
def tracked(job: str) -> Iterator[Progress]:
    """A `Progress` whose count `status(job)` reports until the block ends."""
    count = _under_way[job] = {"done": 0, "total": 0}

    def progress(work: Sequence[Any]) -> Iterator[Any]:
        count.update(done=0, total=len(work))
        for piece in work:
            yield piece
            count["done"] += 1

    try:
        yield progress
    finally:
        _under_way.pop(job, None)


def status(job: str) -> dict[str, int]:
    """The steps done and their total. Both are 0 for a job that has not begun, or has ended."""
    return dict(_under_way.get(job, {"done": 0, "total": 0}))
