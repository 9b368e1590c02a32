"""What becomes of the files or text that a visitor brings."""

from collections.abc import Sequence
from pathlib import PurePath

from dualscale.formats import jsonfile
from dualscale.formats.reading import File
from dualscale.web import drafts
from dualscale.web.desk import Desk
from dualscale.web.graphs import Graph
from dualscale.web.session import Visit
from dualscale.web.upload import Upload


def bring(visit: Visit, files: Sequence[File]) -> None:
    """Read the files. Arcs and supplies that come one after the other make one problem."""
    upload = Upload(files)
    kinds = _kinds(upload)
    if kinds == {"nodes"} and (joined := _added_to_arcs(visit, files)):
        visit.desk.upload = upload = joined
    elif kinds == {"arcs"} and visit.upload and _kinds(visit.upload) == {"nodes"}:
        upload = Upload([*files, *visit.upload.files])
    take(visit, upload)


def _kinds(upload: Upload) -> set[str]:
    return {column.kind for column in upload.columns}


def _added_to_arcs(visit: Visit, files: Sequence[File]) -> Upload | None:
    """A table of supplies, read with the current graph if that has arcs and waits for supplies."""
    desk, problem = visit.desk, visit.graph.problem
    last = visit.upload if visit.upload is desk.upload else None
    # New supplies take the place of those that came with the arcs.
    arcs = [file for file in last.files if _kinds(Upload([file])) == {"arcs"}] if last else []
    together = Upload([*arcs, *files]) if arcs else None
    is_waiting = problem.arcs and not any(node.supply for node in problem.nodes)
    if desk.error or desk.graph.sample or not is_waiting or (together and together.problem):
        return together
    # The graph as it stands has every node, so the table need not list those without a supply.
    joined = Upload([File(f"{visit.graph.title}.json", jsonfile.write(problem)), *files])
    has_no_new_node = joined.problem and joined.problem.names == problem.names
    return joined if has_no_new_node else together or joined  # a misspelt name stays a fault


def take(visit: Visit, upload: Upload) -> None:
    """Put what was read on the desk: a problem, or rows to mend. Otherwise the desk stays."""
    work = visit.desk.work if visit.desk.upload is upload else ""
    visit.upload = upload
    if upload.problem:
        desk = Desk(Graph(upload.problem), work, is_unsaved=True)
    elif upload.rows:
        desk = Desk(visit.graph, work, is_unsaved=True)
        title = upload.source.title or PurePath(upload.files[0].name).stem
        about = {"description": upload.source.description, "goal": upload.source.goal}
        desk.write(drafts.draft_of_rows(upload.rows, title=title, **about))
        if not desk.error:  # the fault is not one that the editor could show
            return
    else:
        return
    desk.upload = upload
    visit.use(desk)
