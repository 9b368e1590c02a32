"""Formats that are known but not read. Each is refused by name, with the shortest way out."""

from collections.abc import Mapping

from dualscale.errors import InputError


def check_bytes(data: bytes, place: str) -> None:
    """Refuse a file that its first bytes give away."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{place}: this is an old xls workbook, or one with a password. Save it as xlsx or "
            "CSV, without a password."
        )


def check_archive(parts: Mapping[str, bytes], place: str) -> None:
    """Refuse a zip archive that its parts give away."""
    if "xl/workbook.bin" in parts:
        raise InputError(f"{place}: this is a binary xlsb workbook. Save it as xlsx or CSV.")
