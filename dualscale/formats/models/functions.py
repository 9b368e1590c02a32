"""The spreadsheet functions that linear models are written with."""

import re
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import reduce

from dualscale.exact import Exact, magnitude
from dualscale.formats.models.formulas import FormulaError
from dualscale.formats.models.values import (
    Budget,
    Matrix,
    Offset,
    Scalar,
    Value,
    added,
    as_matrix,
    fixed,
    form_of,
    is_number,
    multiplied,
    operate,
    rank,
    spread,
)
from dualscale.formats.records.numbers import NumberError, parse_number

Function = Callable[[Sequence[Value], Budget], Value]
_PLAIN_NUMBER = re.compile(r"\s*-?[0-9]+(\.[0-9]+)?\s*")


def _counts(value: Scalar) -> bool:
    """In a range, text and truth values are passed over, but an error is not."""
    if isinstance(value, FormulaError):
        raise value
    return is_number(value)


def _numbers(arguments: Sequence[Value], budget: Budget) -> Iterator[Scalar]:
    for argument in arguments:
        if not isinstance(argument, Matrix):
            yield argument
            continue
        is_full = argument.fill is not None and len(argument.cells) < argument.size
        offsets = argument.offsets(budget) if is_full and argument.fill else argument.cells
        budget.spend(len(argument.cells))
        yield from filter(_counts, (argument.cells.get(at, argument.fill) for at in offsets))
        if is_full and not argument.fill and is_number(argument.fill):
            yield 0  # it stands for all the other zeros


def _sum(arguments: Sequence[Value], budget: Budget) -> Scalar:
    return added(_numbers(arguments, budget), budget)


def _subtotal(arguments: Sequence[Value], budget: Budget) -> Scalar:
    if fixed(arguments[0]) not in (9, 109):
        raise FormulaError("it uses a SUBTOTAL that is not a sum")
    return _sum(arguments[1:], budget)


def _product(arguments: Sequence[Value], budget: Budget) -> Scalar:
    factors = list(_numbers(arguments, budget))
    return reduce(lambda one, other: multiplied(one, other, budget), factors) if factors else 0


def _sumproduct(arguments: Sequence[Value], budget: Budget) -> Scalar:
    matrices = list(map(as_matrix, arguments))
    if len({matrix.shape for matrix in matrices}) > 1:
        raise FormulaError("the ranges of its SUMPRODUCT differ in shape")
    sparse = [matrix.cells for matrix in matrices if not matrix.fill]
    products = []
    sparsest = min(sparse, key=len) if sparse else None
    for offset in matrices[0].offsets(budget) if sparsest is None else sparsest:
        budget.spend(len(matrices))
        factors = [matrix.at(*offset) for matrix in matrices]
        if all(map(_counts, factors)):
            products.append(_product(factors, budget))
    return added(products, budget)


def _typed(text: str) -> Exact | str:
    try:
        return parse_number(text) if _PLAIN_NUMBER.fullmatch(text) else text
    except NumberError:
        return text


def _matching(cells: Matrix, criterion: Value, budget: Budget) -> list[Offset]:
    """The places that meet a criterion such as Oslo, 3, ">2" or "Depot*"."""
    wanted, mark = fixed(criterion), "="
    if isinstance(wanted, str):
        found = re.match("<>|<=|>=|[<>=]", wanted)
        mark, wanted = (found[0], wanted[found.end() :]) if found else (mark, wanted)
        wanted = _typed(wanted)
    if wanted == "" or (mark == "<>" and isinstance(wanted, str) and re.search("[*?]", wanted)):
        raise FormulaError("it has a criterion that is not read")
    key = rank(wanted)
    if mark == "=" and not (isinstance(wanted, str) and re.search("[*?~]", wanted)):
        as_text = cells.places.get((1, str(key[1])), []) if key[0] == 0 else []
        return cells.places.get(key, []) + as_text
    budget.spend(len(cells.cells))
    if mark == "=":
        pattern = re.sub(r"~([*?~])|(\[)", r"[\1\2]", str(key[1]))
        texts = ((text, at) for at, text in cells.cells.items() if isinstance(text, str))
        return [at for text, at in texts if fnmatchcase(text.casefold(), pattern)]
    if mark == "<>":
        equal = set(cells.places.get(key, []))
        return [at for at in cells.offsets(budget) if at not in equal]
    alike = ((value, at) for at, value in cells.cells.items() if rank(value)[0] == key[0])
    return [at for value, at in alike if operate(mark, value, wanted, budget)]


def _sumifs(arguments: Sequence[Value], budget: Budget) -> Value:
    amounts, ranges = as_matrix(arguments[0]), list(map(as_matrix, arguments[1::2]))
    if not ranges or len(arguments) % 2 == 0:
        raise FormulaError("a criterion is missing")

    def one_sum(*criteria: Scalar) -> Scalar:
        found = [_matching(*pair, budget) for pair in zip(ranges, criteria, strict=True)]
        budget.spend(sum(map(len, found)))
        offsets = sorted(set(found[0]).intersection(*found[1:]))
        if any(row >= amounts.shape[0] or column >= amounts.shape[1] for row, column in offsets):
            raise FormulaError("the range that it sums is smaller than the range that it tests")
        return added(filter(_counts, (amounts.at(*offset) for offset in offsets)), budget)

    return spread(one_sum, list(arguments[2::2]), budget)


