"""What a formula can come to, and a spreadsheet's operators on such values."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from dualscale import limits
from dualscale.errors import quoted
from dualscale.exact import Exact, simplest
from dualscale.formats.models.formulas import FormulaError
from dualscale.formats.models.linear import Form, total
from dualscale.formats.records.numbers import written
from dualscale.formats.sheets.addresses import Area

# A `Form` depends on the variables. None is an empty cell.
Scalar = Exact | str | bool | None | Form | FormulaError
Offset = tuple[int, int]

MOST_STEPS = 3_000_000
_MOST_BITS = 4 * limits.DENOMINATOR_DIGITS
_COMPARISONS: dict[str, Callable[[object, object], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,  # type: ignore[dict-item]
    ">": operator.gt,  # type: ignore[dict-item]
    "<=": operator.le,  # type: ignore[dict-item]
    ">=": operator.ge,  # type: ignore[dict-item]
}


class Budget:
    """Counts the cells and terms that are handled, so that no workbook takes long."""

    def __init__(self, place: str) -> None:
        self.place, self.steps = place, 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        limits.check(self.steps, MOST_STEPS, "cells and terms in the formulas", self.place)


@dataclass(eq=False)
class Matrix:
    """A range or an array. Every place that is not in `cells` holds `fill`."""

    shape: tuple[int, int]
    cells: dict[Offset, Scalar]
    fill: Scalar = None
    area: Area | None = None

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def at(self, row: int, column: int) -> Scalar:
        """A single row or column repeats as far as it is asked for."""
        offset = row * (self.shape[0] > 1), column * (self.shape[1] > 1)
        if not (0 <= offset[0] < self.shape[0] and 0 <= offset[1] < self.shape[1]):
            return FormulaError("its ranges differ in size")
        return self.cells.get(offset, self.fill)

    def offsets(self, budget: Budget) -> Iterable[Offset]:
        budget.spend(self.size)
        return Area(0, 0, self.shape[0] - 1, self.shape[1] - 1).positions()

    @cached_property
    def _places(self) -> dict[object, list[Offset]] | FormulaError:
        found: dict[object, list[Offset]] = {}
        try:
            for offset, value in sorted(self.cells.items()):
                found.setdefault(rank(value), []).append(offset)
        except FormulaError as error:
            return error
        return found

    @property
    def places(self) -> dict[object, list[Offset]]:
        """Where each value is, so that a SUMIF for each node need not pass over every arc."""
        if isinstance(self._places, FormulaError):
            raise self._places
        return self._places


Value = Scalar | Matrix


def as_matrix(value: Value) -> Matrix:
    return value if isinstance(value, Matrix) else Matrix((1, 1), {(0, 0): value})


def is_number(value: Value) -> bool:
    return isinstance(value, int | Fraction | Form) and not isinstance(value, bool)


def fixed(value: Value) -> Exact | str | bool | None:
    """A value that decides something, and so must not depend on the variables."""
    if isinstance(value, Matrix):
        if value.size > 1:
            raise FormulaError("it has a range where one value is needed")
        value = value.at(0, 0)
    if isinstance(value, FormulaError):
        raise value
    if isinstance(value, Form):
        raise FormulaError("it is not linear, since it tests or looks up a variable")
    return value


def rank(value: Scalar) -> tuple[int, Exact | str]:
    """A key in a spreadsheet's order: numbers, then text without its case, then truth values."""
    value = fixed(value)
    if isinstance(value, str):
        return 1, value.casefold()
    return 2 * isinstance(value, bool), value or 0


def form_of(value: Scalar) -> Form:
    """The value as arithmetic takes it."""
    if isinstance(value, Form):
        return value
    value = fixed(value)
    if isinstance(value, str):
        if not (value.strip().removeprefix("-").isdecimal() and len(value) < limits.DIGITS):
            raise FormulaError(f"it has the text {quoted(value)} where a number is needed")
        return Form({}, int(value))
    return Form({}, (value or 0) + 0)


def scalar_of(form: Form) -> Scalar:
    return form if form.terms else simplest(form.constant)


def added(values: Iterable[Scalar], budget: Budget) -> Scalar:
    forms = [form_of(value) for value in values]
    budget.spend(sum(1 + len(form.terms) for form in forms))
    return _within_digits(total(forms))


