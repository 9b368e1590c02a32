"""Python's side of the editor: the draft's picture, its faults with their fixes, and its edits."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from dualscale.engine.dual import Dual
from dualscale.engine.network import Network
from dualscale.errors import MOST_LISTED, Fault, quoted
from dualscale.figures.drawing import TALL, WIDE, Canvas, Drawing, Label
from dualscale.figures.network.layout import is_dense
from dualscale.figures.network.routing import spread_over
from dualscale.figures.network.views import NetworkViews, draw_at
from dualscale.figures.render.plotly_json import figure
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.lists import counted, shortened
from dualscale.text.rich import literal
from dualscale.web import components, drafts
from dualscale.web.desk import Desk
from dualscale.web.drafts import Draft, SoundPart
from dualscale.web.session import Visit

_LONGEST_ON_BUTTON = 24


def editor(visit: Visit) -> None:
    desk, canvas = visit.desk, TALL if visit.is_on_phone else WIDE
    props = {
        "work": desk.work,
        "epoch": desk.epoch,
        "revision": desk.revision,
        "draft": desk.draft,
        "faults": _faults(desk),
        "picture": visit.keep("picture", (desk.revision, canvas), lambda: _picture(desk, canvas)),
    }
    components.mount("editor/editor", props, partial(_receive, visit), plots=True)


def _receive(visit: Visit, message: dict[str, Any]) -> None:
    desk = visit.desk
    visit.is_on_phone = message["isPhone"]
    if message["work"] != desk.work:
        return
    if message["draft"] and message["revision"] != desk.revision:
        desk.write(message["draft"])
        desk.revision, desk.is_unsaved = message["revision"], False
        visit.upload = None
    if message.get("arrange") and desk.draft["nodes"]:
        draft, desk = drafts.arranged(desk.draft), Desk(desk.graph, desk.work, is_unsaved=True)
        desk.write(draft)
    visit.use(desk)


def _picture(desk: Desk, canvas: Canvas) -> dict[str, Any]:
    """The figure, and what the browser needs to lay its handles over it."""
    draft = desk.draft
    sound = (
        drafts.sound_part(draft, desk.error.details)
        if desk.error
        else SoundPart(desk.graph.problem, set())
    )
    problem = sound.problem
    left, bottom, right, top = draft["box"]
    unit = [
        complex((node["x"] - left) / (right - left), (top - node["y"]) / (top - bottom))
        for node in draft["nodes"]
    ]
    near, far, *points = spread_over([0, 1 + 1j, *unit], canvas)
    is_overview = is_dense(problem)
    drawing = _overview(sound, canvas) if is_overview else _drawing(desk, sound, points, canvas)
    return {
        "figure": figure(drawing),
        "area": [near.real, near.imag, (far - near).real, (far - near).imag],
        "isTransposed": canvas.is_narrow,
        "isOverview": is_overview,
        "nodes": [] if is_overview else [[it["name"], it["x"], it["y"]] for it in draft["nodes"]],
        "arcs": [] if is_overview else [arc[:2] for arc in problem.arcs],
    }


def _overview(sound: SoundPart, canvas: Canvas) -> Drawing:
    snapshot = Snapshot("problem", Dual(Network(sound.problem)), 0, frozenset(), "data")
    return NetworkViews(sound.problem).map(snapshot, canvas)


def _drawing(desk: Desk, sound: SoundPart, points: list[complex], canvas: Canvas) -> Drawing:
    """Where there is no optimum, it shows the bottleneck or the cycle that proves it."""
    problem = sound.problem
    proof = None if desk.error or problem.imbalance else desk.graph.no_optimum
    cut = [problem.names.index(name) for name in proof.cut] if proof else []
    drawing = draw_at(problem, points, canvas, cut, proof.cycle if proof else ())
    stand_ins = {f"arc:{arc}" for arc in sound.unnumbered}
    labelled = stand_ins & {label.owner for label in drawing.labels}
    drawing.labels = [label for label in drawing.labels if label.owner not in stand_ins]
    drawing.labels += [
        Label(spot.at, literal("?", bold=True), owner=spot.target)
        for spot in drawing.hotspots
        if spot.target in labelled
    ]
    return drawing


def _faults(desk: Desk) -> list[dict[str, Any]]:
    """A line that sums up and offers all fixes at once, and then each fault."""
    if not desk.error:
        return []
    draft, faults = desk.draft, desk.error.details
    lines = [
        {
            "text": fault.text(),
            "spot": fault.spot and dict(zip(("kind", "row", "field"), fault.spot, strict=False)),
            "fixes": _fixes(draft, fault),
        }
        for fault in faults[:MOST_LISTED]
    ]
    if not draft["nodes"] and not draft["arcs"]:
        return lines
    template = (
        "This draft has {faults} to mend. Until then, the other pages use its last valid version."
        if desk.title == desk.graph.title
        else "This draft has {faults} to mend. Until then, the other pages use {title}."
    )
    summary = template.format(faults=counted(len(faults), "fault"), title=quoted(desk.graph.title))
    return [{"text": summary, "spot": None, "fixes": _fixes_for_all(draft, faults)}, *lines]


def _replacement(draft: Draft, fault: Fault) -> dict[str, Any] | None:
    if not fault.spot or fault.replacement is None:
        return None
    kind, row, field, _ = fault.spot
    old = draft[kind][row][field]
    return {"kind": kind, "row": row, "field": field, "old": old, "text": fault.replacement}


def _unknown_ends(draft: Draft, faults: Sequence[Fault]) -> list[str]:
    """The names that faulty arcs use and that no node has."""
    spots = [fault.spot for fault in faults if fault.spot and fault.spot.field in ("tail", "head")]
    known = {"", *(node["name"] for node in draft["nodes"])} if spots else set()
    names = dict.fromkeys(draft["arcs"][spot.row][spot.field] for spot in spots)
    return [name for name in names if name not in known]


def _fix(label: str, cells: Sequence[Any] = (), nodes: Sequence[str] = ()) -> dict[str, Any]:
    return {"label": label, "cells": cells, "nodes": nodes}


def _fixes(draft: Draft, fault: Fault) -> list[dict[str, Any]]:
    fixes = []
    if cell := _replacement(draft, fault):
        old, new = (
            shortened(cell[key], _LONGEST_ON_BUTTON) or "(empty)" for key in ("old", "text")
        )
        fixes.append(_fix(f"{old} → {new}", cells=[cell]))
    for name in _unknown_ends(draft, [fault]):
        fixes.append(_fix(f"Add the node {quoted(name, _LONGEST_ON_BUTTON)}", nodes=[name]))
    return fixes


def _fixes_for_all(draft: Draft, faults: Sequence[Fault]) -> list[dict[str, Any]]:
    fixes = []
    # Only those that are listed, so that nothing changes unseen.
    cells = [cell for fault in faults[:MOST_LISTED] if (cell := _replacement(draft, fault))]
    if len(cells) > 1:
        fixes.append(_fix(f"Make these {len(cells)} corrections", cells=cells))
    if len(names := _unknown_ends(draft, faults)) > 1:
        fixes.append(_fix(f"Add all {len(names):,} missing nodes", nodes=names))
    return fixes
