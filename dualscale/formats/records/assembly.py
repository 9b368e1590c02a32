"""Tables to a Problem: the one path that every format takes."""

import difflib
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from dualscale import limits
from dualscale.errors import MOST_LISTED, InputError, quoted
from dualscale.formats.options import DECIMAL_MARKS, Choices
from dualscale.formats.records import conventions, numbers, roles
from dualscale.formats.records.columns import Columns
from dualscale.formats.records.draft import Draft
from dualscale.formats.records.tables import Kind, Row, Source, Table, check_rows
from dualscale.problem import Arc, Node, Problem, both_ways
from dualscale.text.numbers import show

_WHERE = "in this file, or in another that you give at the same time"


class Assembly:
    """Joins a source's tables. `columns` is there to show even if `problem` then refuses."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.choices = choices = source.options.columns
        self.draft = Draft()
        self.columns = [
            Columns(table, table.kind or _likely_kind(table, source, choices), choices, source)
            for table in source.tables
        ]
        self._nodes: dict[str, Node] = {}
        self._index: dict[str, int] = {}

    def problem(self, need_supplies: bool = True) -> Problem:
        """The problem, or an `InputError` with all of its faults."""
        self._check_choices()
        decimal_mark = DECIMAL_MARKS.get(self.source.options.decimal or "")
        node_tables, arc_tables = self._usable("nodes"), self._usable("arcs")
        ends = {end for columns in arc_tables for pair in _pairs(columns) for end in pair}
        marks: dict[str, set[str]] = defaultdict(set)  # by file, since each may be from elsewhere
        for columns in self.columns:
            marks[columns.table.place] |= numbers.decimal_marks(columns.number_texts())
        if len(arc_tables) > 1:
            _check_copies(arc_tables)
        for columns in node_tables:
            _choose_key(columns, ends)
        for columns in (*node_tables, *arc_tables):
            columns.report_roles()
            proved = marks[columns.table.place]
            columns.settle_decimal_mark({decimal_mark} if decimal_mark else proved)
        for columns in node_tables:
            self._read_nodes(columns, ends)
        # An accent may be stored with its letter in one file, and after it in another.
        for index, key in enumerate(self._nodes):
            self._index[key] = index
            self._index.setdefault(unicodedata.normalize("NFC", key), index)
            self._index.setdefault(unicodedata.normalize("NFD", key), index)
        closed = any(columns.table.rows or columns.table.literal for columns in node_tables)
        arcs = [arc for columns in arc_tables for arc in self._read_arcs(columns, closed)]
        check_rows(len(arcs), "arcs", self._places())
        self._check_whole(arcs, bool(arc_tables), need_supplies and not node_tables)
        source = self.source
        if source.faults:
            raise InputError(*source.faults)
        notes = tuple(dict.fromkeys(source.notes))
        nodes = tuple(self._nodes.values())
        return Problem(
            nodes, tuple(arcs), source.title, source.description, notes, goal=source.goal
        )

    def _places(self) -> str:
        return "; ".join(dict.fromkeys(table.place for table in self.source.tables))

    def _check_choices(self) -> None:
        known = [header for table in self.source.tables for header in table.headers]
        for role, chosen in self.choices:
            if not any(roles.is_named(header, chosen) for header in known):
                listed = ", ".join(map(quoted, list(dict.fromkeys(known))[:30]))
                self.source.fault(
                    "", f"No column is headed {quoted(chosen)} (role: {role}). Use one of {listed}"
                )

    def _usable(self, kind: str) -> list[Columns]:
        """The tables of a kind whose rows can be told apart."""
        usable = []
        for columns in self.columns:
            needed = ("name",) if kind == "nodes" else ("tail", "head")
            missing = [role for role in needed if role not in columns.index]
            if columns.kind == kind and missing and columns.table.rows:
                found = ", ".join(map(quoted, columns.table.headers[:12]))
                columns.fault(
                    None,
                    f"no {' and '.join(missing)} column among {found}. Head arcs with from, to, "
                    "cost, capacity and nodes with node, supply, or set each column's role",
                )
            elif columns.kind == kind:
                usable.append(columns)
        rows = sum(len(columns.table.rows) for columns in usable)
        limits.check(
            rows, limits.ARCS if kind == "arcs" else 2 * limits.NODES, kind, self._places()
        )
        return usable

    def _read_nodes(self, columns: Columns, ends: set[str]) -> None:
        table, seen = columns.table, dict[str, Row]()
        if table.rows and not table.literal and not {"supply", "demand"} & set(columns.index):
            columns.report_missing("supply", "no supply column: its nodes neither send nor receive")
        elif table.typed and (
            blank := sum(conventions.has_no_amount(columns, row) for row in table.rows)
        ):
            columns.note(f"no supply or demand on {blank:,} of the nodes: read as 0")
        demand_sign = conventions.demand_sign(columns)
        receivers = conventions.typed_receivers(columns)
        for row, shown in zip(table.rows, _shown_names(columns), strict=True):
            typed = columns.text(row, "name")
            if table.typed and typed not in ends and roles.squash(typed) in conventions.TOTALS:
                columns.note(f"ignored the total in {row.place}")
                continue
            columns.draft_row = len(self.draft.nodes)
            key = columns.name(row, "name")
            if key is None:
                self.draft.add_node(columns, row, Node(typed), is_faulty=True)
                continue
            faults = len(self.source.faults)
            is_addition = key in self._nodes and key not in seen
            if key in seen:
                where = f"is listed twice, also in {seen[key].place}"
                text = f"node {quoted(key)} {where}. Keep one, or rename one"
                columns.cell_fault(row, text, "name", in_place=False)
                faults += 1
            seen[key] = row
            supply = (columns.number(row, "supply") or 0) * (-1 if row.place in receivers else 1)
            supply += demand_sign * (columns.number(row, "demand") or 0)
            earlier = self._nodes.get(key, Node(shown or key))
            if earlier.supply and supply:
                columns.note(f"added the supply of {quoted(key)} to the one given before")
            position = conventions.position(columns, row) or earlier.position
            self._add(key, Node(earlier.name, earlier.supply + supply, position))
            is_faulty = len(self.source.faults) > faults
            node = Node(earlier.name, supply, position)
            self.draft.add_node(columns, row, node, is_faulty, is_addition)

    def _add(self, key: str, node: Node) -> None:
        self._nodes[key] = node
        if len(self._nodes) > limits.NODES:
            check_rows(len(self._nodes), "nodes", self._places())

    def _read_arcs(self, columns: Columns, closed: bool) -> Iterator[Arc]:
        table = columns.table
        rows = [row for row in table.rows if not conventions.is_arc_total(columns, row)]
        open_rows = conventions.unlimited_rows(columns, rows)
        conventions.report_arc_defaults(columns, rows, open_rows)
        minus_one = any(
            conventions.MINUS_ONE.fullmatch(columns.text(rows[at], "upper")) for at in open_rows
        )
        minus_one = minus_one and not table.literal
        for at, row in enumerate(rows):
            columns.draft_row = len(self.draft.arcs)
            tail, head = (self._end(columns, row, end, closed) for end in ("tail", "head"))
            no_lower = minus_one and conventions.MINUS_ONE.fullmatch(columns.text(row, "lower"))
            lower = 0 if no_lower else columns.number(row, "lower")
            upper = None if at in open_rows else columns.number(row, "upper")
            cost = columns.number(row, "cost")
            needs_cost = table.literal or (table.typed and "cost" in columns.index)
            if needs_cost and not columns.text(row, "cost").strip():
                columns.cell_fault(row, "the cost is missing. Write 0 if the arc is free", "cost")
                cost = None
            if upper is not None and lower is not None and upper < lower:
                ends = (self._name(columns.text(row, end)) for end in ("tail", "head"))
                columns.cell_fault(
                    row,
                    f"arc {quoted('→'.join(ends))} has capacity {show(upper)}, below its lower "
                    f"bound {show(lower)}. Raise the capacity, or leave it out for no limit",
                    "upper",
                    in_place=False,
                )
            arc = Arc(tail, head, lower or 0, upper, cost or 0)
            names = [self._name(columns.text(row, end)) for end in ("tail", "head")]
            self.draft.add_arc(columns, row, names, (lower, upper, cost), at in open_rows)
            yield from both_ways(arc) if table.undirected else [arc]

    def _name(self, key: str) -> str:
        return self._nodes[key].name if key in self._nodes else key

    def _end(self, columns: Columns, row: Row, role: str, closed: bool) -> int:
        index = self._index.get(columns.text(row, role))
        if index is not None:
            return index
        name = columns.name(row, role)
        if name is None:
            return 0
        if not closed:
            self._add(name, Node(name))
            self.draft.nodes.append({"name": name, "supply": 0})
            return self._index.setdefault(name, len(self._nodes) - 1)
        guess = ""
        if len(self.source.faults) < MOST_LISTED // 2:
            guess = _nearest(name, list(self._index))
        advice = f"Did you mean {quoted(guess)}? If not, add" if guess else "Add"
        columns.cell_fault(
            row,
            f"{quoted(name)} is not among the nodes. {advice} a row for it, with supply 0 if it "
            "has none",
            role,
            self._name(guess) if guess else None,
        )
        return 0

    def _check_whole(self, arcs: list[Arc], has_arcs: bool, lacks_supplies: bool) -> None:
        source, place = self.source, self._places()
        if source.faults:
            return
        if not has_arcs:
            source.fault(place, f"there are no arcs. Add a table headed from, to, cost: {_WHERE}")
        elif not self._nodes:
            source.fault(place, "there are no nodes. Add at least one")
        elif lacks_supplies and all(arc.cost >= 0 and arc.lower == 0 for arc in arcs):
            source.fault(
                place,
                "there are arcs but no supplies, so nothing has to flow. Add a table headed node, "
                f"supply: {_WHERE}",
            )
        elif not any(columns.kind == "nodes" for columns in self.columns):
            source.note(place, "no supplies are given, so every supply is 0")


def _likely_kind(table: Table, source: Source, choices: Choices) -> Kind:
    """Roles that are set by a column's number hold for every table, so the cells come first."""
    width = len(table.headers)
    first, second = (
        all(numbers.looks_like_number(row.cells[at] or "0") for row in table.rows) for at in (0, 1)
    )
    is_narrowest = width == 2 < max(len(other.headers) for other in source.tables if not other.kind)
    if table.headers[0] == "column 1" and second and (is_narrowest or (width == 2 and not first)):
        return "nodes"
    return roles.kind_of(table.headers, choices) or ("nodes" if width == 2 else "arcs")


