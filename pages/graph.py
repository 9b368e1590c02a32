"""Your graph: bring one, see how it was read, edit it, and take it away."""

from typing import Any

import streamlit as st

from dualscale.lesson import verdict
from dualscale.web import components, session, sources, widgets
from dualscale.web.desk import Desk
from dualscale.web.drafts import BLANK

visit = session.visit()
desk = visit.desk
faults = desk.error.listed() if desk.error else []


def edit(message: dict[str, Any]) -> None:
    desk = visit.desk
    if message["work"] == desk.work:
        desk.write(message["draft"])
        desk.revision, desk.is_unsaved = message["revision"], False
        visit.use(desk)
        visit.upload = None


def start_blank() -> None:
    visit.upload = None
    visit.use(Desk(visit.graph))
    visit.desk.write(BLANK)


widgets.refusal()
with st.container(horizontal=True, key="sources"):
    widgets.uploader(visit, "Files of one problem", label_visibility="collapsed", width=250)
    sources.paste(visit)
    widgets.graph_picker(visit, shows_draft=True, label_visibility="collapsed", width=240)
    st.button("Blank graph", on_click=start_blank)
    sources.generate(visit)
    sources.templates()
    sources.downloads(visit)
components.mount("storage/list", {})

with st.container(key="reading", gap="xsmall"):
    if visit.upload:
        widgets.faults(visit.upload.faults, "That could not be read, so the current graph stays.")
        sources.column_roles(visit, visit.upload)

no_optimum = None if faults else visit.graph.no_optimum
with st.container(horizontal=True, vertical_alignment="center", key="status"):
    if faults:
        widgets.message(
            "fault",
            [
                *faults,
                "Your edit is kept. Until it is valid, the other pages use the last valid graph.",
            ],
        )
    else:
        widgets.message("note", widgets.reading(visit.graph))
        if no_optimum:
            widgets.message(
                "fault",
                [
                    f"{no_optimum.status.capitalize()}. {verdict.verdict(no_optimum)} "
                    f"{verdict.remedy(no_optimum)}"
                ],
            )
        else:
            with st.container(width=250):
                widgets.message("good", ["Feasible: a flow meets every supply and bound."])
        widgets.supply_buttons(visit, always_flip=True)
        if st.button("Solve it step by step", type="primary"):
            visit.upload = None
            st.switch_page(visit.pages["step_through"])

components.mount(
    "editor/editor",
    {
        "draft": desk.draft,
        "epoch": desk.epoch,
        "work": desk.work,
        "faults": faults,
        "cut": no_optimum.cut if no_optimum and not visit.graph.problem.imbalance else (),
        "cycle": no_optimum.cycle if no_optimum else (),
    },
    edit,
)
components.address(visit.address())
