"""The cells of a sheet or of delimited text, and which of them were used."""

from dataclasses import dataclass, field

from dualscale.errors import quoted
from dualscale.formats.records.tables import Kind, Row, Source, Table


@dataclass
class Grid:
    """Cells as text, "" where empty, with the user's number for each row."""

    place: str
    rows: list[list[str]]
    numbers: list[int]
    separator: str | None = None  # None in a workbook
    merged: set[tuple[int, int]] = field(default_factory=set)  # (number, column) joined upward
    name: str = ""  # of the sheet
    used: dict[int, set[int]] = field(default_factory=dict)

    def cell(self, row: int, column: int) -> str:
        inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def take(self, row: int, column: int) -> str:
        """A cell that goes into a table, and so need not be reported as ignored."""
        self.used.setdefault(row, set()).add(column)
        return self.cell(row, column)

    def take_row(self, row: int, columns: range) -> list[str]:
        self.used.setdefault(row, set()).update(columns)
        cells = self.rows[row][columns.start : columns.stop]
        return cells + [""] * (len(columns) - len(cells))

    def where(self, row: int) -> str:
        return f"{'line' if self.separator else 'row'} {self.numbers[row]}"

    def table(self, names: list[str], rows: list[Row], kind: Kind | None) -> Table:
        return Table(self.place, names, rows, kind, typed=True, semicolons=self.separator == ";")

    def report_unused(self, source: Source) -> None:
        unused = [
            (row, text)
            for row, cells in enumerate(self.rows)
            for column, text in enumerate(cells)
            if text and column not in self.used.get(row, ())
        ]
        if unused:
            shown = ", ".join(f"{quoted(text, 30)} in {self.where(r)}" for r, text in unused[:3])
            more = f" and {len(unused) - 3:,} more cells" if len(unused) > 3 else ""
            source.note(self.place, f"ignored {shown}{more}, outside the tables")
