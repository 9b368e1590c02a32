"""Which cells a formula refers to, through sheets, defined names and tables."""

import re
from typing import NamedTuple

from dualscale.errors import quoted
from dualscale.formats.models import formulas
from dualscale.formats.models.formulas import Call, Chain, FormulaError, Name, Reference, Tree
from dualscale.formats.models.values import Budget
from dualscale.formats.sheets.addresses import Area, address
from dualscale.formats.spreadsheetml import Position, Workbook, Worksheet

_OTHER_BOOK = "it refers to another workbook"


class Cell(NamedTuple):
    sheet: Worksheet
    position: Position

    def called(self, home: Worksheet) -> str:
        """Its address, with its sheet unless that is `home`."""
        return Range(self.sheet, Area(*self.position, *self.position)).called(home)


class Range(NamedTuple):
    sheet: Worksheet
    area: Area

    def cells(self) -> list[Cell]:
        return [Cell(self.sheet, position) for position in self.area.positions()]

    def called(self, home: Worksheet) -> str:
        return str(self.area) if self.sheet is home else f"{self.sheet.name}!{self.area}"


class Resolver:
    """Parses formulas into trees in which each `Reference` has its sheet and its final area."""

    def __init__(self, book: Workbook, budget: Budget) -> None:
        self.book, self.budget = book, budget
        self.sheets = {sheet.name.casefold(): sheet for sheet in book.sheets}
        self._parsed: dict[str, Tree] = {}

    def range_of(self, reference: Reference) -> Range:
        return Range(self.sheets[reference.sheet], reference.area)

    def of_cell(self, cell: Cell) -> Tree:
        formula = cell.sheet.formulas[cell.position]
        (row, column), (top, left) = cell.position, formula.origin
        shift = (0, 0) if formula.is_array else (row - top, column - left)
        return self._resolved(self._parse(formula.text), cell, shift, 0)

    def of_setting(self, text: str, sheet: Worksheet) -> Tree:
        """The formula in one of Solver's own names."""
        return self._resolved(self._parse(text), Cell(sheet, (1, 0)), (0, 0), 0)

    def _parse(self, text: str) -> Tree:
        if text not in self._parsed:
            self.budget.spend(len(text) // 2)
            self._parsed[text] = formulas.parse(text)
        return self._parsed[text]

    def _resolved(self, tree: Tree, cell: Cell, shift: Position | None, depth: int) -> Tree:
        """`shift` is None inside a defined name."""
        self.budget.spend(2)
        if depth > 2 * formulas.DEEPEST:
            raise FormulaError("its formula and its names are nested too deeply, or in a circle")
        if isinstance(tree, Call | Chain):
            inner = tuple([self._resolved(part, cell, shift, depth + 1) for part in tree[1]])
            if isinstance(tree, Chain):
                return Chain(tree.operators, inner)
            return _joined(*inner) if tree.function == ":" else Call(tree.function, inner)
        if not isinstance(tree, Reference | Name):
            return tree
        sheet = self.sheets.get(tree.sheet.casefold()) if tree.sheet else cell.sheet
        if tree.sheet == "[0]":  # this workbook
            sheet = cell.sheet
        if not sheet:
            if tree.sheet == "#REF" or "[" in tree.sheet:
                return FormulaError(
                    _OTHER_BOOK if "[" in tree.sheet else "it holds the error #REF!"
                )
            raise FormulaError(f"it refers to {quoted(tree.sheet)}, which is not one sheet")
        if isinstance(tree, Reference):
            if shift is None and any(tree.moves):
                raise FormulaError("it uses a name whose cells are not fixed with $")
            return Reference(sheet.name.casefold(), tree.moved(*shift or (0, 0)), ())
        text = sheet.names.get(tree.name, self.book.names.get(tree.name))
        if text is None or tree.columns:
            return self._in_table(tree, cell)
        return self._resolved(self._parse(text), cell, None, depth + 1)

    def _in_table(self, name: Name, cell: Cell) -> Tree:
        """Such as Routes[Cost], or Routes[[#This Row],[From]:[To]]."""
        sheet = next((each for each in self.book.sheets if name.name in each.listings), None)
        if not sheet:
            return FormulaError(f"it uses the name {quoted(name.name)}, which is not defined")
        area, headers = sheet.listings[name.name]
        columns = []
        for item in re.findall(r"\[((?:'.|[^\[\]])++)\]", name.columns.casefold()):
            header = re.sub("'(.)", r"\1", item)
            if item in ("#this row", "#totals", "#headers"):
                rows = {"#totals": area.bottom + 1, "#headers": area.top - 1}
                row = rows.get(item, cell.position[0])
                if area != sheet.listings[name.name].body or "#data" in name.columns.casefold():
                    raise FormulaError(f"it uses {quoted(name.columns)}, which is not read")
                area = area._replace(top=row, bottom=row)
            elif item == "#all":
                area = area._replace(top=area.top - 1)
            elif header in headers:
                columns.append(area.left + headers.index(header))
            elif item != "#data":
                raise FormulaError(f"its table has no column {quoted(header)}")
        area = area._replace(left=min(columns), right=max(columns)) if columns else area
        return Reference(sheet.name.casefold(), area, ())


def _joined(first: Tree, last: Tree) -> Tree:
    """The range from one reference to another, such as Plan!B2:Plan!D4."""
    if not (isinstance(first, Reference) and isinstance(last, Reference)):
        raise FormulaError("it computes the end of a range, which is not read")
    if first.sheet != last.sheet:
        corner = address(first.area.top, first.area.left)
        raise FormulaError(f"its range from {corner} ends on another sheet")
    top, left, bottom, right = zip(first.area, last.area, strict=True)
    return first._replace(area=Area(min(top), min(left), max(bottom), max(right)))
