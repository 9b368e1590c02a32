"""The charts that give a step's panels: why this ε, one arc's band, and the bound."""

from fractions import Fraction
from itertools import groupby, takewhile

from dualscale.engine.dual import delta_bounds
from dualscale.engine.steps import Cut, Newton
from dualscale.exact import Exact, magnitude
from dualscale.figures.charts.axes import Chart, message, tick_text
from dualscale.figures.drawing import Drawing
from dualscale.lesson.snapshot import Snapshot
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.text.lists import shortened
from dualscale.text.numbers import interval
from dualscale.text.rich import literal, rich

MOST_BENDS = 6


def why_epsilon(snapshot: Snapshot) -> Drawing:
    """The dual objective as X rises. At each bend its slope falls by that arc's u − l."""
    chosen = snapshot.at_choice
    if not chosen.cut or not chosen.breakpoints or not snapshot.has_potentials:
        return message("Once a cut X is chosen, this chart shows", "the dual objective as X rises.")
    network, slope = chosen.dual.network, chosen.value
    points: list[tuple[Exact, Exact]] = [(0, chosen.dual.objective)]
    epsilon, first = chosen.breakpoints[0]
    for rise, tied in groupby(chosen.breakpoints, key=lambda bend: bend[0]):
        if len(points) > MOST_BENDS or rise > 6 * epsilon or (slope < 0 and len(points) > 1):
            break
        points.append((rise, points[-1][1] + slope * (rise - points[-1][0])))
        slope -= sum(network.uppers[arc] - network.problem.arcs[arc].lower for _, arc in tied)
    last, height = points[-1]
    further = min(
        [last * Fraction(2, 5), *(rise - last for rise, _ in chosen.breakpoints if rise > last)]
    )
    if slope < 0 < height - points[0][1]:
        further = min(further, Fraction(height - points[0][1]) / -slope / 2)
    points.append((last + further, height + slope * further))

    heights = [y for _, y in points]
    summary = (
        f"The dual objective climbs from {tick_text(heights[0])} to {tick_text(heights[1])} at "
        f"the first bend, where ε = {tick_text(epsilon)}."
    )
    chart = Chart((0, last * Fraction(7, 5)), (min(heights), max(heights)), summary)
    title = rich(
        "**Dual objective as X rises:** slope D(X) = {slope}", slope=tick_text(chosen.value)
    )
    chart.x_tick(epsilon, f"ε = {tick_text(epsilon)}", "accent")
    chart.axes(title, "raise of X")
    chart.line(points[1:], "faint", 2)
    chart.line(points[:2], "accent", 3.5)
    chart.line([(epsilon, min(heights)), points[1]], "accent", 1, True)
    chart.dot(*points[1])
    for x, y in [points[1], points[0], *points[2:-1]]:
        chart.x_tick(x)
        chart.y_tick(y)
    name = shortened(network.problem.arc_name(first), 16)
    chart.note(epsilon, min(heights), rich("first bend: {arc} reaches 0", arc=name), below=False)
    return chart.drawing


def newton_search(walk: Walkthrough, index: int) -> Drawing:
    """The guesses so far, each with the line that leads to the next."""
    back = takewhile(
        lambda step: isinstance(step, Newton), (walk.scenes[at].step for at in range(index, 0, -1))
    )
    guesses = [step for step in back if isinstance(step, Newton)][::-1]
    letter = "δ" if walk.algorithm.has_delta else "λ"
    reach = guesses[-1].next_trial
    summary = f"Newton's method has reached {letter} = {tick_text(reach)}."
    chart = Chart((0, reach * Fraction(5, 4) or 1), (0, guesses[0].excess or 1), summary)
    chart.x_tick(reach, f"{letter} = {tick_text(reach)}", "accent")
    chart.axes(
        rich("**Newton's method:** the best cut's value at each {letter}", letter=letter), letter
    )
    for guess in guesses[::-1]:
        color = "accent" if guess is guesses[-1] else "muted"
        chart.line([(guess.trial, 0), (guess.trial, guess.excess)], "faint", 1, True)
        chart.line([(guess.trial, guess.excess), (guess.next_trial, 0)], color, 2)
        chart.dot(guess.trial, guess.excess, color)
        chart.x_tick(guess.trial)
        chart.y_tick(guess.excess)
    return chart.drawing


