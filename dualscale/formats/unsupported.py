"""Formats that are known but not read. Each is refused by name, with the shortest way out."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from dualscale.errors import InputError

_RETYPE = (
    "Copy its numbers into a table headed from, to, cost, capacity and one headed node, supply"
)
_BY_NETWORKX = "Convert it with networkx: write_graphml({reader}(FILE), OUT)"
_UNPACK = "Unpack it, and give the files that it holds"


class Signature(NamedTuple):
    """A text is of this kind if `least` of its lines start as the pattern says."""

    kind: str
    way_out: str
    pattern: str
    least: int = 1


_SIGNATURES = (
    Signature(
        "a Graphviz DOT file",
        "Convert it with Graphviz: gv2gml FILE -o OUT.gml",
        r'(?i:(strict +)?(di)?graph)( +\w+| *"[^"\n]*")?\s*\{',
    ),
    Signature("a GEXF file", "Export it from Gephi as GraphML", r"(<\?xml[^>\n]*>)?<gexf\b"),
    Signature(
        "a Pajek file", _BY_NETWORKX.format(reader="read_pajek"), r"\*(?i:vertices) +\d+( \d+)? *$"
    ),
    Signature(
        "an MPS file",
        "Convert it to an LP file: glpsol --check --freemps FILE --wlp OUT.lp",
        r"ROWS *\n(?:\*.*\n){0,9} *[NLGE] ",
    ),
    Signature(
        "a web page",
        "Copy the table from the browser and paste it, or download the raw file",
        r"(?i:<!doctype html|<html\b)",
    ),
    Signature(
        "an Excel 2003 XML workbook",
        "Save it as xlsx or CSV",
        r"<\?mso-application|<(ss:)?Workbook\b",
    ),
    Signature("a Jupyter notebook", _RETYPE, r'"nbformat": *\d'),
    Signature(
        "AMPL or GMPL",
        "Write it as an LP file: glpsol --check -m MODEL -d DATA --wlp OUT.lp",
        r"param\b[^,\n]*(:=|[;{:])|set +\w+ *(:=|;)|var +\w+ *\{\w",
    ),
    Signature(
        "a GAMS model",
        "Write it as an LP file with the CplexLP option of GAMS's Convert",
        r"(?i:solve +\w+ .*\busing +\w+.*;)",
    ),
    Signature(
        "a model in lp_solve's own format",
        "Write it as a CPLEX LP file: Minimize, the objective, Subject To, one constraint a line "
        "and End, with no semicolons",
        r"(?i:m(in|ax)(imi[sz]e)?) *:[^;]{0,2000};",
    ),
    Signature("a LINGO model", _RETYPE, r"(?i:endsets|enddata) *$"),
    Signature(
        "a script or a program",
        f"It is never run. {_RETYPE}",
        r"import +[\w.{*]+( +as +\w+| .*from .*|;)? *$|from +[\w.]+ +import |#include *[<\"]"
        r"|using +[\w.]+(, *\w+)*;? *$|library\(|def +\w+\(|function +[\w\[].*\(|(print|disp)\w*\("
        r"|for +\w+ +in .*: *$|\w+ *(=|<-) *[\w.]+\(|public +(static|class) |#!/",
        least=2,
    ),
    Signature(
        "data for a program, such as OPL, MiniZinc or a script",
        'Write it as JSON: {"supply": […], "demand": […], "costs": [[…], …]}',
        r"\w+ *= *#?[\[{]",
        least=2,
    ),
)
_BY_FIRST_BYTES = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or one with a password. Save it as xlsx or CSV, "
    "without a password",
    b"%PDF-": "a PDF document. Copy its table and paste it",
    b"\x89PNG": "a picture. Type its numbers into a table",
    b"\xff\xd8\xff": "a picture. Type its numbers into a table",
    b"\x1f\x8b": f"a gzip archive. {_UNPACK}",
    b"7z\xbc\xaf": f"a 7z archive. {_UNPACK}",
    b"Rar!\x1a": f"a RAR archive. {_UNPACK}",
    b"MATLAB 5.0 MAT": "a MATLAB data file. Write its matrices as CSV, with writematrix",
    b"{\\rtf": "an RTF document. Save it as plain text",
}
_BY_PART = {
    "xl/workbook.bin": "a binary xlsb workbook. Save it as xlsx or CSV",
    "word/document.xml": "a Word document. Copy its table and paste it",
    "Index/Document.iwa": "a Numbers or Pages document. Export it as xlsx or CSV",
}
_LOOKED_AT = 100_000  # characters


def check_bytes(data: bytes, place: str) -> None:
    """Refuse a file that its first bytes give away."""
    for start, refusal in _BY_FIRST_BYTES.items():
        if data.startswith(start):
            raise InputError(f"{place}: this is {refusal}.")


def check_archive(parts: Mapping[str, bytes], place: str) -> None:
    """Refuse a zip archive that its parts give away."""
    for part, refusal in _BY_PART.items():
        if part in parts:
            raise InputError(f"{place}: this is {refusal}.")
    if any(name.lower().endswith((".csv", ".xlsx", ".json", ".min")) for name in parts) and not (
        {"content.xml", "_rels/.rels"} & parts.keys()
    ):
        raise InputError(f"{place}: this is a zip archive. {_UNPACK}.")


def check_text(text: str, place: str) -> None:
    """Refuse text in a language that is not read."""
    lines = text[:_LOOKED_AT].split("\n") + text[_LOOKED_AT:][-1000:].split("\n")
    start = "\n".join(line[:200].strip() for line in lines if line.strip())
    for kind, way_out, pattern, least in _SIGNATURES:
        if len(re.findall(f"^(?:{pattern})", start, re.MULTILINE)) >= least:
            raise InputError(f"{place}: this is {kind}, which is not read. {way_out}.")
