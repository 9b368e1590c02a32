"""Compare: two algorithms side by side, all four on one chart, and growth with size."""

from typing import Any

import streamlit as st

from dualscale.figures.charts import comparison as charts
from dualscale.lesson import comparison, verdict
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.web import components, session, widgets
from dualscale.web.runs import RUNS

PARTS = {"duel": "Side by side", "all": "All four", "growth": "Growth"}
UNITS = {"max flows": "By max flows", "cuts": "By cuts"}
CAPS = {str(cap): f"Stop at {cap:,} max flows" for cap in (1_000, 5_000, 20_000)}
TITLES = {name: algorithm.title for name, algorithm in ALGORITHMS.items()}

visit = session.visit()
bar = st.container(horizontal=True, vertical_alignment="center")


def chart(figure: Any) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False, "showSendToCloud": False})


def side_by_side() -> None:
    with bar:
        widgets.algorithm_picker(visit, "Left")
        others = {name: title for name, title in TITLES.items() if name != visit.algorithm}
        default = "hassin" if "hassin" in others else "scaling"
        other = widgets.option(visit, "other", "Right", others, default, width=200)
    pair = visit.algorithm, other
    difference, sentence = visit.keep(
        "difference",
        (visit.graph.digest, pair),
        lambda: comparison.first_difference(visit.graph.problem, *pair),
    )
    tokens = [RUNS.open(visit.graph, algorithm)[0] for algorithm in pair]
    place = {"query": visit.address("part", "other"), "cut": visit.query.get("cut")}
    components.mount(
        "duel/duel",
        {"tokens": tokens, "difference": difference, "sentence": sentence, **place},
        plots=True,
    )


def all_four(unit: str) -> None:
    if no_optimum := visit.graph.no_optimum:
        widgets.message("note", [f"There is no run to compare. {verdict.verdict(no_optimum)}"])
        return
    works = visit.keep(
        "works",
        visit.graph.digest,
        lambda: {
            name: comparison.measure(visit.graph.problem, name)
            for name in widgets.progress(list(ALGORITHMS))
        },
    )
    chart(charts.climbs(works, unit))
    widgets.message("note", [comparison.ranking(works, unit)])
    widgets.table(comparison.work_rows(visit.graph.network, works), "Work")
    widgets.caption(
        "Max flows include the test of feasibility, each search that finds no cut, and the final "
        "flow."
    )


def growth(unit: str) -> None:
    with bar:
        name = widgets.option(
            visit,
            "family",
            "Family",
            {key: family.title for key, family in comparison.FAMILIES.items()},
            width=230,
        )
        cap = int(widgets.option(visit, "cap", "Cap on work", CAPS, "5000", width=240))
    family = comparison.FAMILIES[name]
    works = {
        size: {rule: comparison.growth_point(name, size, rule, cap) for rule in ALGORITHMS}
        for size in widgets.progress(family.sizes)
    }
    chart(charts.growth(works, family.size_name, unit))
    ranking = comparison.ranking(works[family.sizes[-1]], unit)
    widgets.message("note", [family.remark, f"At the largest size: {ranking}"])
    rows = [
        [title, *(row[rule].shown(unit).replace(" (stopped)", "") for row in works.values())]
        for rule, title in TITLES.items()
    ]
    widgets.table([[family.size_name, *map(str, works)], *rows], "Growth")
    widgets.caption("An open marker, or ≥, is a run that was stopped at the cap.")


with bar:
    part = widgets.option(visit, "part", "Comparison", PARTS, as_buttons=True)
    if part != "growth":
        widgets.graph_picker(visit, label_visibility="collapsed", width=240)
    by = "" if part == "duel" else widgets.option(visit, "unit", "Work", UNITS, as_buttons=True)
{"duel": lambda _: side_by_side(), "all": all_four, "growth": growth}[part](by)
if part != "duel":
    components.address(visit.address("part", "unit", "family", "cap"))
