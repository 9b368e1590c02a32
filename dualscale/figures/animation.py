"""A picture that moves. The browser plays it, and a GIF is made of its frames."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from dualscale.figures.drawing import Box, Drawing, Label, Layer, Line, Shape

Mark = Line | Shape | Label
UNIT_SIZE, UNIT_RIM = 9, 1.5  # a moving dot, and the ring of paper that sets it off from its arc
UNIT_SPEED = 110  # canvas units a second


class Cue(NamedTuple):
    """A mark that shows from `since` until `until`, in seconds.

    With an `origin`, its points start there and glide to their own places.
    """

    mark: Mark
    since: float = 0
    until: float = math.inf
    origin: Sequence[complex] = ()


class Stream(NamedTuple):
    """Dots that run along a course, `gap` apart."""

    course: Sequence[complex]
    color: str
    gap: float
    since: float = 0
    until: float = math.inf


class Animation(NamedTuple):
    """`cues` are the whole picture. `still` gives it its canvas, legend and key."""

    still: Drawing
    seconds: float
    cues: Sequence[Cue]
    streams: Sequence[Stream] = ()

    def frame(self, time: float) -> Drawing:
        """The picture after so many seconds."""
        share = eased(min(1, time / self.seconds))
        marks = [_glided(cue, share) for cue in self.cues if cue.since <= time < cue.until]
        for stream in self.streams:
            if stream.since <= time < stream.until:
                marks += _units(stream, time)
        return replace(
            self.still,
            paths=[mark for mark in marks if not isinstance(mark, Label)],
            labels=[mark for mark in marks if isinstance(mark, Label)],
        )


def eased(elapsed: float) -> float:
    """How much of a glide is done after a share of its time. It starts and ends slowly."""
    return (1 - math.cos(math.pi * elapsed)) / 2


def elapsed_at(share: float) -> float:
    """The inverse of `eased`."""
    return math.acos(1 - 2 * share) / math.pi


def points_of(mark: Mark) -> Sequence[complex]:
    return [mark.at] if isinstance(mark, Label) else mark.points


def _glided(cue: Cue, share: float) -> Mark:
    mark = cue.mark
    if not cue.origin:
        return mark
    pairs = zip(cue.origin, points_of(mark), strict=True)
    points = [start + share * (end - start) for start, end in pairs]
    return mark._replace(at=points[0]) if isinstance(mark, Label) else mark._replace(points=points)


def _units(stream: Stream, time: float) -> Iterator[Shape]:
    ahead = UNIT_SPEED * (time - stream.since) % stream.gap
    for start, end in pairwise(stream.course):
        length = abs(end - start)
        while ahead < length:
            centre = start + (end - start) * ahead / length
            for size, color in (UNIT_SIZE + 2 * UNIT_RIM, "paper"), (UNIT_SIZE, stream.color):
                yield Shape(Box(centre, size, size).outline(), color, layer=Layer.FRONT)
            ahead += stream.gap
        ahead -= length