def multiplied(left: Scalar, right: Scalar, budget: Budget) -> Scalar:
    factor, form = sorted((form_of(left), form_of(right)), key=lambda form: len(form.terms))
    if factor.terms:
        raise FormulaError("it is not linear, since it multiplies two variables")
    budget.spend(1 + len(form.terms))
    return _within_digits(form.times(factor.constant))


def _within_digits(form: Form) -> Scalar:
    for number in form.constant, *form.terms.values():
        if max(number.numerator.bit_length(), number.denominator.bit_length()) > _MOST_BITS:
            raise FormulaError(f"a number is past the limit of {limits.DENOMINATOR_DIGITS} digits")
    return scalar_of(form)


def text_of(value: Scalar) -> str:
    value = fixed(value)
    if isinstance(value, bool):
        return str(value).upper()
    return value or "" if value is None or isinstance(value, str) else written(value)


def operate(mark: str, left: Scalar, right: Scalar, budget: Budget) -> Scalar:
    if mark in "+-":
        return added([left, multiplied(-1, right, budget) if mark == "-" else right], budget)
    if mark == "*":
        return multiplied(left, right, budget)
    if mark == "&":
        return (text_of(left) + text_of(right))[: limits.CELLS // 100]
    if mark in _COMPARISONS:
        if left is None or right is None:  # an empty cell is whatever kind the other is
            blank = type(other)() if isinstance(other := left or right, str | bool) else 0
            blank = "" if "" in (left, right) else blank
            left, right = (blank if side is None else side for side in (left, right))
        return _COMPARISONS[mark](rank(left), rank(right))
    terms, number = form_of(right)
    if terms or (mark == "^" and isinstance(left, Form) and number != 1):
        raise FormulaError("it is not linear, since it divides by a variable or takes its power")
    if mark == "/":
        if not number:
            raise FormulaError("it divides by 0")
        return multiplied(left, simplest(1 / Fraction(number)), budget)
    if number.denominator > 1 or not 0 <= number <= limits.DIGITS:
        raise FormulaError("it takes a power that is not a small whole number")
    return left if number == 1 else _within_digits(Form({}, form_of(left).constant ** int(number)))


def spread(function: Callable[..., Scalar], values: list[Value], budget: Budget) -> Value:
    """A function of scalars, applied at each place of whichever values are arrays."""

    def attempt(*scalars: Scalar) -> Scalar:
        try:
            return function(*scalars)
        except FormulaError as error:
            return error

    shapes = {value.shape for value in values if isinstance(value, Matrix)}
    if not shapes:
        return function(*values)
    result = Matrix((max(rows for rows, _ in shapes), max(width for _, width in shapes)), {})
    if len(shapes) == 1:
        stored = (value.cells for value in values if isinstance(value, Matrix))
        offsets: Iterable[Offset] = dict.fromkeys(at for cells in stored for at in cells)
        result.fill = attempt(*(v.fill if isinstance(v, Matrix) else v for v in values))
    else:
        offsets = result.offsets(budget)
    matrices = list(map(as_matrix, values))
    for offset in offsets:
        budget.spend(len(values))
        result.cells[offset] = attempt(*(matrix.at(*offset) for matrix in matrices))
    return result


def combine(mark: str, left: Value, right: Value, budget: Budget) -> Value:
    """An operator on scalars or arrays. (From=node)*Flow takes time only for the node's arcs."""
    if mark == "=":
        for matrix, key in (left, right), (right, left):
            is_range = isinstance(matrix, Matrix) and matrix.area
            if is_range and isinstance(matrix, Matrix) and not isinstance(key, Matrix) and key:
                found = matrix.places.get(rank(key), [])
                budget.spend(len(found))
                return Matrix(matrix.shape, dict.fromkeys(found, True), False)
    if mark == "*" and isinstance(left, Matrix) and isinstance(right, Matrix):
        sparse = [each for each in (left, right) if not each.fill]
        if sparse and left.shape == right.shape:
            kept = min(sparse, key=lambda each: len(each.cells)).cells
            left, right = (
                Matrix(each.shape, {at: each.at(*at) for at in kept}) for each in (left, right)
            )
    return spread(lambda one, other: operate(mark, one, other, budget), [left, right], budget)
