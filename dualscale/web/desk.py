"""The graph that a visitor is working on, and what the browser has said about My graphs."""

import secrets
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dualscale.errors import InputError
from dualscale.web.drafts import Draft, draft_of, problem_of
from dualscale.web.graphs import Graph
from dualscale.web.upload import Upload


def new_token() -> str:
    return secrets.token_hex(6)


class Desk:
    """A draft, and the last valid graph, which the other pages use while the draft has faults.

    Three tokens tie it to the browser. `work` names its entry in My graphs and its undo history.
    `epoch` changes when Python replaces the draft. `revision` changes with every edit too.
    """

    def __init__(self, graph: Graph, work: str = "", is_unsaved: bool = False) -> None:
        self.graph = graph
        self.work = work or new_token()
        self.epoch = self.revision = new_token()
        self.is_unsaved = is_unsaved  # the editor saves its own edits, so this is for the rest
        self.error: InputError | None = None
        self.upload: Upload | None = None  # what it was read from
        self._draft: Draft | None = None

    @property
    def draft(self) -> Draft:
        if not self._draft:
            self._draft = draft_of(self.graph.problem)
            if self.graph.sample:  # it tells what to watch for, which an edit would make untrue
                self._draft["description"] = ""
        return self._draft

    @property
    def title(self) -> str:
        return (self.draft["title"] or "Your graph") if self.error else self.graph.title

    def write(self, draft: Draft) -> None:
        """Keep the draft whatever it is, and take its graph if it is valid."""
        self._draft = draft
        try:
            problem = problem_of(draft)
        except InputError as error:
            self.error = error
            return
        self.error = None
        self.graph = Graph(problem)


class Entry(NamedTuple):
    """One of My graphs."""

    id: str
    label: str
    has_faults: bool


def _nothing_kept() -> dict[str, Any]:
    return {
        "entries": [],
        "current": "",
        "trouble": "",
        "forked": False,
        "stored": "",
        "ticket": "",
    }


@dataclass
class Library:
    """`known` is the browser's latest report. `wanted` asks it for a graph."""

    session: str = field(default_factory=new_token)
    known: dict[str, Any] = field(default_factory=_nothing_kept)
    wanted: dict[str, str] | None = None
    awaited: str = ""  # the start of the digest of a graph that the address names but cannot hold
    needs_editor: bool = False  # a draft with faults was opened, and only the editor can show it

    @property
    def entries(self) -> list[Entry]:
        return [Entry(*entry) for entry in self.known["entries"]]

    def id_of(self, desk: Desk) -> str:
        """The entry that the desk's work is saved under, or the empty text."""
        work, entry = self.known["current"] or ("", "")
        return entry if work == desk.work else ""

    def want(self, entry: str) -> None:
        self.wanted = {"id": entry, "ticket": new_token()}
