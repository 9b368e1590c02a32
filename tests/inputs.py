"""Inputs that several test files use."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from openpyxl import Workbook

from dualscale import InputError
from dualscale.formats.options import Options
from dualscale.formats.reading import File, read_files
from dualscale.problem import Arc, Node, Problem

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests" / "fixtures"
HOSTILE_NAMES = ("</script>", "<b>", "$x$", "**a**", "=1+1", "a&amp;_%#{\\^~")
HOSTILE = Problem(
    tuple(map(Node, HOSTILE_NAMES, (3, 0, 0, 0, 0, -3))),
    tuple(
        Arc(*ends, 0, 2, cost)
        for cost, ends in enumerate([(0, 1), (0, 2), (1, 3), (2, 4), (3, 5), (4, 5)], 1)
    ),
    "<i>$T$ & **t**</i>",
)


def read(*contents, choices=(), need_supplies=True, **options):
    files = [
        File(f"file{number}", data.encode() if isinstance(data, str) else data)
        for number, data in enumerate(contents, 1)
    ]
    return read_files(files, Options(tuple(choices), **options)).problem(need_supplies)


def faults(*contents, **options):
    with pytest.raises(InputError) as caught:
        read(*contents, **options)
    return caught.value.faults


def described(problem):
    """Supplies and arcs by name."""
    names = problem.names
    arcs = [(names[arc.tail], names[arc.head], *arc[2:]) for arc in problem.arcs]
    return {node.name: node.supply for node in problem.nodes}, arcs


def xlsx(**sheets):
    book, out = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def archive(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as made:
        for name, content in parts.items():
            made.writestr(name, content)
    return out.getvalue()


def ods(rows, repeat=1):
    def cell(value):
        if isinstance(value, int | float):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        return f"<table:table-cell><text:p>{escape(value or '')}</text:p></table:table-cell>"

    edge = '<table:table-cell table:number-columns-repeated="16000"/>'
    start = f'<table:table-row table:number-rows-repeated="{repeat}">'
    body = "".join(f"{start}{''.join(map(cell, row))}{edge}</table:table-row>" for row in rows)
    body += f'<table:table-row table:number-rows-repeated="1048000">{edge}</table:table-row>'
    table = f'<office:document-content><table:table table:name="S">{body}</table:table>'
    return archive({"content.xml": f"{table}</office:document-content>"})
