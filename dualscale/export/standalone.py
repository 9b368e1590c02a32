"""The player with a whole run in one HTML file, which needs no network."""

import json
from collections import defaultdict

from dualscale.export.bundling import import_map, packed, packed_plotly
from dualscale.export.selection import Exported, Progress, most_steps, select
from dualscale.export.templating import render
from dualscale.figures.network.layout import is_dense
from dualscale.figures.palette import PALETTES
from dualscale.lesson.walkthrough import Walkthrough
from dualscale.player import STATIC, style_sheets
from dualscale.player.frames import PANELS, Frames

_SHAPES = ("", "@tall")


def standalone(
    walk: Walkthrough, steps: str | None = None, progress: Progress = iter, view: str = "map"
) -> Exported:
    frames = Frames(walk, steps=select(walk, steps, most_steps(walk, 70_000)))
    page = render(
        "player.html",
        title=f"{walk.problem.title or 'Your graph'} · {walk.algorithm.title}",
        palettes=PALETTES,
        css="".join((STATIC / name).read_text("utf-8") for name in style_sheets("player")),
        imports=import_map("player/offline.js"),
        plotly=packed_plotly(),
        lesson=packed(_lesson(frames, progress).encode()),
    )
    return Exported(page.encode())


def _lesson(frames: Frames, progress: Progress) -> str:
    """Every part of every step. Equal parts are stored once, and like parts together for gzip."""
    problem = frames.walk.problem
    names = ["text", "tables", *PANELS]
    names += [view + shape for view in ("map", "held", "heights", "surplus") for shape in _SHAPES]
    names += [] if is_dense(problem) else [f"arc:{arc}" for arc in range(len(problem.arcs))]
    dump = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
    seen: dict[str, str] = {}
    parts = defaultdict(list)
    for index in progress(frames.steps):
        for name in names:
            text = dump(frames.part(index, name))
            parts[name].append(seen.setdefault(text, text))
    for name in (f"timeline{held}{shape}" for held in ("", "-held") for shape in _SHAPES):
        parts[name] = [dump(frames.part(frames.steps.start, name))]
    pool: dict[str, int] = {}
    index_of = {
        name: [pool.setdefault(text, len(pool)) for text in texts] for name, texts in parts.items()
    }
    rest = dump({"outline": frames.outline(), "palettes": PALETTES, "index": index_of})
    return f'{{"pool":[{",".join(pool)}],{rest[1:]}'