def _pairs(columns: Columns) -> set[tuple[str, str]]:
    """The ends of each row that has both."""
    ends = ((columns.text(row, "tail"), columns.text(row, "head")) for row in columns.table.rows)
    return set(filter(all, ends))


def _check_copies(tables: list[Columns]) -> None:
    """An old version of the arcs beside the new one would double the network."""
    owners: dict[tuple[str, str], Columns] = {}
    for columns in tables:
        rows, pairs = columns.table.rows, _pairs(columns)
        repeated = [owners[pair] for pair in sorted(pairs & owners.keys())]
        if 2 * len(repeated) > len(pairs):
            other = repeated[0].table
            columns.fault(
                rows[0],
                f"this table repeats the arcs of {other.place}, from {other.rows[0].place} on. "
                "Remove the copy, or put parallel arcs in one table",
            )
        elif owners and rows:
            columns.note(f"added the arcs from {rows[0].place} on to those before")
        owners |= dict.fromkeys(pairs, columns)


def _choose_key(columns: Columns, ends: set[str]) -> None:
    """Of several name columns, the arcs show which one they mean."""
    candidates = columns.claiming("name")
    if len(candidates) > 1 and columns.claims[candidates[0]] != ("name", -1):
        rows = columns.table.rows
        columns.index["name"] = max(
            candidates, key=lambda c: len(ends & {r.cells[c] for r in rows})
        )


def _shown_names(columns: Columns) -> list[str | None]:
    table = columns.table
    if table.shown_name in table.headers:
        names = [row.cells[table.headers.index(table.shown_name)] for row in table.rows]
        if len(set(names)) == len(names) and all(name and name.strip() for name in names):
            columns.index["label"] = table.headers.index(table.shown_name)
            return [columns.name(row, "label") for row in table.rows]
        columns.note("named the nodes by their ids, since their labels repeat or are missing")
    return [None] * len(table.rows)


def _nearest(name: str, names: list[str]) -> str:
    """The most alike of the names, if any is alike at all."""
    letters = set(name.casefold())
    likely = sorted(names, key=lambda other: len(letters ^ set(other.casefold())))[:40]
    folded = {other.casefold(): other for other in reversed(likely)}
    close = difflib.get_close_matches(name.casefold(), folded, n=1, cutoff=0.4)
    return folded[close[0]] if close else ""
