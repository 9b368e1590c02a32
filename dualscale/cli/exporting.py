"""The commands that write a lesson to a file."""

from argparse import Namespace
from functools import partial
from pathlib import Path
from typing import Any

from dualscale.cli.console import exit_status, extension_of, progress_bar, write_file
from dualscale.cli.reading import load_problem
from dualscale.errors import InputError


def export(options: Namespace) -> int:
    from dualscale.export import printed
    from dualscale.export.standalone import standalone
    from dualscale.lesson.walkthrough import Walkthrough

    writers: dict[str, Any] = {
        ".html": standalone,
        ".tex": printed.slides,
        ".csv": printed.iteration_csv,
        ".svg": printed.picture,
    }
    if options.output.lower().endswith(".png"):
        raise InputError("For a PNG, use Export in the player. Here, end the name in .svg.")
    if options.handout or Path(options.output).stem.lower().endswith(".handout"):
        writers = {f".{kind}": partial(printed.handout, language=kind) for kind in ("html", "tex")}
    writer = writers[extension_of(options, writers)]
    walk = Walkthrough(load_problem(options), options.algorithm)
    write_file(options.output, *writer(walk, options.steps, progress_bar))
    return exit_status(walk.solution) if walk.solution else 0


def worksheet(options: Namespace) -> int:
    from dualscale.export.worksheet import worksheet

    language = extension_of(options, (".html", ".tex"))[1:]
    return write_file(
        options.output,
        *worksheet(language, options.seed, options.count, options.level, progress_bar),
    )
