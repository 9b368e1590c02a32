"""The player's tables as a drawing, so that they too can be a picture or a slide."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from dualscale.figures.drawing import Canvas, Drawing, Label, Line, Shape, rectangle, text_width
from dualscale.figures.network.html_tables import tables
from dualscale.figures.render.svg import printable
from dualscale.lesson.snapshot import Snapshot
from dualscale.text.lists import shortened
from dualscale.text.rich import Text, literal, rich

_SIZE, _ROW, _PADDING, _BETWEEN_TABLES, _LONGEST_CELL = 14, 23, 9, 24, 48


class Cell(NamedTuple):
    text: Text
    color: str = "ink"


def draw_tables(snapshot: Snapshot) -> Drawing:
    """Nodes on the left and arcs on the right, on a canvas of the size that they need."""
    drawing = Drawing(Canvas(0, 0), "The table of nodes and the table of arcs.")
    left = 0.0
    page = fromstring(f"<tables>{printable(tables(snapshot))}</tables>")
    for table in page.iter("table"):
        left = _draw_table(drawing, table, left) + _BETWEEN_TABLES
    rows = max(len(list(table.iter("tr"))) for table in page.iter("table"))
    drawing.canvas = Canvas(round(left - _BETWEEN_TABLES), (rows + 1) * _ROW + 1)
    return drawing


def _cell(element: Element) -> Cell:
    if (old := element.find("del")) is not None:
        return Cell(rich("{old} → **{new}**", old=old.text, new=element.findtext("ins")), "accent")
    words = shortened("".join(element.itertext()), _LONGEST_CELL)
    return Cell(literal(words, bold=element.tag == "th"))


def _draw_table(drawing: Drawing, table: Element, left: float) -> float:
    """Returns the table's right edge."""
    rows = list(table.iter("tr"))
    caption = literal(table.findtext("caption", ""))
    drawing.labels.append(Label(complex(left, _ROW / 2), caption, _SIZE, "muted", "start"))
    right = left
    for column in zip(*([_cell(element) for element in row] for row in rows), strict=True):
        width = max(text_width(cell.text, _SIZE) for cell in column) + 2 * _PADDING
        for line, (text, color) in enumerate(column, 1):
            at = complex(right + width / 2, (line + 0.5) * _ROW)
            drawing.labels.append(Label(at, text, _SIZE, color))
        right += width
    for line, row in enumerate(rows, 1):
        top, bottom = line * _ROW, (line + 1) * _ROW
        if row.get("class"):
            drawing.paths.append(Shape(rectangle(left, top, right, bottom), "halo"))
        drawing.paths.append(Line([complex(left, bottom), complex(right, bottom)], "rule", 1))
    return max(right, left + text_width(caption, _SIZE))
