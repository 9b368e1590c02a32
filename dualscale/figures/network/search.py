"""The max flow that finds X, as one picture that passes through its stages."""

from collections.abc import Sequence
from dataclasses import replace

from dualscale.figures.animation import Animation, Cue, Stream
from dualscale.figures.drawing import Drawing, text_width
from dualscale.figures.network.draw import draw_graph, highlight
from dualscale.figures.network.labels import Plan, Row
from dualscale.figures.network.motion import route_streams
from dualscale.figures.network.restyling import Period, courses_of, restyled
from dualscale.figures.network.styles import BIG, Legend, Stroke, Style, Versions, written_bounds
from dualscale.lesson.cut_search import Stage, Telling
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.numbers import ON_LABEL, amount, interval
from dualscale.text.rich import literal, rich

STAGE_SECONDS = 2  # stage k begins after k times this
_SENDING_SECONDS = 1.5


class StageStyle(Style):
    """The flow and the surpluses at one stage."""

    def __init__(self, snapshot: Snapshot, stage: Stage) -> None:
        super().__init__(snapshot)
        self.stage = stage

    def stroke(self, arc: int) -> Stroke:
        is_tight = self.stage.flow[arc] in self.snapshot.flow_bounds(arc)
        return Stroke("ink", 2.6) if is_tight else Stroke("zero", 1.5, True)

    def flow_row(self, arc: int) -> Row:
        flow = literal(amount(self.stage.flow[arc], ON_LABEL), bold=True)
        return Row(flow, self.stroke(arc).color, BIG)

    def tag(self, index: int) -> Versions:
        snapshot, first = self.snapshot, self.flow_row(index)
        if snapshot.widening:
            bounds = interval(snapshot.flow_bounds(index))
        else:
            bounds = written_bounds(snapshot, index)
        return [[first, Row(rich("in {bounds}", bounds=bounds))], [first]]

    def caption(self, node: int) -> list[Row]:
        left = self.stage.surplus[node]
        if left > 0:
            return [Row(rich("**{units} spare**", units=amount(left, ON_LABEL)), "accent")]
        if left < 0:
            return [Row(rich("**{units} short**", units=amount(-left, ON_LABEL)), "zero")]
        return []

    def supply(self, node: int) -> list[Row]:
        return []

    def legend(self) -> Legend:
        return [
            ("text", rich("On arcs: **flow** in [bracket]")),
            ("tight", rich("at a bound")),
            ("slack", rich("between its bounds")),
        ]


class RoomyStyle(StageStyle):
    """Gives each label the longest text that it has at any stage, so that all of them fit."""

    def __init__(self, snapshot: Snapshot, styles: Sequence[StageStyle]) -> None:
        super().__init__(snapshot, styles[0].stage)
        self.styles = styles

    def that_matter(self) -> list[int]:
        used = (arc for style in self.styles for arc, _ in style.stage.route)
        return list(dict.fromkeys([*used, *sorted(self.crossing)]))

    def flow_row(self, arc: int) -> Row:
        changed = [style for style in self.styles if arc in dict(style.stage.route)]
        rows = [style.flow_row(arc) for style in (self.styles[0], *changed)]
        return max(rows, key=lambda row: text_width(row.text, 1))

    def caption(self, node: int) -> list[Row]:
        rows = [row for style in self.styles for row in style.caption(node)]
        return [max(rows, key=lambda row: text_width(row.text, 1))] if rows else []


def search_animation(snapshot: Snapshot, told: Sequence[Telling], plan: Plan) -> Animation:
    """X is shaded only at the last stage."""
    unknown = replace(snapshot, cut=frozenset())
    styles = [StageStyle(unknown, telling.stage) for telling in told]
    *searching, last = (
        Period(style, index * STAGE_SECONDS, (index + 1) * STAGE_SECONDS)
        for index, style in enumerate(styles)
    )
    roomy = RoomyStyle(unknown, styles)
    drawing = draw_graph(roomy, plan)
    courses, scale = courses_of(drawing), 1 if plan.geometry.radius >= 16 else 0.7
    cues = [
        cue._replace(until=min(cue.until, last.since))
        for cue in restyled(drawing, roomy, searching)
    ]
    streams: list[Stream] = []
    for telling, (_, since, until) in zip(told, searching, strict=False):
        glow = Drawing(drawing.canvas)
        for arc, way in telling.stage.route:
            highlight(glow, courses[arc], way, scale, f"arc:{arc}")
        cues += [Cue(path, since, until) for path in glow.paths]
        streams += [
            stream._replace(since=since, until=since + _SENDING_SECONDS)
            for stream in route_streams(drawing, telling.stage.route)
        ]
    found = draw_graph(LeftoverStyle(snapshot, told[-1].stage), plan)
    cues += [Cue(mark, last.since) for mark in (*found.paths, *found.labels)]
    return Animation(drawing, last.until, cues, streams)


class LeftoverStyle(StageStyle):
    """The last stage, with X shaded and the arcs that hold the surplus in."""

    def stands_out(self, arc: int) -> bool:
        return arc in self.crossing

    def that_matter(self) -> list[int]:
        return sorted(self.crossing)
