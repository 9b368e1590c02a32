"""What the player is sent: an outline of the run, and named parts of each step."""

from typing import Any

from dualscale.exact import ratio
from dualscale.figures.charts import panels, timeline
from dualscale.figures.drawing import HALF, TALL, WIDE, Drawing
from dualscale.figures.network.html_tables import tables
from dualscale.figures.network.styles import FEW_NODES
from dualscale.figures.network.views import NetworkViews
from dualscale.figures.render.plotly_json import figure
from dualscale.lesson import narration
from dualscale.lesson.explanations import Explanation
from dualscale.lesson.place import Place
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.player.outline import outline
from dualscale.text.numbers import price
from dualscale.text.rich import as_html, as_linked_html

VIEWS = ("map", "heights", "surplus", "tables")
PANELS = tuple(panels.PANELS)
_CANVASES = {"": WIDE, "tall": TALL, "half": HALF}


def explanation_html(explanation: Explanation) -> dict[str, str]:
    rows = "".join(
        "<tr><th "
        f'scope="row">{as_linked_html(label)}</th><td>{as_html(symbol)}</td>'
        f"<td>{as_linked_html(value)}</td></tr>"
        for label, symbol, value in explanation.rows
    )
    return {
        "headline": as_linked_html(explanation.headline),
        "body": as_linked_html(explanation.body),
        "sum": rows,
    }


class Frames:
    """A part is named like `text`, `heights@tall` or `arc:3`. Unknown ones raise LookupError."""

    def __init__(
        self, walk: Walkthrough, views: NetworkViews | None = None, steps: range | None = None
    ) -> None:
        self.walk, self.views = walk, views or NetworkViews(walk.problem)
        self._steps = steps

    @property
    def steps(self) -> range:
        return self._steps or range(len(self.walk.scenes))

    def outline(self) -> dict[str, Any]:
        return outline(self.walk, self.steps)

    def part(self, index: int, name: str) -> Any:
        """`index` counts from the start of the run."""
        walk = self.walk
        if index not in self.steps:
            raise LookupError(index)
        if name == "text":
            return self._text(index)
        if name == "tables":
            return tables(walk.snapshot(index))
        if name.startswith("timeline"):
            canvas = timeline.NARROW if name.endswith("@tall") else timeline.BROAD
            drawing, points = timeline.timeline(walk, self.steps, canvas, "held" not in name)
            return {**figure(drawing), "stops": [[round(p.real, 2), round(p.imag)] for p in points]}
        return figure(self.drawing(index, name))

    def _text(self, index: int) -> dict[str, Any]:
        walk = self.walk
        kind = walk.scenes[index].kind
        question = narration.question(walk, index)
        return {
            **explanation_html(narration.tell(walk, index)),
            "context": narration.context(walk, index),
            "summary": as_html(narration.summary(walk, index)),
            "line": None if walk.has_no_optimum else walk.algorithm.line_of(kind),
            "objective": "" if walk.has_no_optimum else price(walk.progress(index)),
            "question": question and explanation_html(question),
        }

    def drawing(self, index: int, name: str) -> Drawing:
        walk, snapshot = self.walk, self.walk.snapshot(index)
        view, _, shape = name.partition("@")
        canvas = _CANVASES[shape]
        if view in ("map", "held"):
            return self.views.map(snapshot if view == "map" else snapshot.held_back(), canvas)
        if view == "surplus":
            return self.views.surplus(snapshot, canvas)
        if view == "heights":
            # Many nodes would be squeezed together on a scale that is made for the end of the run.
            is_fixed = (self._steps or walk.solution) and len(walk.problem.nodes) <= FEW_NODES
            last = walk.scenes[self.steps[-1] if is_fixed else index].step
            highest = max(last.state.history.replay(), default=0)
            if not is_fixed:
                highest = 1 << highest.bit_length()  # a scale that seldom has to change
            return self.views.heights(snapshot, ratio(highest, walk.network.cost_scale), canvas)
        panel, _, arc = view.partition(":")
        if panel not in walk.algorithm.panels or (arc and not (arc.isdecimal() and len(arc) < 9)):
            raise LookupError(name)
        return panels.PANELS[panel].draw(Place(walk, index), int(arc) if arc else None)
