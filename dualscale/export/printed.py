"""A run on slides, on paper, and as a table."""

from typing import Any, NamedTuple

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
from dualscale.lesson.iterations import ITERATION_HEADERS, Iteration, iterations
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.lists import listed
from dualscale.text.numbers import amount, price
from dualscale.text.rich import Text, literal

_ON_PAPER = ("problem", "epsilon", "done")  # an ε step shows the cut, its sum and ε at once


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
    objective = price(walk.scenes[index].step.dual_objective)
    context, explanation = narration.context(walk, index), narration.tell(walk, index)
    return Figure(index, context, explanation, drawing, tuple(legend[:-1]), objective)


def table_of(walk: Walkthrough, steps: range) -> list[list[str]]:
    """The iterations for a reader, under a header. Columns that say nothing here are left out."""

    def cells(row: Iteration) -> list[str]:
        return [
            str(row.number),
            amount(row.delta),
            listed(row.cut, 24),
            amount(row.delta_value),
            amount(row.value),
            price(row.epsilon),
            ", ".join(map(price, row.potentials[:9])),
            price(row.dual_objective),
        ]

    rows = [list(ITERATION_HEADERS), *map(cells, iterations(walk.scenes[at].step for at in steps))]
    dropped = [] if walk.algorithm.has_delta else [1, 3]
    dropped += [6] * (len(walk.problem.nodes) > 8 or any(len(row[6]) > 36 for row in rows))
    return [[cell for at, cell in enumerate(row) if at not in dropped] for row in rows]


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
    shown = [index for index in chosen if walk.scenes[index].kind in _ON_PAPER]
    return _run_document(f"handout.{language}", walk, chosen, shown, progress)


def iteration_csv(
    walk: Walkthrough, steps: str | None = None, progress: Progress = iter
) -> Exported:
    chosen = select(walk, steps, 6_000_000 // (100 + len(walk.problem.nodes)))
    heights = [f"π({name})" for name in walk.problem.names]
    header = [*ITERATION_HEADERS[:6], *heights, ITERATION_HEADERS[7]]
    rows = (
        [number, delta, ", ".join(cut), relaxed, value, epsilon, *potentials, objective]
        for number, delta, cut, relaxed, value, epsilon, potentials, objective in iterations(
            walk.scenes[index].step for index in progress(chosen)
        )
    )
    return Exported(write_rows([header, *rows]))


def picture(walk: Walkthrough, steps: str | None = None, progress: Progress = iter) -> Exported:
    """The last of the chosen steps."""
    drawing = NetworkViews(walk.problem).map(walk.snapshot(select(walk, steps, 10**6)[-1]))
    return Exported(
        svg(drawing).replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1).encode()
    )
