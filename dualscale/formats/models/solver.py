"""The model that Excel's Solver keeps in a sheet's defined names."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from dualscale import limits
from dualscale.errors import Fault, InputError, WayOut, quoted
from dualscale.formats.models import captions, formulas, network
from dualscale.formats.models.cells import Evaluator
from dualscale.formats.models.formulas import Call, FormulaError, Reference, Tree
from dualscale.formats.models.linear import (
    Constraint,
    Form,
    Model,
    Variable,
    relating,
    shared_labels,
)
from dualscale.formats.models.references import Cell, Range, Resolver
from dualscale.formats.models.values import MOST_STEPS, Budget, Matrix, Scalar, form_of
from dualscale.formats.records.tables import Source
from dualscale.formats.sheets.addresses import unquoted
from dualscale.formats.sheets.labels import is_name
from dualscale.formats.spreadsheetml import Workbook, Worksheet
from dualscale.problem import Problem
from dualscale.text.lists import listed, shortened

_RELATIONS = {"1": "≤", "2": "=", "3": "≥"}
_KINDS = {"4": "whole", "5": "binary"}
_MOST_CONSTRAINT_CELLS = 4 * limits.ARCS  # the nodes, and a few bounds on each arc
_MOST_MODELS = 50
_POINTING = "To leave the model aside, give the ranges of the costs, supplies and demands."


def read(book: Workbook, place: str, source: Source) -> bool:
    """Add the workbook's model to the source. False if there is none, or it is not wanted."""
    options, models = source.options, _models(book, place)
    if options.sheet:
        wanted = unquoted(options.sheet).strip().casefold()
        models = [model for model in models if model.sheet.name.strip().casefold() == wanted]
    if models and (options.ranges or options.columns or options.assignment):
        source.note(place, "left your Solver model aside, since you said what to read")
        return False
    for model in [model for model in models if model.is_left_over()]:
        models.remove(model)
        source.note(model.place, "passed over a Solver model that lacks its objective or variables")
    if len(models) > 1:
        raise _question(models, place)
    for model in models:
        problem = model.problem()
        for remark in model.remarks:
            source.note(model.place, remark)
        network.add(problem, model.place, source)
    return bool(models)


def _models(book: Workbook, place: str) -> "list[_Reader]":
    """Solver leaves names on any sheet that it was opened on. A model has variable cells."""
    models = []
    for sheet in book.sheets:
        names = sheet.names
        owner = unquoted(book.names.get("solver_adj", "").partition("!")[0].lstrip("="))
        if "solver_adj" not in names and owner == sheet.name:
            names = book.names
        settings = {
            name.removeprefix("solver_"): text.strip().removeprefix("=")
            for name, text in names.items()
            if name.startswith("solver_")
        }
        if settings.get("adj"):
            models.append(_Reader(book, sheet, settings, f"{place}, sheet {quoted(sheet.name)}"))
    limits.check(len(models), _MOST_MODELS, "Solver models", place)
    return models


def _question(models: "list[_Reader]", place: str) -> InputError:
    """Only the models that can be read are offered, as far as there is time to try them."""
    ways, faults, steps = [], list[Fault](), 0
    for model in models:
        try:
            if steps < MOST_STEPS // 2:
                model.problem()
            ways.append(WayOut(f"Read {quoted(model.sheet.name)}", {"sheet": model.sheet.name}))
        except InputError as error:
            faults += error.details
        steps += model.budget.steps
    names = listed([quoted(model.sheet.name) for model in models], 120, " and ")
    question = Fault(f"the sheets {names} each hold a Solver model. Which?", place, tuple(ways))
    return InputError(*[question] * bool(ways), *faults)


