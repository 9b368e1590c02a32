"""A run on slides, on paper, and as a table."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from dualscale.engine.kinds import Kind
from dualscale.engine.steps import Step
from dualscale.export.selection import Exported, Progress, most_steps, select
from dualscale.export.templating import render
from dualscale.figures.charts import timeline
from dualscale.figures.drawing import HALF, WIDE, Drawing
from dualscale.figures.network.views import NetworkViews
from dualscale.figures.render import latex
from dualscale.figures.render.svg import svg
from dualscale.formats.delimited import write_rows
from dualscale.lesson import narration
from dualscale.lesson.explanations import Explanation
from dualscale.lesson.iterations import exact_rows, shown_rows
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.numbers import price
from dualscale.text.rich import Text, literal


class Figure(NamedTuple):
    """A step, as print shows it."""

    number: int
    context: str
    explanation: Explanation
    drawing: Drawing
    legend: Text
    objective: str


def figure_of(walk: Walkthrough, views: NetworkViews, index: int) -> Figure:
    # A narrower canvas gives larger text, where the graph has room on it.
    is_small = len(walk.problem.nodes) <= 9 and views.plan(HALF).is_roomy
    drawing = views.map(walk.snapshot(index), HALF if is_small else WIDE)
    styles = {
        "positive": "dashed: ",
        "zero": "thin: ",
        "negative": "thick: ",
        "flow": "thick: ",
        "unused": "dashed: ",
        "cut": "shaded: ",
    }
    keys = [key for key in drawing.legend if key[0] != "hover"]
    legend = [
        span
        for swatch, text in keys
        for span in (*literal(styles.get(swatch, "")), *text, *literal("; "))
    ]
    objective = price(walk.progress(index))
    context, explanation = narration.context(walk, index), narration.tell(walk, index)
    return Figure(index, context, explanation, drawing, tuple(legend[:-1]), objective)


def table_of(walk: Walkthrough, steps: range) -> list[list[str]]:
    """The iterations for a reader, under a header."""
    return shown_rows(walk.algorithm.columns(walk.problem), _iterations(walk, steps))


def _iterations(walk: Walkthrough, steps: Iterable[int]) -> Iterator[Step]:
    scenes = (walk.scenes[index] for index in steps)
    return (step for kind, step in scenes if kind == walk.algorithm.result_kind)


def document(template: str, **values: Any) -> Exported:
    """A filled template, with a note if pdflatex cannot set its names."""
    source = render(template, **values)
    if not template.endswith(".tex") or not (foreign := latex.beyond_pdflatex(source)):
        return Exported(source.encode())
    note = (
        f"pdflatex cannot set the characters {foreign[:12]}. Compile with xelatex or lualatex, and "
        "name a font that has them in the \\setsansfont line."
    )
    return Exported(f"% {note}\n{source}".encode(), (note,))


def _run_document(
    template: str, walk: Walkthrough, steps: range, shown: list[int], progress: Progress
) -> Exported:
    views = NetworkViews(walk.problem)
    return document(
        template,
        title=walk.problem.title or "Your graph",
        algorithm=walk.algorithm,
        figures=[figure_of(walk, views, index) for index in progress(shown)],
        stairs=timeline.timeline(walk, steps).drawing,
        table=table_of(walk, steps),
    )


def slides(walk: Walkthrough, steps: str | None = None, progress: Progress = iter) -> Exported:
    chosen = select(walk, steps, most_steps(walk, 20_000))
    return _run_document("slides.tex", walk, chosen, list(chosen), progress)


def handout(
    walk: Walkthrough, steps: str | None = None, progress: Progress = iter, language: str = "html"
) -> Exported:
    chosen = select(walk, steps, most_steps(walk, 60_000))
    on_paper = Kind.PROBLEM, walk.algorithm.picture_kind, Kind.DONE
    shown = [index for index in chosen if walk.scenes[index].kind in on_paper]
    return _run_document(f"handout.{language}", walk, chosen, shown, progress)


def iteration_csv(
    walk: Walkthrough, steps: str | None = None, progress: Progress = iter
) -> Exported:
    chosen = select(walk, steps, 6_000_000 // (100 + len(walk.problem.nodes)))
    rows = exact_rows(walk.algorithm.columns(walk.problem), _iterations(walk, progress(chosen)))
    return Exported(write_rows(rows))


def picture(walk: Walkthrough, steps: str | None = None, progress: Progress = iter) -> Exported:
    """The last of the chosen steps."""
    drawing = NetworkViews(walk.problem).map(walk.snapshot(select(walk, steps, 10**6)[-1]))
    return Exported(
        svg(drawing).replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1).encode()
    )
