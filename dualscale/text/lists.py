"""Plurals, and lists of names cut to fit."""

from collections.abc import Iterable, Sequence


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def shortened(name: str, longest: int) -> str:
    return name if len(name) <= longest else f"{name[: longest - 1]}…"


def listed(names: Sequence[str], room: int = 40, last: str = ", ") -> str:
    """As many of the names as fit in about `room` characters, and a count of the rest."""
    shown = list(_fitting(names, room))
    if len(shown) < len(names):
        shown = list(_fitting(names, room - 7))
        return f"{', '.join(shown)} and {len(names) - len(shown):,} more"
    return last.join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def _fitting(names: Iterable[str], room: int) -> Iterable[str]:
    for index, name in enumerate(names):
        room -= len(name) + 2
        if index and room < -2:
            return
        yield name
