"""A log of Predict or Explore as the text that the browser keeps.

Version 1 is each entry and a semicolon. Version 2 begins with `v2;`. It adds Explore, routes, and
hints before a first answer. Every log of version 1 means the same in version 2.
"""

import re
from collections.abc import Iterable

VERSION = 2
MOST_ENTRIES = 3_000  # above what the longest quiz can log


def packed(log: Iterable[str]) -> str:
    """The text to keep.

    >>> packed(["1/2 4", "hint", ""])
    'v2;1/2 4;hint;;'
    """
    return "".join(f"{entry};" for entry in (f"v{VERSION}", *log))


def unpacked(text: str) -> list[str] | None:
    """The entries of a kept text, or None if a later release wrote it."""
    entries = text.split(";")[:-1]
    if entries and re.fullmatch("v[0-9]+", entries[0]) and entries.pop(0) != f"v{VERSION}":
        return None
    return entries[:MOST_ENTRIES]
