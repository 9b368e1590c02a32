"""The home page: the player, on the current graph and algorithm."""

import streamlit as st

from dualscale.web import components, session, widgets
from dualscale.web.runs import RUNS

visit = session.visit()
upload = visit.upload

widgets.refusal()
with st.container(key="banner", horizontal=True, vertical_alignment="center"):
    if upload and not upload.dismissed:
        if upload.faults:
            widgets.faults(upload.faults, "That could not be read, so the current graph stays.")
        else:
            widgets.message("note", widgets.reading(visit.graph))
            widgets.supply_buttons(visit)
        st.page_link(visit.pages["graph"], label="Check or edit it")
        st.button("Close", on_click=setattr, args=(upload, "dismissed", True))

with st.container(key="bar", horizontal=True):
    widgets.graph_picker(visit, label_visibility="collapsed", width=195)
    widgets.algorithm_picker(visit)
    widgets.uploader(visit, "Upload your own graph", label_visibility="collapsed", width=105)

place = "step", "view", "panel", "arc", "by", "hold"
start = {name: visit.query[name] for name in place if name in visit.query}
components.mount(
    "player/stepper",
    {
        "token": RUNS.open(visit.graph, visit.algorithm)[0],
        "query": visit.address(),
        "start": start,
        "arrival": f"{id(visit)} {visit.arrivals}",
    },
    plots=True,
)
