"""The stopwatch."""

import time


def timed(work, *arguments):
    """The work's result, and the seconds that it took."""
    start = time.perf_counter()
    return work(*arguments), time.perf_counter() - start
