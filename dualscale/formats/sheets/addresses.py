"""Addresses of cells, such as B2:D4."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

_CORNER = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_AREA = re.compile(rf"{_CORNER}(?::{_CORNER})?")


class Area(NamedTuple):
    """A rectangle of cells. Rows go by their numbers, from 1, and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def positions(self) -> Iterator[tuple[int, int]]:
        """Each cell's row and column, row by row."""
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def __str__(self) -> str:
        first, last = address(self.top, self.left), address(self.bottom, self.right)
        return first if first == last else f"{first}:{last}"


def address(row: int, column: int) -> str:
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters, column = chr(ord("A") + letter) + letters, column - 1
    return f"{letters}{row}"


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


def parse_area(text: str) -> Area | None:
    """The area with this address, whichever corner comes first.

    >>> str(parse_area("$AB$4:b2"))
    'B2:AB4'
    """
    if not (found := _AREA.fullmatch(text.strip())):
        return None
    left, right = sorted(column_index(letters) for letters in (found[1], found[3] or found[1]))
    top, bottom = sorted(int(number) for number in (found[2], found[4] or found[2]))
    return Area(top, left, bottom, right)


def unquoted(sheet: str) -> str:
    """A sheet's name without the apostrophes that a formula puts around it."""
    return sheet[1:-1].replace("''", "'") if sheet[:1] == "'" == sheet[-1:] else sheet
