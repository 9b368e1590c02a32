"""A table with its columns' roles settled, and its cells read as names and numbers."""

import re
from collections import Counter

from dualscale import limits
from dualscale.errors import Fault, Spot, WayOut, quoted
from dualscale.exact import Exact
from dualscale.formats.options import DECIMAL_MARKS, Choices
from dualscale.formats.records import numbers, roles
from dualscale.formats.records.tables import Kind, Row, Source, Table, sentence
from dualscale.text.numbers import show_cost

_NUMERIC = ("cost", "upper", "lower", "supply", "demand", "x", "y")
DECIMAL_WAYS = [
    WayOut(f"The decimal mark is the {name}", {"decimal": name}) for name in DECIMAL_MARKS
]
_MOST_CANDIDATES = 4
_DASH = re.compile(r"([$€£¥]?)\s*[-–—]\s*([$€£¥]?)")
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Columns:
    """Reads cells by role. What is wrong goes to the source's faults, with its place."""

    def __init__(self, table: Table, kind: Kind, choices: Choices, source: Source) -> None:
        self.table, self.kind, self.source = table, kind, source
        self.claims = roles.assign(table.headers, kind, (*table.presets, *choices))
        self.index: dict[str, int] = {}
        self.decimal_mark: str | None = "."
        self.draft_row: int | None = None  # where the row being read is in the assembly's draft
        for role in roles.ROLES[kind]:
            if ranked := self.claiming(role):
                self.index[role] = ranked[0]
        self.units: dict[str, str] = {}  # by role, where every number has the same one

    def claiming(self, role: str) -> list[int]:
        """The columns that could have this role, best first."""
        found = [(c[1], index) for index, c in enumerate(self.claims) if c and c[0] == role]
        return [index for _, index in sorted(found)]

    def roles(self) -> list[str]:
        """The role of each column."""
        by_index = {index: role for role, index in self.index.items()}
        return [by_index.get(index, roles.IGNORE) for index in range(len(self.claims))]

    def header(self, role: str) -> str:
        return quoted(self.table.headers[self.index[role]])

    def note(self, text: str) -> None:
        self.source.note(self.table.place, f"{text}")

    def fault(self, row: Row | None, text: str, role: str | None = None, *ways_out: WayOut) -> None:
        place = [self.table.place, *([row.place] if row else [])]
        if role in self.index:
            word = "column" if self.table.typed or self.table.editable else "field"
            place.append(f"{word} {self.header(role)}")
        self.source.faults.append(Fault(sentence(text), ", ".join(place), ways_out))

    def cell_fault(
        self, row: Row, text: str, role: str, replacement: str | None = None, in_place: bool = True
    ) -> None:
        """A fault that editing one cell mends. Without `in_place` the text names the cell."""
        self.fault(row, text, role if in_place else None)
        if self.draft_row is not None:
            header = self.table.headers[self.index[role]] if role in self.index else role
            spot = Spot(self.kind, self.draft_row, "supply" if role == "demand" else role, header)
            fault = self.source.faults.pop()
            self.source.faults.append(fault._replace(spot=spot, replacement=replacement))

    def text(self, row: Row, role: str) -> str:
        return row.cells[self.index[role]] or "" if role in self.index else ""

    def name(self, row: Row, role: str) -> str | None:
        name = self.text(row, role)
        if not name.strip():
            self.cell_fault(row, f"the {role} is missing. Fill it in, or remove the row", role)
        elif len(name) > limits.NAME_LENGTH:
            limit = f"the limit of {limits.NAME_LENGTH} characters"
            self.cell_fault(row, f"{quoted(name, 20)} is past {limit}. Shorten it", role)
        elif _UNPRINTABLE.search(name):
            self.cell_fault(row, f"{quoted(name)} has a control character. Remove it", role)
        else:
            return str(name)
        return None

    def number(self, row: Row, role: str) -> Exact | None:
        """The cell's value: 0 if it is empty, None if it is faulty."""
        text = self.text(row, role)
        if role in self.units:
            text = (numbers.split_unit(text) or [text])[0]
        dash = self.table.typed and not text.isdecimal() and _DASH.fullmatch(text)
        # Alone, a dash for a cost or a capacity could also mean no route, or no limit.
        if dash and (any(dash.groups()) or role in ("supply", "demand", "lower")):
            self.note(f"read {quoted(text)} as 0")
            return 0
        try:
            if self.decimal_mark is None and numbers.is_ambiguous(text):
                self._ask_decimal_mark(row, text, role)
                return None
            return numbers.parse_number(text, self.decimal_mark or ".") if text.strip() else 0
        except numbers.NumberError as error:
            sentences = [str(error)]
            if text.startswith("="):
                sentences.append("For a formula, let a spreadsheet program compute and save it")
            if role == "upper":
                sentences.append("For no limit, leave it empty")
            meant = numbers.probably_meant(text) if role != "demand" else None
            self.cell_fault(row, ". ".join(sentences), role, meant)
            return None

    def _ask_decimal_mark(self, row: Row, text: str, role: str) -> None:
        values = {
            name: show_cost(numbers.parse_number(text, mark))
            for name, mark in DECIMAL_MARKS.items()
        }
        self.fault(
            row,
            f"{quoted(text)} could be {values['point']} or {values['comma']}. Write it without a "
            "thousands mark, or choose the decimal mark",
            role,
            *DECIMAL_WAYS,
        )

    def number_texts(self) -> list[str]:
        """The cells that should be numbers and are not plain digits."""
        columns = [self.index[role] for role in _NUMERIC if role in self.index]
        cells = (row.cells[column] for row in self.table.rows for column in columns)
        texts = [cell for cell in cells if cell and not cell.isdecimal()]
        return [(numbers.split_unit(t) or [t])[0] for t in texts] if self.units else texts

    def settle_units(self) -> None:
        """Pass over a unit that follows every number of a column."""
        for role in _NUMERIC if not self.table.literal else ():
            texts = (self.text(row, role) for row in self.table.rows)
            units: Counter[str] = Counter()
            for text in filter(re.compile("[1-9]").search, texts):
                found = None if text.isdecimal() else numbers.split_unit(text)
                units[found[1] if found else ""] += 1
                if not found or len(units) > 1:
                    break
            else:
                for unit, count in units.items():
                    if count > 1 or numbers.is_known_unit(unit):
                        self.units[role] = unit
                        self.note(f"passed over the unit {quoted(unit)}")

    def settle_decimal_mark(self, marks: set[str]) -> None:
        """Decide how to read 1,200, given the marks that the other numbers prove."""
        if len(marks) == 1:
            (self.decimal_mark,) = marks
        elif marks or self.table.semicolons:
            self.decimal_mark = None
        example = next(filter(numbers.is_ambiguous, self.number_texts()), None)
        self.source.has_ambiguous_numbers |= bool(example)
        if example and self.decimal_mark and (self.table.typed or "," in example):
            value = numbers.written(numbers.parse_number(example, self.decimal_mark))
            self.note(f"read {quoted(example)} as {value}, and others like it")
        elif self.decimal_mark == ",":
            self.note("read the comma as the decimal mark")

    def report_roles(self) -> None:
        """Say what each column was taken for, and refuse to choose between equal claims."""
        read, ignored = [], []
        for index, (header, role) in enumerate(zip(self.table.headers, self.roles(), strict=True)):
            claim = self.claims[index]
            if role != roles.IGNORE:
                if roles.squash(header) not in (role, roles.spoken(role)) or (
                    role == "demand" and self.table.headers != ["name", "demand"]
                ):
                    read.append(f"{quoted(header) if header else 'the first column'} as {role}")
            elif claim and claim[0] in self.index and claim == self.claims[self.index[claim[0]]]:
                self._ask_between(claim[0], header)
            elif self._may_be_the_cost(index):
                self._ask_between("cost", header)
            elif header != self.table.shown_name and any(r.cells[index] for r in self.table.rows):
                ignored.append(quoted(header) if header else f"number {index + 1}")
        if read and not self.table.literal:
            self.note(f"read {', '.join(read)}")
        if ignored:
            word = "column" if self.table.typed else "attribute"
            self.note(f"ignored {word}{'s' * (len(ignored) > 1)} {', '.join(ignored[:20])}")

    def _may_be_the_cost(self, index: int) -> bool:
        """Whether a column that is left out has as good a claim as the one taken for the cost."""
        claim, header = self.claims[index], self.table.headers[index]
        taken = self.claims[self.index["cost"]] if "cost" in self.index else None
        if not taken or roles.CHOSEN in (taken[1], claim and claim[1]):
            return False
        if all(row.cells[index] == row.cells[self.index["cost"]] for row in self.table.rows):
            return False
        if claim and claim[0] == "cost":
            per_unit = ("unit" in text.casefold() for text in (header, self.header("cost")))
            return taken[1] == roles.PARTIAL or tuple(per_unit) == (True, False)
        held = roles.meanings(header)
        is_money = held & {"charge", "cost", "profit"} or re.search("[$€£¥]", header)
        is_apart = claim or "total" in held
        return (
            taken[1] >= roles.MEASURE
            and bool(is_money)
            and not is_apart
            and self._has_numbers(index)
        )

    def _has_numbers(self, index: int) -> bool:
        cells = [cell for row in self.table.rows[:200] if (cell := row.cells[index])]
        cells = [cell for cell in cells if not numbers.means_no_limit(cell)]
        return bool(cells) and all(map(numbers.looks_like_number, cells))

    def _ask_between(self, role: str, other: str) -> None:
        headers = self.table.headers[self.index[role]], other
        both = f"both {self.header(role)} and {quoted(other)} could be the {role}"
        if roles.is_named(*headers):
            self.fault(None, f"{both}. Rename or remove one")
        else:
            self.fault(None, f"{both}. Which is it?", None, *(_reading(h, role) for h in headers))

    def report_missing(self, role: str, assumption: str, hint: str = "") -> None:
        """No column has this role. One of numbers without a role may be it: ask.

        With a `hint`, ask only about a header that this pattern is found in.
        """
        candidates = [
            header
            for index, header in enumerate(self.table.headers)
            if not self.claims[index] and header not in ("", "key", "SUID")
            if not roles.role_of(header) and re.search(hint, header, re.IGNORECASE)
            if self._has_numbers(index)
        ][:_MOST_CANDIDATES]
        if self.table.presets and any(fault.ways_out for fault in self.source.faults):
            return  # the layout has asked already
        if candidates:
            ways = [_reading(header, role) for header in candidates]
            ways.append(
                WayOut(
                    f"Ignore {quoted(candidates[0])}", {"columns": {roles.IGNORE: candidates[0]}}
                )
            )
            listed = " or ".join(map(quoted, candidates))
            self.fault(None, f"there is no {role} column. Is it {listed}?", None, *ways)
        elif assumption:
            self.note(assumption)


def _reading(header: str, role: str) -> WayOut:
    """The answer that gives a column a role."""
    if role == "cost" and "profit" in roles.meanings(header):
        label = f"Make the total of {quoted(header)} as large as can be"
        return WayOut(label, {"columns": {role: header}, "maximize": True})
    return WayOut(f"Read {quoted(header)} as the {role}", {"columns": {role: header}})