class _Reader:
    def __init__(
        self, book: Workbook, sheet: Worksheet, settings: Mapping[str, str], place: str
    ) -> None:
        self.sheet, self.settings, self.place = sheet, settings, place
        self.budget = Budget(place)
        self.resolver = Resolver(book, self.budget)
        self.indexes: dict[Cell, int] = {}
        self.variables: list[Variable] = []
        self.floored: set[int] = set()  # the variables that a constraint gives a lower bound
        self.stated: list[str] = []  # the constraints, as Solver's dialog lists them
        self.constraint_cells = 0
        self.remarks: list[str] = []

    def _refusal(self, cause: str) -> InputError:
        return InputError(Fault(f"{cause} {_POINTING}", self.place))

    @contextmanager
    def _reading(self, part: str) -> Iterator[None]:
        try:
            yield
        except FormulaError as error:
            where = f"the cell {error.cell}" if error.cell else part
            cause = f"your Solver model cannot be read, because of {where}: {error.cause}."
            raise self._refusal(cause) from None

    def _tree(self, setting: str) -> Tree:
        if not self.settings.get(setting):
            raise FormulaError("it is missing")
        return self.resolver.of_setting(self.settings[setting], self.sheet)

    def _ranges(self, setting: str) -> list[Range]:
        tree, ranges = self._tree(setting), []
        for part in formulas.parts(tree):
            if isinstance(part, Reference):
                ranges.append(self.resolver.range_of(part))
            elif not (isinstance(part, Call) and part.function == ","):
                raise part if isinstance(part, FormulaError) else FormulaError("it is no range")
        return ranges[::-1]

    def _called(self, setting: str) -> str:
        tree = self._tree(setting)
        if isinstance(tree, Reference) or (isinstance(tree, Call) and tree.function == ","):
            return listed([each.called(self.sheet) for each in self._ranges(setting)], 60)
        return shortened(self.settings[setting].replace("$", ""), 40)

    def is_left_over(self) -> bool:
        """Whether its cells were deleted or lost their formulas, so that Solver cannot run it."""
        try:
            self._ranges("adj")
            sheet, area = self._ranges("opt")[0]
            return area[:2] not in sheet.formulas and not any(
                each.sheet is sheet
                and each.area.top <= area.top <= each.area.bottom
                and each.area.left <= area.left <= each.area.right
                for each in self._ranges("adj")
            )
        except FormulaError:
            return True

    def problem(self) -> Problem:
        settings = self.settings
        if settings.get("typ", "1") not in ("1", "2"):
            raise self._refusal(
                "your Solver model aims at a given value. Choose Min or Max in Solver, and save."
            )
        with self._reading("its variable cells"):
            self._add_variables()
        self.evaluator = Evaluator(self.resolver, self.sheet, self.indexes)
        with self._reading("its objective"):
            objective = form_of(self.evaluator.value(self._tree("opt")).at(0, 0))
            if not objective.terms:
                raise FormulaError("it does not depend on the variable cells")
        unpriced = sorted(self.evaluator.blank_factors() - objective.terms.keys())
        constraints = []
        count = settings.get("num", "0")
        for number in range(1, 1 + int(count[:9] if count.isdecimal() else 0)):
            with self._reading(f"its constraint {number}"):
                constraints += self._constraints(number)
        if settings.get("neg", "1") == "1":
            for index in set(self.indexes.values()) - self.floored:
                self.variables[index].narrow(0, None)
        is_maximum = settings.get("typ", "1") == "1"
        self.remarks.append(
            f"read your Solver model: {'maximize' if is_maximum else 'minimize'} "
            f"{self._called('opt')} by changing {self._called('adj')}, subject to "
            f"{listed(self.stated, 300, ' and ')}"
        )
        closed = {min(row.terms) for row in constraints if len(row.terms) == 1 and row.upper == 0}
        if free := [self.variables[index].name for index in unpriced if index not in closed]:
            self.remarks.append(
                f"the cost of {listed(free, last=' and ')} is empty or text, which Solver counts "
                "as 0. Where there is no route, add the constraint that the cell is 0"
            )
        model = Model(self.place, self.variables, constraints, objective, is_maximum)
        try:
            return network.problem_of(model)
        except InputError as error:
            raise self._refusal(error.details[0].cause) from None

    def _add_variables(self) -> None:
        # Solver goes on in further names once a list of ranges gets long.
        names = [name for name in self.settings if name.rstrip("0123456789") == "adj"]
        ranges = [each for name in names for each in self._ranges(name)]
        limits.check(sum(r.area.size for r in ranges), limits.ARCS, "variable cells", self.place)
        cells = dict.fromkeys(cell for each in ranges for cell in each.cells())
        self.budget.spend(10 * len(cells))
        ends = captions.ends_of(cells)
        self.indexes = {cell: index for index, cell in enumerate(cells)}
        self.variables = [Variable(cell.called(self.sheet), ends=ends.get(cell)) for cell in cells]

    def _constraints(self, number: int) -> list[Constraint]:
        code, (left, *others) = self.settings.get(f"rel{number}", ""), self._ranges(f"lhs{number}")
        if others or code not in _RELATIONS | _KINDS:
            raise FormulaError("it is of a kind that a network does not have")
        self.constraint_cells += left.area.size
        limits.check(self.constraint_cells, _MOST_CONSTRAINT_CELLS, "constraint cells", self.place)
        cells = left.cells()
        if code in _KINDS:
            self.stated.append(f"{left.called(self.sheet)} {_KINDS[code]}")
            for cell in cells:
                if cell not in self.indexes:
                    raise FormulaError(f"{cell.called(self.sheet)} is not a variable cell")
                variable = self.variables[self.indexes[cell]]
                variable.is_whole = self.settings.get("rlx") != "1"  # “Ignore integer constraints”
                variable.narrow(*((0, 1) if _KINDS[code] == "binary" else (None, None)))
            return []
        relation, right = _RELATIONS[code], self._tree(f"rhs{number}")
        self.stated.append(f"{left.called(self.sheet)} {relation} {self._called(f'rhs{number}')}")
        lefts = self._forms(self.evaluator.value(self._tree(f"lhs{number}")), left)
        rights = self._forms(self.evaluator.value(right), left)
        rows = []
        for cell, one, other in zip(cells, lefts, rights, strict=True):
            self.budget.spend(5 + len(one.terms) + len(other.terms))
            rows.append(relating(cell.called(self.sheet), one, relation, other))
            if cell in self.indexes and relation != "≤" and not other.terms:
                self.floored.add(self.indexes[cell])
        if any(len(row.terms) > 1 for row in rows) or cells[0] not in self.indexes:
            self._name(rows, left, right)
        return rows

    def _forms(self, matrix: Matrix, left: Range) -> list[Form]:
        """One for each cell on the left. Solver pairs a row with a column, or repeats a value."""
        if matrix.size not in (1, left.area.size):
            raise FormulaError("its two sides differ in size")
        scalars: list[Scalar] = [matrix.at(*offset) for offset in matrix.offsets(self.budget)]
        return list(map(form_of, scalars)) * (left.area.size // matrix.size)

    def _name(self, rows: list[Constraint], left: Range, right: Tree) -> None:
        sides = [left, *([self.resolver.range_of(right)] if isinstance(right, Reference) else [])]
        caption = " ".join(map(captions.heading_of, sides))
        has_nodes = any(len(row.terms) > 1 for row in rows)
        for row, label in zip(rows, captions.labels_of(left), strict=True):
            shared = shared_labels(row.terms, self.variables)
            is_own = label in shared or (len(rows) > 1 and not any(map(is_name, shared)))
            if len(shared) == 1 and not (is_own and is_name(label)):
                row.name = shared.pop()
            elif is_own or not shared:
                row.name = label
            row.caption, row.may_be_node = caption, has_nodes or row.lower is not None
