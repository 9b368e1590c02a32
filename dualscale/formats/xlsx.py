"""Excel workbooks, in and out."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from itertools import zip_longest

from dualscale import limits
from dualscale.formats import safexml
from dualscale.formats.archive import Parts
from dualscale.formats.records.numbers import written
from dualscale.formats.records.tables import Numeral, Source
from dualscale.formats.sheets import search
from dualscale.formats.sheets.workbook import HIDDEN_NOTE, Sheet, Span, grids_of
from dualscale.problem import Problem

_HIDDEN = re.compile(rb'<row [^>]{0,300}hidden="(?:1|true)"| state="(?:hidden|veryHidden)"')


def recognises(parts: Parts) -> bool:
    return True


def read(parts: Parts, place: str, source: Source) -> None:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    with warnings.catch_warnings(action="ignore"):
        grids = grids_of(_xlsx_sheets(packed.getvalue(), parts, place), place)
    if any(map(_HIDDEN.search, parts.values())):
        source.note(place, HIDDEN_NOTE)
    search.read(grids, source)


def _xlsx_sheets(data: bytes, parts: dict[str, bytes], place: str) -> Iterator[Sheet]:
    unpacked = b"".join(parts.values())
    rows = len(re.findall(rb"<row\b[^>]{0,300}[^/]><c[^>]{0,99}[^/]>", unpacked))
    limits.check(rows - limits.ROWS + limits.ARCS, limits.ARCS, "arcs", place)
    elements = unpacked.count(b"<") - unpacked.count(b"</")
    limits.check(elements, 2 * limits.ELEMENTS, "XML elements", place)
    for part in parts.values():
        if part.lstrip(b"\xef\xbb\xbf \r\n").startswith((b"<?xml", b"<work", b"<sst", b"<!")):
            safexml.check(part, place)
    last_rows = [_last_filled_row(part) for part in parts.values() if b"sheetData>" in part]
    last_row = None if None in last_rows else max(filter(None, last_rows), default=1)
    limits.check(last_row or 0, limits.CELLS, "cells", place)
    from openpyxl import load_workbook

    # A formula that was never computed has no value, and must not pass for an empty cell.
    passes = (True, False) if re.search(rb"<(\w+:)?f[ >]", unpacked) else (True,)
    books = [load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in passes]
    for versions in zip(*(book.worksheets for book in books), strict=True):
        for sheet in versions:
            sheet.reset_dimensions()
        pairs = zip(*(sheet.iter_rows(max_row=last_row) for sheet in versions), strict=True)
        yield Sheet(
            versions[0].title,
            (
                (number, [_xlsx_text(cell, raw) for cell, raw in zip_longest(row[0], row[-1])])
                for number, row in enumerate(pairs, 1)
            ),
            # openpyxl gives no merged cells in its read-only mode.
            _xlsx_spans(parts.get(getattr(versions[0], "_worksheet_path", ""), b"")),
        )


def _xlsx_spans(sheet: bytes) -> list[Span]:
    from openpyxl.utils import column_index_from_string

    merges = re.findall(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})"', sheet)
    return [
        (int(first), int(last), column_index_from_string(letters.decode()) - 1)
        for letters, first, last in merges
    ]


def _last_filled_row(sheet: bytes) -> int | None:
    """None if that is not plain to see. A sheet can end in formatted rows a million further on."""
    end = sheet.rfind(b"sheetData>")
    value = max(sheet.rfind(tag, 0, end) for tag in (b"v>", b"is>", b"f>", b"<f "))
    if value < 0:
        return 0
    row = re.match(rb'<row r="([0-9]{1,20})"', sheet[max(0, sheet.rfind(b"<row", 0, value)) :])
    return int(row[1]) if row else None


def _xlsx_text(cell: object, raw: object) -> str:
    value = getattr(cell, "value", None)
    if value is None and getattr(cell, "data_type", "") != "str":
        value = getattr(raw, "value", None)
    if type(value) in (int, float):
        return Numeral(repr(value).removesuffix(".0"))
    return "" if value is None else str(value).strip()


def write(problem: Problem) -> bytes:
    from openpyxl import Workbook

    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    for name, rows in search.rows_of(problem).items():
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(map(_storable, row), 1):
                cell = sheet.cell(number, column, value)
                if isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
    book.save(out)
    return out.getvalue()


def _storable(value: search.Value) -> str | float | None:
    """A number that a spreadsheet's 15 digits would round is stored as text."""
    if value is None or isinstance(value, str):
        return value
    exact = Fraction(repr(value)) if isinstance(value, float) else value
    rounded = f"{float(exact):.15g}"
    if Fraction(rounded) == exact:
        return float(rounded)
    return repr(value) if isinstance(value, float) else written(value)
