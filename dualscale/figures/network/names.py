"""Short forms of long names, to go inside the nodes, and the key that explains them."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from dualscale.figures.drawing import Canvas, text_width
from dualscale.text.lists import shortened
from dualscale.text.rich import Text, literal, rich

_PADDING = 8  # between a name and the two ends of its node, together
_LONGEST_IN_KEY = 60  # characters
_HOVER_EMS = 22  # a line that fits across a phone
_SEPARATORS = " _-/.,:()・　"
_WORD = re.compile(f"[^{re.escape(_SEPARATORS)}]+")


def name_size(radius: float) -> int:
    """The text size of a name in a node."""
    return 14 if radius >= 18 else 13 if radius >= 12 else 11


def node_width(name: str, radius: float) -> float:
    return max(2 * radius, _ems(name) * name_size(radius) + _PADDING)


def name_room(width: float, radius: float) -> float:
    """How many ems fit in a node of this width."""
    return (max(width, 2 * radius) - _PADDING) / name_size(radius) + 1e-6


def compact_width(nodes: int, canvas: Canvas) -> int:
    """The width to which nodes are held in a graph whose names do not all fit."""
    few, some, many = (84, 54, 34) if canvas.is_narrow else (104, 72, 48)
    return few if nodes <= 9 else some if nodes <= 24 else many


def _ems(name: str) -> float:
    return text_width(literal(name, bold=True), 1)


class _Parts(NamedTuple):
    """A name, split into what is its own and what it shares with others, such as "Plant"."""

    stem: str
    shared: str = ""
    is_prefix: bool = False


def _splits(name: str) -> Iterator[_Parts]:
    """Each way to split a name between words, or between two wide characters."""
    for at in range(1, len(name)):
        before, after = name[at - 1], name[at]
        is_wide = unicodedata.east_asian_width(before) == "W" and not unicodedata.combining(after)
        starts_number = after.isdigit() and before.isalpha()
        if (before in _SEPARATORS and after not in _SEPARATORS) or is_wide or starts_number:
            start, end = name[:at].rstrip(_SEPARATORS), name[at:]
            if start:
                yield _Parts(start, end)
            # A short first word belongs to the name: New York is not York.
            if len(start) > 4 or (start and (is_wide or end[0].isdigit() or len(end) < 3)):
                yield _Parts(end, start, is_prefix=True)


@lru_cache(maxsize=8)
def _parts(names: tuple[str, ...]) -> list[_Parts]:
    """Each name, split where that saves most over all the names."""
    splits = [list(_splits(name)) for name in names]
    sharers = Counter(split[1:] for ways in splits for split in ways)

    def saving(split: _Parts) -> int:
        return (sharers[split[1:]] - 1) * len(split.shared)

    return [
        max([_Parts(name), *(way for way in ways if saving(way) > 2)], key=saving)
        for name, ways in zip(names, splits, strict=True)
    ]


def _cut(text: str, room: float) -> str:
    """As much of the start of a text as fits."""
    end = 0
    while end < len(text) and _ems(text[: end + 1]) <= room:
        end += 1
    return text[:end].rstrip(_SEPARATORS)


def _abbreviated(text: str, room: float) -> str:
    """The start of a text, with a full stop if there is room: Jacksonville is not Jackson."""
    start = _cut(text[:-2], room - _ems("."))
    start = start[:4] + start[4:].rstrip("aeiou")
    return f"{start}." if len(start) > 2 and text[len(start) :][:1].isalpha() else _cut(text, room)


def _candidates(parts: _Parts, room: float) -> list[str]:
    """Short forms that fit, the most recognisable first."""
    stem, shared, is_prefix = parts
    words = _WORD.findall(stem) or [stem]
    initials = "".join(word if word.isdigit() else word[:1] for word in words)
    mark, last = shared[:1], words[-1]
    number = re.sub(r"\D", "", stem)

    def marked(text: str) -> str:
        """With the first letter of the shared part, which tells Denver Plant from Denver Store."""
        kept = _cut(text, room - _ems(f" {mark}"))
        return f"{mark} {kept}" if is_prefix else f"{kept} {mark}"

    # "Plant 3" is better known as P3 than as 3.
    forms = [mark + stem] if is_prefix and (len(stem) <= 2 or stem.isdigit()) else []
    forms.append(stem)
    if number:
        forms.append(_cut(re.sub(r"\d", "", stem), room - _ems(number)) + number)
    if len(words) > 1:
        forms.append(initials)
    forms += [_abbreviated(stem, room), marked(stem), marked(initials).replace(" ", "")]
    forms += [words[0][:1] + _cut(last, room - _ems(words[0][:1]))] if len(words) > 1 else []
    forms.append(_cut(stem, room - _ems(stem[-1:])) + stem[-1:])
    return [form.strip() for form in forms if form.strip() and _ems(form.strip()) <= room]


@lru_cache(maxsize=32)
def short_names(names: tuple[str, ...], rooms: tuple[float, ...]) -> tuple[str, ...]:
    """A different short form for each name, at most its room wide, in ems.

    A name that fits stays whole. A form that two names could equally have is given to neither.

    >>> short_names(("Seattle Plant", "Los Angeles Plant", "Factory 1", "Factory 2"), (4,) * 4)
    ('Seattle', 'LA', 'F1', 'F2')
    """
    parts = _parts(names)
    chosen = {
        node: name for node, name in enumerate(names) if _ems(name) <= rooms[node] or len(name) < 2
    }
    waiting = {
        node: _candidates(parts[node], room)
        for node, room in enumerate(rooms)
        if node not in chosen
    }
    used = set(names)
    while wishes := {node: forms.pop(0) for node, forms in waiting.items() if forms}:
        wishers = Counter(wishes.values())
        for node, form in wishes.items():
            if wishers[form] == 1 and form not in used:
                chosen[node] = form
                del waiting[node]
        used.update(wishers)
    for node in waiting:
        stem, room = parts[node].stem, rooms[node]
        numbered = (f"{_cut(stem, room - _ems(str(n)))}{n}" for n in count(1))
        chosen[node] = next(form for form in numbered if form not in used)
        used.add(chosen[node])
    return tuple(chosen[node] for node in range(len(names)))


@lru_cache(maxsize=32)
def name_key(names: tuple[str, ...], short: tuple[str, ...]) -> tuple[Text, ...]:
    """The entries of the key, to be read in a row. A part that names share is written once.

    >>> from dualscale.text.rich import as_plain
    >>> names = ("Seattle Plant", "Los Angeles Plant", "Sacramento", "Rio")
    >>> " ".join(map(as_plain, name_key(names, ("Seattle", "LA", "Sac", "Rio"))))
    'Sac = Sacramento. … Plant: Seattle, LA = Los Angeles.'
    """
    groups = defaultdict(list)
    for name, form, parts in zip(names, short, _parts(names), strict=True):
        if form != name:
            groups[parts.shared, parts.is_prefix].append((form, parts.stem))
    entries = []
    for (shared, is_prefix), members in sorted(groups.items(), key=lambda group: bool(group[0][0])):
        if shared:
            heading = "{shared} …:" if is_prefix else "… {shared}:"
            entries.append(rich(heading, shared=shortened(shared, _LONGEST_IN_KEY)))
        for place, (form, stem) in enumerate(members, 1):
            entry = "**{form}**{stop}" if form == stem else "**{form}** = {stem}{stop}"
            stop = "." if place == len(members) else ","
            entries.append(rich(entry, form=form, stem=shortened(stem, _LONGEST_IN_KEY), stop=stop))
    return tuple(entries)


@lru_cache(maxsize=2048)
def title_lines(name: str) -> tuple[Text, ...]:
    """A node's or an arc's whole name in bold, in lines that fit on a phone."""
    lines = []
    while _ems(name) > _HOVER_EMS:
        line = _cut(name, _HOVER_EMS) or name[0]
        end = line.rfind("→") + 1 or line.rfind(" ") + 1 or len(line)
        lines.append(name[:end])
        name = name[end:]
    return tuple(literal(line, bold=True) for line in [*lines, name])
