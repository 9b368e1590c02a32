"""Streamlit's theme, made to match our own components."""

from typing import Any

from dualscale.figures.palette import PALETTES

THEME: dict[str, Any] = {
    **{
        f"theme.{mode}.{option}": palette[role]
        for mode, palette in PALETTES.items()
        for option, role in (
            ("backgroundColor", "paper"),
            ("secondaryBackgroundColor", "panel"),
            ("textColor", "ink"),
        )
    },
    "theme.light.primaryColor": PALETTES["light"]["zero"],
    "theme.dark.primaryColor": "#2a7fb8",
}
