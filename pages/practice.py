"""Practice: predict a run, or explore cuts freely, on an exercise or on the current graph."""

from functools import partial

import streamlit as st

from dualscale.export.worksheet import worksheet
from dualscale.lesson import verdict
from dualscale.lesson.algorithms import ALGORITHMS
from dualscale.lesson.practice.exercises import LEVELS, MOST_SEED, exercise
from dualscale.lesson.practice.turns import TOPICS
from dualscale.web import components, practice, session, widgets
from dualscale.web.graphs import Graph

MODES = {"predict": "Predict", "explore": "Explore"}
RULES = {name: ALGORITHMS[name].title for name in ("scaling", "hassin")}

visit = session.visit()
networks = {str(number): f"Level {number}: {level.title}" for number, level in LEVELS.items()}
networks["0"] = f"Current graph: {visit.graph.title}"


def worksheet_file(language: str, seed: int, count: int, level: int) -> bytes:
    return worksheet(language, seed, count, level).data


with st.container(horizontal=True, vertical_alignment="center"):
    mode = widgets.option(visit, "mode", "Mode", MODES, as_buttons=True)
    level = int(
        widgets.option(
            visit, "level", "Network", networks, "0" if visit.graph is visit.own else "1", width=270
        )
    )
    seed = widgets.number_option(visit, "seed", "Seed", MOST_SEED) if level else 1
    if level:
        st.button(
            "Next exercise",
            on_click=visit.options.update,
            args=({"seed": str(min(seed + 1, MOST_SEED))},),
        )
    if mode == "predict":
        with st.popover("Questions"):
            rule = widgets.option(visit, "rule", "Algorithm", RULES, width=260)
            kinds = widgets.many_options(
                visit, "ask", {kind: topic.title for kind, topic in TOPICS.items()}
            )
            st.caption("A change starts the run again.")
    with st.popover("Worksheets"):
        count = st.number_input("How many exercises", 1, 100, 4)
        for name, language in ("Printable HTML", "html"), ("LaTeX", "tex"):
            file = partial(worksheet_file, language, seed, count, level or 2)
            st.download_button(name, file, f"worksheet.{language}", on_click="ignore")

graph = (
    visit.keep("exercise", (seed, level), lambda: Graph(exercise(seed, level)))
    if level
    else visit.graph
)
if graph.no_optimum:
    advice = "Choose an exercise, or mend the graph under “Your graph”."
    widgets.message(
        "note",
        [f"This graph has no optimum to reach. {verdict.verdict(graph.no_optimum)} {advice}"],
    )
elif mode == "explore":
    practice.explore(visit, graph)
elif kinds:
    practice.predict(visit, graph, kinds, rule)
else:
    widgets.message("note", ["Choose at least one kind under “Questions”."])
components.address(visit.address("mode", "level", "seed", "rule", "ask"))
