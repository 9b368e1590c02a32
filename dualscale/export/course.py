"""The whole course in one HTML file, which needs no network."""

from dualscale.export.bundling import import_map
from dualscale.export.selection import Exported
from dualscale.export.templating import render
from dualscale.figures.palette import PALETTES
from dualscale.player import STATIC, style_sheets
from dualscale.player.course import course_data


def course_file() -> Exported:
    page = render(
        "course.html",
        course=course_data(),
        palettes=PALETTES,
        css="".join((STATIC / name).read_text("utf-8") for name in style_sheets("course")),
        imports=import_map("course/offline.js"),
    )
    return Exported(page.encode())