def one_arc(snapshot: Snapshot, index: int) -> Drawing:
    """Flow against reduced cost: the staircase of complementary slackness, and the δ-band."""
    if not snapshot.problem.arcs:
        return message("This network has no arcs.")
    arc, delta = snapshot.problem.arcs[index], snapshot.delta
    lower, upper = arc.lower, snapshot.dual.network.uppers[index]
    reduced, flow = snapshot.dual.reduced_costs[index], snapshot.trapped.flow[index]
    reach = (max(magnitude(reduced), magnitude(arc.cost)) or 1) * Fraction(5, 4)
    margin = max(delta, snapshot.widening, Fraction(upper - lower, 2)) or 1
    name, bounds = (
        shortened(snapshot.problem.arc_name(index), 16),
        interval(snapshot.flow_bounds(index)),
    )
    summary = (
        f"{name} has reduced cost {tick_text(reduced)} and flow {tick_text(flow)}, within {bounds}."
    )
    chart = Chart((-reach, reach), (lower - margin, upper + margin), summary)
    chart.x_tick(reduced, color="accent")
    band = rich(", band δ = {delta}", delta=tick_text(delta)) if delta else ()
    chart.axes(rich("**{name}:** flow against reduced cost", name=name) + band, "reduced cost")
    chart.x_tick(0)
    for size, color in ((2 * delta, "panel"), (delta, "band")) if delta else ():
        for sign, xs in (-1, (-reach, 0)), (0, (-reach / 60, reach / 60)), (1, (0, reach)):
            least, most = delta_bounds(lower, upper, sign, size)
            chart.area(xs, (max(least, chart.ys[0]), min(most, chart.ys[1])), color)
    chart.line([(-reach, upper), (0, upper), (0, lower), (reach, lower)], "zero", 2.5)
    chart.line([(reduced, end) for end in snapshot.flow_bounds(index)], "accent", 2)
    chart.dot(reduced, flow)
    chart.y_tick(upper, f"u {tick_text(upper)}" if len(tick_text(upper)) < 6 else "u")
    chart.y_tick(lower, f"l {tick_text(lower)}" if len(tick_text(lower)) < 6 else "l")
    # The corners above the lower step and below the upper one are always empty.
    words = rich("flow **{flow}** in {bounds}", flow=tick_text(flow), bounds=bounds)
    chart.write(complex(chart.right, chart.top + 8), words, "accent", "end")
    if delta:
        chart.write(
            complex(chart.left + 6, chart.bottom - 11),
            literal("grey: the band at 2δ"),
            "muted",
            "start",
        )
    return chart.drawing


def the_bound(walk: Walkthrough, index: int) -> Drawing:
    """The largest cut value so far in this phase, against what the lemmas promise."""
    kind, step = walk.scenes[index]
    by_mean, delta = walk.algorithm_name == "max-mean", step.delta
    if step.phase == 0 or (kind == "newton" and not by_mean) or (kind == "done" and delta):
        return message("During a phase, this chart shows how", "the largest cut value falls.")
    values: list[Exact] = [0] if kind in ("phase-end", "idle", "done") else []
    for at in takewhile(lambda at: walk.scenes[at].step.phase == step.phase, range(index, 0, -1)):
        found, search = walk.scenes[at].step, walk.scenes[at - 1].step
        if walk.scenes[at].kind == "cut" and isinstance(found, Cut):
            values.append(
                search.trial if by_mean and isinstance(search, Newton) else found.delta_value
            )
    values.reverse()
    arcs = len(walk.problem.arcs)
    ceiling = arcs * delta or max([*values, 0])
    span = max(len(values) + 1, 5 * arcs // 2 if delta else 6)
    what = "mean" if by_mean else "δ-cut value" if delta else "cut value"
    now = f": {tick_text(values[-1])}" if values else ""
    chart = Chart((0, span), (0, ceiling or 1), f"The largest {what}{now}.")
    if delta:
        chart.x_tick(2 * arcs, f"2m = {2 * arcs:,}")
    chart.axes(rich("**Largest {what}**{now}", what=what, now=now), "cuts")
    chart.x_tick(0)
    if delta:
        chart.line([(0, ceiling), (span, ceiling)], "negative", 1.5, True)
        chart.y_tick(ceiling)
        chart.note(
            span,
            ceiling,
            literal(f"never above m·δ = {tick_text(ceiling)}"),
            "negative",
            below=False,
        )
        start = values[0] if values else ceiling
        promise: list[tuple[Exact, Exact]] = [
            (min(x, span), max(start - delta * block, Fraction(0)))
            for block in range(span // (2 * arcs) + 1)
            for x in (2 * arcs * block, 2 * arcs * (block + 1))
        ]
        chart.line(promise, "zero", 1.5)
        lowest = promise[-1][1]
        has_room = 3 * lowest > ceiling
        words = literal("Lemma 4: down by δ within 2m cuts")
        chart.note(span, lowest if has_room else start, words, "zero", below=has_room)
    elif not by_mean:
        chart.note(span, ceiling, literal("no promise of how fast it falls"), "muted")
    points = [
        *list(enumerate(values))[: -1 : len(values) // 150 + 1],
        *list(enumerate(values))[-1:],
    ]
    if points:
        chart.line(points, "accent", 2.5)
        chart.y_tick(values[0])
    for x, y in points if len(points) < 20 else points[-1:]:
        chart.dot(x, y, size=8)
    chart.y_tick(0)
    return chart.drawing
