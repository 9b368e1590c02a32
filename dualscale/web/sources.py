"""The top of the “Your graph” page: where a graph comes from, and how it was read."""

import re
from functools import partial

import streamlit as st

from dualscale import limits
from dualscale.errors import InputError, WayOut
from dualscale.formats.records import roles
from dualscale.formats.writing import format_for
from dualscale.problem import Arc, Node, Problem
from dualscale.web import widgets
from dualscale.web.graphs import sample_graph
from dualscale.web.session import Visit
from dualscale.web.upload import Column, Upload

_TEMPLATE = Problem(
    (Node("Plant", 10), Node("Depot"), Node("Shop", -10)),
    (Arc(0, 1, 0, 8, 2), Arc(1, 2, 0, None, 1), Arc(0, 2, 0, 5, 4)),
)
_MOST_BUTTONS = 12
_MARKS = {"": "by the numbers", "point": "point", "comma": "comma"}


def generate(visit: Visit) -> None:
    with st.popover("Generate"), st.form("generate", border=False):
        families = {
            "random": "Random, feasible",
            "zadeh": "Zadeh's network",
            "nested": "Nested network",
        }
        st.radio("Family", families, format_func=families.__getitem__, key="family")
        st.number_input("Size", 2, limits.NODES, 8, key="size")
        st.number_input("Seed", 0, 10**9, 1, key="seed")
        st.form_submit_button("Generate it", on_click=partial(_generate, visit))


def _generate(visit: Visit) -> None:
    family, size, seed = (st.session_state[key] for key in ("family", "size", "seed"))
    visit.upload = None
    try:
        visit.choose(sample_graph(f"{family}-{size}" + f"-{seed}" * (family == "random")))
    except InputError as error:
        visit.link_faults = error.listed()


def templates() -> None:
    with st.popover("Templates"):
        for form in map(format_for, (".csv", ".xlsx")):
            name = f"template{form.extensions[0]}"
            st.download_button(
                f"{form.name} template", partial(form.write, _TEMPLATE), name, on_click="ignore"
            )


def reading_panel(visit: Visit, with_faults: bool = True) -> None:
    """How the visitor's upload was read: its faults, their ways out, and each choice to change."""
    upload = visit.upload
    if not upload:
        return
    if with_faults:
        widgets.faults(upload.faults, "That could not be read, so the current graph stays.")
    _ways_out(visit, upload)
    column_roles(visit, upload)


def _ways_out(visit: Visit, upload: Upload) -> None:
    def answer(way_out: WayOut) -> None:
        upload.answer(way_out)
        widgets.take(visit, upload)

    if upload.ways_out:
        with st.container(horizontal=True, key="ways-out"):
            for number, way_out in enumerate(upload.ways_out[:_MOST_BUTTONS]):
                label = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", way_out.label)  # labels are Markdown
                st.button(label, key=f"way-out-{number}", on_click=answer, args=(way_out,))


def column_roles(visit: Visit, upload: Upload) -> None:
    """A select box for each column. Its header is the user's text, so it is no widget label."""

    def set_role(column: Column, role: str) -> None:
        upload.set_role(column, role)
        widgets.take(visit, upload)

    def set_mark(mark: str) -> None:
        upload.change(decimal=mark or None)
        widgets.take(visit, upload)

    with st.container(horizontal=True, key="roles"):
        for number, column in enumerate(upload.columns):
            with st.container(width=112, gap=None, key=f"role-{number}"):
                widgets.caption(column.header or "(no header)", f"In the {column.kind} table")
                offered = [*roles.ROLES[column.kind], roles.IGNORE]
                widgets.select(
                    f"Role of column {number + 1}",
                    offered,
                    column.role,
                    partial(set_role, column),
                    label_visibility="collapsed",
                )
        if upload.options.decimal or upload.source.has_ambiguous_numbers:
            with st.container(width=160, gap=None):
                widgets.caption("Decimal mark")
                widgets.select(
                    "Decimal mark",
                    list(_MARKS),
                    upload.options.decimal or "",
                    set_mark,
                    _MARKS.__getitem__,
                    label_visibility="collapsed",
                )