def _sumif(arguments: Sequence[Value], budget: Budget) -> Value:
    amounts = arguments[2] if len(arguments) > 2 and arguments[2] is not None else arguments[0]
    return _sumifs([amounts, *arguments[:2]], budget)


def _transpose(arguments: Sequence[Value], budget: Budget) -> Matrix:
    matrix = as_matrix(arguments[0])
    budget.spend(len(matrix.cells))
    cells = {(column, row): value for (row, column), value in matrix.cells.items()}
    return Matrix((matrix.shape[1], matrix.shape[0]), cells, matrix.fill)


def _mmult(arguments: Sequence[Value], budget: Budget) -> Matrix:
    left, right = map(as_matrix, arguments)
    if left.shape[1] != right.shape[0]:
        raise FormulaError("the ranges of its MMULT do not fit")
    result, inner = Matrix((left.shape[0], right.shape[1]), {}), range(left.shape[1])
    budget.spend(result.size * len(inner))
    for row, column in result.offsets(budget):
        pairs = ((left.at(row, at), right.at(at, column)) for at in inner)
        terms = (multiplied(*pair, budget) for pair in pairs if 0 not in pair)
        result.cells[row, column] = added(terms, budget)
    return result


def _whole(value: Value) -> int:
    return int(form_of(fixed(value)).constant)


def _part(matrix: Matrix, row: int, column: int, budget: Budget) -> Matrix:
    """Rows and columns count from 1, and 0 takes them all."""
    if not (0 <= row <= matrix.shape[0] and 0 <= column <= matrix.shape[1]):
        raise FormulaError("it looks past the end of a range")
    part = Matrix((1 if row else matrix.shape[0], 1 if column else matrix.shape[1]), {})
    if part.size > len(matrix.cells) and matrix.fill is None:
        budget.spend(len(matrix.cells))
        shifted = ((r - max(row - 1, 0), c - max(column - 1, 0)) for r, c in matrix.cells)
        offsets = [
            at for at in shifted if 0 <= at[0] < part.shape[0] and 0 <= at[1] < part.shape[1]
        ]
    else:
        offsets = list(part.offsets(budget))
    for at in offsets:
        value = matrix.at(row - 1 if row else at[0], column - 1 if column else at[1])
        if value is not None:
            part.cells[at] = value
    return part


def _index(arguments: Sequence[Value], budget: Budget) -> Matrix:
    matrix, row, column = as_matrix(arguments[0]), *map(_whole, [*arguments[1:], 0][:2])
    is_across = matrix.shape[0] == 1 and len(arguments) == 2
    return _part(matrix, *((0, row) if is_across else (row, column)), budget)


def _position(key: Value, line: Matrix, is_rough: bool, budget: Budget) -> int:
    """From 1. A rough search is followed only where it is sure to find the value itself."""
    wanted = rank(fixed(key))
    found = line.places.get(wanted)
    if is_rough:
        budget.spend(len(line.cells))
        ranks = [rank(value) for _, value in sorted(line.cells.items())]
        if not found or len(found) > 1 or ranks != sorted(ranks):
            raise FormulaError("it looks up the nearest value, which is not read")
    if not found:
        raise FormulaError("it looks up a value that is not there")
    return max(found[0]) + 1


def _match(arguments: Sequence[Value], budget: Budget) -> Scalar:
    is_rough = len(arguments) < 3 or bool(fixed(arguments[2]))
    return _position(arguments[0], as_matrix(arguments[1]), is_rough, budget)


def _vlookup(arguments: Sequence[Value], budget: Budget) -> Value:
    table, is_rough = as_matrix(arguments[1]), len(arguments) < 4 or bool(fixed(arguments[3]))
    row = _position(arguments[0], _part(table, 0, 1, budget), is_rough, budget)
    return _part(table, row, _whole(arguments[2]), budget)


def _hlookup(arguments: Sequence[Value], budget: Budget) -> Value:
    return _vlookup([arguments[0], _transpose(arguments[1:2], budget), *arguments[2:]], budget)


def _of_constants(choose: Callable[[list[Exact]], Exact]) -> Function:
    def function(arguments: Sequence[Value], budget: Budget) -> Scalar:
        forms = list(map(form_of, _numbers(arguments, budget)))
        if any(form.terms for form in forms):
            raise FormulaError("it is not linear, since it takes MIN, MAX or ABS of a variable")
        return choose([form.constant for form in forms] or [0])

    return function


def _absolute(arguments: Sequence[Value], budget: Budget) -> Value:
    one = _of_constants(lambda numbers: magnitude(numbers[0]))
    return spread(lambda value: fixed(one([value], budget)), list(arguments), budget)


# Each with the least and the most arguments that it takes.
FUNCTIONS: dict[str, tuple[Function, int, int]] = {
    "SUM": (_sum, 1, 255),
    "SUMPRODUCT": (_sumproduct, 1, 255),
    "SUMIF": (_sumif, 2, 3),
    "SUMIFS": (_sumifs, 3, 255),
    "SUBTOTAL": (_subtotal, 2, 2),
    "PRODUCT": (_product, 1, 255),
    "MMULT": (_mmult, 2, 2),
    "TRANSPOSE": (_transpose, 1, 1),
    "INDEX": (_index, 2, 3),
    "MATCH": (_match, 2, 3),
    "VLOOKUP": (_vlookup, 3, 4),
    "HLOOKUP": (_hlookup, 3, 4),
    "MIN": (_of_constants(min), 1, 255),
    "MAX": (_of_constants(max), 1, 255),
    "ABS": (_absolute, 1, 1),
}
