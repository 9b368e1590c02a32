"""Theory: the lesson in `dualscale/lesson/theory/theory.md`, with each result checked live."""

import re
from importlib.resources import files

import streamlit as st

from dualscale.lesson.theory import checks
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.web import components, session, widgets
from dualscale.web.graphs import Graph, sample_graph

visit = session.visit()


def checked(graph: Graph) -> dict[str, checks.Check]:
    walk = Walkthrough(graph.problem).extend(seconds=3)
    if not walk.find("raise"):
        return {}
    checker = checks.Checker(walk)
    return {name: check(checker) for name, check in checks.CHECKS.items()}


def link(graph: Graph, place: dict[str, str]) -> None:
    label = f"See it at step {place['step']}"
    st.page_link(
        visit.pages["step_through"],
        label=f":blue[{label} →]",
        query_params={**graph.query, **place},
    )


with st.container(key="prose"):
    parts = re.split(
        r"<!-- (\S+) -->", files("dualscale.lesson.theory").joinpath("theory.md").read_text("utf-8")
    )
    for text, name in zip(parts[::2], [*parts[1::2], ""], strict=True):
        st.markdown(text)
        if name == "picker":
            widgets.graph_picker(visit, width=320)
            graph = visit.graph
            results = visit.keep("checks", graph.digest, lambda: checked(visit.graph))
            if not results:
                graph = sample_graph("first-lesson")
                results = checked(graph)
                widgets.message(
                    "note",
                    [
                        "This graph's run has shown no cut to check, so the checks use the first "
                        "lesson."
                    ],
                )
        elif name == "dijkstra":
            path = sample_graph("shortest-path")
            widgets.table(
                checks.dijkstra_rows(path.problem), "Hassin's rule and Dijkstra's algorithm"
            )
            link(path, {"algorithm": "hassin", "view": "heights", "step": "3"})
        elif name:
            holds, said, place = results[name]
            with st.container(gap=None):
                widgets.message(
                    "good" if holds else "fault",
                    [said],
                    f"{'✓ Holds' if holds else '✗ Fails'} on {graph.title}",
                )
                link(graph, place)
components.mount("shell/scroll", {})
components.address(visit.address())
