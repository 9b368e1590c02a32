"""Bytes to text, whatever program saved them."""

import codecs
import re

from dualscale.errors import InputError
from dualscale.formats.records.tables import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY = {"cp1252": "Windows-1252", "cp932": "Shift_JIS"}


def decode(data: bytes, place: str, source: Source) -> str:
    """The text, with \\n for every kind of line end. A guessed encoding is noted."""
    try:
        text = data.decode(_unicode_form(data))
    except UnicodeDecodeError:
        encoding = _legacy_encoding(data)
        text = data.decode(encoding) if encoding else "\0"
        if encoding:
            source.guessed_encoding = encoding
            source.note(place, f"read as {_LEGACY[encoding]}. If names look wrong, save as UTF-8")
    if "\0" in text:
        raise InputError(
            f"{place}: this is neither text in a known encoding nor a workbook. Save it as "
            "UTF-8 text (DIMACS, CSV, JSON, GraphML, GML or LGF), xlsx or ods."
        )
    text = text.lstrip("\ufeff").rstrip("\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if fenced := re.fullmatch(r"(\s*+)```\w*(\n.*)```\s*", text, re.DOTALL):
        return fenced[1] + fenced[2]  # pasted from Markdown
    return text


def _unicode_form(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if 8 * max(even, odd) > len(data[:2000]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _legacy_encoding(data: bytes) -> str | None:
    readings = {}
    for encoding in _LEGACY:
        try:
            readings[encoding] = data.decode(encoding)[:100_000]
        except UnicodeDecodeError:
            continue
    if len(readings) < 2:
        return next(iter(readings), None)
    # Most bytes decode both ways, and a table has too little prose for statistics alone. A
    # misread é becomes a rare kanji, and a misread ’ a common one with a letter beside it.
    leads = {char: char.encode("cp932")[0] for char in set(readings["cp932"]) if char > "\x7f"}
    common = "".join(char for char, lead in leads.items() if 0x81 <= lead <= 0x98)
    word = f"[{common}]{{2}}|(?<![A-Za-z])[{common}](?![A-Za-z])"
    if not common or not re.search(word, readings["cp932"]):
        return "cp1252"
    if 3 * len(common) >= 2 * len(leads):
        return "cp932"
    from charset_normalizer import from_bytes

    best = from_bytes(data[:100_000], cp_isolation=list(_LEGACY)).best()
    return best.encoding if best and best.encoding in _LEGACY else "cp1252"
