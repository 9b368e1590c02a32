"""Files that a visitor brought, kept so that they can be read again with other choices."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any, NamedTuple

from dualscale.errors import Fault, InputError, WayOut
from dualscale.formats.options import Options
from dualscale.formats.reading import File, read_into
from dualscale.formats.records.roles import IGNORE, ROLES
from dualscale.formats.records.tables import Kind, Source
from dualscale.problem import Problem


class Column(NamedTuple):
    kind: Kind
    header: str
    role: str


class Upload:
    """After `read` there is either a `problem` or `faults`, and `columns` in both cases.

    `faults` is text without the ways out, and `details` has each as a `Fault`. If editing cells
    would mend them all, `rows` has the nodes and arcs as text, and each fault's `spot` is in them.
    """

    def __init__(self, files: Sequence[File]) -> None:
        self.files = files
        self.options = Options()
        self.dismissed = False
        self.read()

    @property
    def ways_out(self) -> list[WayOut]:
        """Each way out of the faults, once."""
        return list({way.label: way for fault in self.details for way in fault.ways_out}.values())

    @property
    def lacks_supplies(self) -> bool:
        """Whether arcs were read, but no node sends or receives."""
        return bool(self.problem and not any(node.supply for node in self.problem.nodes))

    def answer(self, way_out: WayOut) -> None:
        self.options = self.options.with_answer(way_out.options)
        self.read()

    def change(self, **options: Any) -> None:
        self.options = replace(self.options, **options)
        self.read()

    def set_role(self, column: Column, role: str) -> None:
        rivals = {
            other.header
            for other in self.columns
            if other.kind == column.kind and other.role == role
        }
        others = [
            choice
            for choice in self.options.columns
            if choice[1] not in {column.header, *rivals}
            or choice[0] not in (*ROLES[column.kind], IGNORE)
            or choice[0] == role == IGNORE
        ]
        self.change(columns=(*others, (role, column.header)))

    def read(self) -> None:
        self.problem: Problem | None = None
        self.faults: list[str] = []
        self.columns: list[Column] = []
        self.details: tuple[Fault, ...] = ()
        self.rows: dict[str, list[dict[str, str]]] | None = None
        self.source = Source(self.options)
        assembly = None
        try:
            assembly = read_into(self.source, self.files)
            problem = assembly.problem(need_supplies=False)
            self.problem = replace(
                problem, title=problem.title or PurePath(self.files[0].name).stem
            )
        except InputError as error:
            self.faults, self.details = error.listed(), error.details
            if assembly and all(fault.spot for fault in error.details):
                self.rows = assembly.draft.as_text()
        for table in assembly.columns if assembly else ():
            if not table.table.literal:
                found = zip(table.table.headers[:24], table.roles(), strict=False)
                self.columns += [Column(table.kind, header, role) for header, role in found]
        self.columns = list({column[:2]: column for column in self.columns}.values())
