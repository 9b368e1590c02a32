"""What both halves of the practice page share: the picture, typed numbers, and keeping the work."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from dualscale.errors import InputError
from dualscale.exact import Exact
from dualscale.figures.drawing import WIDE, Canvas
from dualscale.figures.network.layout import is_dense
from dualscale.figures.render.plotly_json import figure
from dualscale.formats.records.numbers import NumberError, parse_number
from dualscale.lesson.practice import saved
from dualscale.lesson.snapshot import Snapshot
from dualscale.player.terms import terms
from dualscale.text.rich import Text, as_linked_html, literal
from dualscale.web import components, memory
from dualscale.web.graphs import Graph

PHONE = Canvas(400, 460)  # leaves room for the question above it and the answer below
_NOT_KEPT = "This browser's storage is full or switched off, so closing the tab loses your work."
_FROM_LATER = "A later release kept work on this exercise. Upgrade dualscale to go on with it."


def message(tone: str, texts: Iterable[Text], heading: str = "") -> dict[str, Any]:
    """A message for the board. `tone` is fault, note or good."""
    return {"tone": tone, "heading": heading, "lines": list(map(as_linked_html, texts))}


def typed_number(text: object) -> Exact:
    if not str(text).strip():
        raise InputError("Type a number, such as 3, −1/2 or 0.5.")
    try:
        return parse_number(str(text).strip())
    except NumberError as error:
        raise InputError(f"{error}.") from None


def picked_nodes(graph: Graph, sent: dict[str, Any]) -> list[int]:
    """The nodes in a message from the board, in the order in which they were picked."""
    nodes = range(len(graph.problem.nodes))
    return [node for node in sent.get("nodes", ()) if type(node) is int and node in nodes]


@dataclass(kw_only=True)
class Work:
    """One visitor's work on a board, which the browser keeps under `key`.

    `epoch` changes whenever what was typed or picked on the board no longer applies.
    """

    key: str
    epoch: int = 0
    is_begun: bool = False  # until then, work that the browser has kept may take its place
    fault: str = ""  # why the latest move was refused

    def keep(self, log: list[str], replay: Callable[[list[str]], None]) -> list[dict[str, Any]]:
        """Hand the log to the browser, or ask for the one that it has. Returns what to tell."""

        def restore(text: str) -> None:
            entries = saved.unpacked(text)
            if entries is None:
                self.fault = _FROM_LATER
            elif not self.is_begun:
                replay(entries)
                self.is_begun, self.epoch = True, self.epoch + 1

        is_kept = memory.remember(self.key, saved.packed(log) if self.is_begun else None, restore)
        lines = [self.fault, "" if is_kept else _NOT_KEPT]
        return [message("fault", [literal(line)]) for line in lines if line]

    def show(
        self,
        module: str,
        graph: Graph,
        snapshot: Snapshot,
        props: dict[str, Any],
        act: Callable[[dict[str, Any]], None],
    ) -> None:
        """Mount the board. Its messages reach `act`, which refuses one by raising InputError."""

        def receive(sent: dict[str, Any]) -> None:
            if sent.get("epoch") == f"{self.key} {self.epoch}":
                self.fault = ""
                try:
                    act(sent)
                except InputError as error:
                    self.fault = str(error)

        canvases = {"wide": WIDE, "tall": PHONE}
        shared = {
            "epoch": f"{self.key} {self.epoch}",
            "figures": {name: figure(graph.views.map(snapshot, c)) for name, c in canvases.items()},
            "names": graph.problem.names,
            "dense": is_dense(graph.problem),
            "glossary": terms(),
        }
        components.mount(f"board/{module}", shared | props, receive, plots=True)
