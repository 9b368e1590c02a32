"""Reading a drawing as a person does, with none of the code that wrote it."""

import re
from collections import defaultdict
from fractions import Fraction
from html.parser import HTMLParser
from math import inf

from dualscale.figures.drawing import Layer, Line
from dualscale.text.rich import as_plain

NUMBER = r"(?:[+−]?\d+(?:[./]\d+)?(?: [+−] \d+(?:[./]\d+)?)?|∞)"


def number(text):
    """The value of 3, −1/8, 4.5, 7 − 1/8 or ∞."""
    if text == "∞":
        return inf
    return sum(map(Fraction, re.findall(r"[+-]?[\d./]+", text.replace("−", "-").replace(" ", ""))))


def read(pattern, text):
    """The numbers that stand for each # of a pattern in a text, or None if it does not match."""
    found = re.fullmatch(re.escape(pattern).replace(r"\#", f"({NUMBER})"), text)
    return found and tuple(map(number, found.groups()))


def assert_true(text, facts):
    """The text is one of the sentences in `facts`, and has the numbers that are listed for it."""
    readings = {pattern: read(pattern, text) for pattern in facts}
    assert any(readings[pattern] == facts[pattern] for pattern in facts), (text, facts)


def texts_by_owner(drawing):
    """For each arc, its label's rows. For each node, its name and then its caption's parts."""
    texts = defaultdict(list)
    for label in drawing.labels:
        texts[label.owner] += as_plain(label.text).split(" · ")
    return texts


def hovers(drawing):
    return {spot.target: [as_plain(line) for line in spot.lines] for spot in drawing.hotspots}


def shafts(drawing):
    """Each arc's line, by its index."""
    return {
        int(path.owner.removeprefix("arc:")): path
        for path in drawing.paths
        if isinstance(path, Line)
        and path.owner.startswith("arc:")
        and path.layer in (Layer.BACK, Layer.FRONT)
    }


def owners(drawing, kind, color):
    """The indexes of the arcs or nodes that have something drawn in a colour."""
    return {
        int(path.owner.removeprefix(f"{kind}:"))
        for path in drawing.paths
        if path.color == color and path.owner.startswith(kind)
    }


def table_rows(html):
    """Each table as a list of rows, each of which maps a column's header to its cell's text."""

    class Tables(HTMLParser):
        def __init__(self):
            super().__init__()
            self.tables, self.in_cell = [], False

        def handle_starttag(self, tag, _):
            if tag == "table":
                self.tables.append([])
            elif tag == "tr":
                self.tables[-1].append([])
            elif tag in ("td", "th"):
                self.tables[-1][-1].append("")
                self.in_cell = True
            elif tag == "ins":
                self.handle_data("→ ")

        def handle_endtag(self, tag):
            self.in_cell &= tag not in ("td", "th")

        def handle_data(self, data):
            if self.in_cell:
                self.tables[-1][-1][-1] += data

    parser = Tables()
    parser.feed(html)
    return [[dict(zip(head, row, strict=True)) for row in rows] for head, *rows in parser.tables]
