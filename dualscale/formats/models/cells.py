"""Each cell of a workbook as a linear form in the variable cells.

A cell that does not depend on them is its stored value. Formulas are walked as trees, with the
few functions that are known: nothing in a workbook is ever run.
"""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from dualscale.errors import quoted
from dualscale.formats.models import formulas, values
from dualscale.formats.models.formulas import Call, Chain, FormulaError, Reference, Tree
from dualscale.formats.models.functions import FUNCTIONS
from dualscale.formats.models.linear import Form
from dualscale.formats.models.references import Cell, Range, Resolver
from dualscale.formats.models.values import Matrix, Scalar, Value
from dualscale.formats.records.numbers import NumberError, parse_number
from dualscale.formats.records.tables import Numeral
from dualscale.formats.spreadsheetml import Position, Worksheet

_COMPUTED_REFERENCES = ("INDIRECT", "OFFSET", "ANCHORARRAY")  # they could reach any cell
_TAKE_ARRAYS = ("SUMPRODUCT", "MMULT")
_ERROR = re.compile(r"#(NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!)")
_DATE = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2} )?[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")


class Evaluator:
    def __init__(self, resolver: Resolver, home: Worksheet, variables: Mapping[Cell, int]) -> None:
        self.resolver, self.home, self.budget = resolver, home, resolver.budget
        self._values: dict[Cell, Scalar] = {cell: Form({at: 1}) for cell, at in variables.items()}
        self._varying: set[Cell | Range] = set(variables)
        self._matrices: dict[Range, Matrix] = {}
        self._arrays: dict[Cell, Matrix] = {}  # each array formula's result, by its first cell
        self._products: list[tuple[Matrix, Matrix]] = []
        self._filled: dict[Worksheet, set[Position]] = {
            sheet: sheet.values.keys() | sheet.formulas.keys() for sheet in resolver.book.sheets
        }
        for sheet, position in variables:
            self._filled[sheet].add(position)

    def value(self, tree: Tree) -> Matrix:
        """The value of one of Solver's own formulas."""
        for needed in self._ranges(tree):
            self._settle(needed)
        return values.as_matrix(self._evaluate(tree, None))

    def _ranges(self, tree: Tree) -> list[Range]:
        found = []
        for part in formulas.parts(tree):
            if isinstance(part, Reference):
                found.append(self.resolver.range_of(part))
            elif isinstance(part, Call) and part.function in _COMPUTED_REFERENCES:
                raise FormulaError(f"it uses {part.function}, which is not read")
        return found

    def _settle(self, start: Range) -> None:
        """Work out a range after all that it needs, without recursion: a chain may be long."""
        path: dict[Cell | Range, Iterator[Cell | Range]] = {start: self._work_out(start)}
        while path:
            needed = next(path[next(reversed(path))], None)
            if needed is None:
                path.popitem()
            elif needed in path:
                cell = next(each for each in reversed(path) if isinstance(each, Cell))
                raise FormulaError("its formula depends on itself", cell.called(self.home))
            else:
                path[needed] = self._work_out(needed)

    def _work_out(self, target: Cell | Range) -> Iterator[Cell | Range]:
        """Yields what must be known first, and then stores the target's value."""
        return self._work_out_cell(target) if isinstance(target, Cell) else self._gather(target)

    def _gather(self, target: Range) -> Iterator[Cell]:
        if target in self._matrices:
            return
        sheet, area = target
        filled = self._filled[sheet]
        self.budget.spend(5 + min(area.size, len(filled)))
        if area.size <= len(filled):
            positions = [at for at in area.positions() if at in filled]
        else:
            rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
            positions = sorted(at for at in filled if at[0] in rows and at[1] in columns)
        matrix = Matrix(area.shape, {}, area=area)
        for row, column in positions:
            cell = Cell(sheet, (row, column))
            if cell not in self._values:
                if cell.position in sheet.formulas:
                    yield cell
                else:
                    self._values[cell] = self._stored(cell)
            matrix.cells[row - area.top, column - area.left] = self._values[cell]
            if cell in self._varying:
                self._varying.add(target)
        self._matrices[target] = matrix

    def _work_out_cell(self, cell: Cell) -> Iterator[Range]:
        self.budget.spend(10)
        try:
            tree = self.resolver.of_cell(cell)
            needed = self._ranges(tree)
        except FormulaError as error:
            self._varying.add(cell)  # for all that is known
            self._values[cell] = FormulaError(error.cause, cell.called(self.home))
            return
        yield from (each for each in needed if each not in self._matrices)
        if not self._varying.isdisjoint(needed):
            self._varying.add(cell)
        elif not self.resolver.book.lacks_value(*cell):
            self._values[cell] = self._stored(cell)
            return
        try:
            value = self._result(tree, cell)
        except FormulaError as error:
            value = error
        if isinstance(value, FormulaError) and not value.cell:
            value = FormulaError(value.cause, cell.called(self.home))
        self._values[cell] = 0 if value is None else value

    def _stored(self, cell: Cell) -> Scalar:
        text = cell.sheet.values.get(cell.position, "")
        if isinstance(text, Numeral):
            try:
                return parse_number(text)
            except NumberError:
                return FormulaError("its number has too many digits", cell.called(self.home))
        if _ERROR.fullmatch(text):
            return FormulaError(f"it holds the error {text}", cell.called(self.home))
        if _DATE.fullmatch(text):
            return FormulaError("it is formatted as a date or a time", cell.called(self.home))
        return {"True": True, "False": False}.get(text, text)

    def _result(self, tree: Tree, cell: Cell) -> Scalar:
        formula = cell.sheet.formulas[cell.position]
        if not formula.is_array:
            result = _single(self._evaluate(tree, cell.position), cell.position)
            return values.as_matrix(result).at(0, 0)
        first = Cell(cell.sheet, formula.origin)
        if first not in self._arrays:
            self._arrays[first] = values.as_matrix(self._evaluate(tree, None))
        (row, column), (top, left) = cell.position, formula.origin
        return self._arrays[first].at(row - top, column - left)

    def _evaluate(self, tree: Tree, at: Position | None) -> Value:
        """`at` is the formula's cell, or None where operators work on whole arrays."""
        if isinstance(tree, Reference):
            return self._matrices[self.resolver.range_of(tree)]
        if isinstance(tree, Call):
            return self._call(tree, at)
        if not isinstance(tree, Chain):
            assert not isinstance(tree, formulas.Name)
            return tree
        operands = [_single(self._evaluate(operand, at), at) for operand in tree.operands]
        scalars = [each for each in operands if not isinstance(each, Matrix)]
        if tree.operators[0] in "+-" and len(scalars) == len(operands):
            signed = zip(("+", *tree.operators), scalars, strict=True)
            terms = (v if s == "+" else values.multiplied(-1, v, self.budget) for s, v in signed)
            return values.added(terms, self.budget)
        result = operands[0]
        for mark, operand in zip(tree.operators, operands[1:], strict=True):
            result = values.combine(mark, result, operand, self.budget)
        return result

    def _call(self, call: Call, at: Position | None) -> Value:
        name, trees = call
        if name in ("-", "%"):
            operand = _single(self._evaluate(trees[0], at), at)
            return values.combine(
                "*", -1 if name == "-" else Fraction(1, 100), operand, self.budget
            )
        if name == "IF" and 2 <= len(trees) <= 3:
            return self._choice(trees, at)
        if name == "IFERROR":  # an error of ours may be none to the spreadsheet, so it stays
            return self._evaluate(trees[0], at)
        if name == "{":
            return self._listed(trees)
        if name not in FUNCTIONS:
            what = "several ranges as one" if name == "," else f"the function {quoted(name)}"
            raise FormulaError(f"it uses {what}, which is not read in a model")
        function, least, most = FUNCTIONS[name]
        if not least <= len(trees) <= most:
            raise FormulaError(f"its {name} has a number of arguments that is not read")
        at = None if name in _TAKE_ARRAYS else at
        arguments = [self._evaluate(tree, at) for tree in trees]
        criteria = {"SUMIF": range(1, 2), "SUMIFS": range(2, len(trees), 2)}
        for index in criteria.get(name, ()):
            arguments[index] = _single(arguments[index], at)
        if name == "SUMPRODUCT" and len(arguments) == 2:
            self._products.append((values.as_matrix(arguments[0]), values.as_matrix(arguments[1])))
        return function(arguments, self.budget)

    def blank_factors(self) -> set[int]:
        """The variables that a SUMPRODUCT has so far multiplied by an empty cell, or by text."""
        found: set[int] = set()
        for pair in dict.fromkeys(self._products):
            self.budget.spend(sum(len(matrix.cells) for matrix in pair))
            for flows, factors in pair, pair[::-1]:
                for offset, value in flows.cells.items() if factors.area else ():
                    if isinstance(value, Form) and not values.is_number(factors.at(*offset)):
                        found.update(value.terms)
        return found

    def _choice(self, trees: tuple[Tree, ...], at: Position | None) -> Value:
        def is_true(test: Scalar) -> bool:
            return bool(values.form_of(values.fixed(test)).constant)

        test, branches = _single(self._evaluate(trees[0], at), at), (*trees[1:], False)[:2]
        if not isinstance(test, Matrix):
            return self._evaluate(branches[not is_true(test)], at)
        both = [self._evaluate(branch, at) for branch in branches]
        return values.spread(
            lambda t, yes, no: yes if is_true(t) else no, [test, *both], self.budget
        )

    def _listed(self, rows: tuple[Tree, ...]) -> Matrix:
        cells = {
            (row, column): values.as_matrix(self._evaluate(tree, None)).at(0, 0)
            for row, members in enumerate(rows)
            if isinstance(members, Call)
            for column, tree in enumerate(members.arguments)
        }
        return Matrix((len(rows), 1 + max(column for _, column in cells)), cells)


def _single(value: Value, at: Position | None) -> Value:
    """Outside an array formula, a range stands for its cell in the formula's row or column."""
    if not isinstance(value, Matrix):
        return value
    if value.size == 1:
        return value.at(0, 0)
    if at is None or value.area is None:
        return value
    cell = value.at(at[0] - value.area.top, at[1] - value.area.left)
    if isinstance(cell, FormulaError) and not cell.cell:
        return FormulaError("it has a range where one value is needed")
    return cell
