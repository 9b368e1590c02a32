"""Paths and sample names to a Problem."""

import logging
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from dualscale import limits, samples
from dualscale.errors import InputError, quoted
from dualscale.formats.options import Options
from dualscale.formats.reading import File, read_files
from dualscale.formats.records import roles
from dualscale.problem import Problem


def load(
    *paths: str | os.PathLike[str],
    balance: bool = False,
    flip_signs: bool = False,
    columns: Mapping[str, str] | Iterable[tuple[str, str]] = (),
    decimal: str | None = None,
) -> Problem:
    """Read one problem from a file, from several tables, or by a sample's name.

    `balance` adds a dummy node if the supplies do not sum to 0, and `flip_signs` exchanges supply
    and demand. `columns` maps a role to its header, and `decimal` ("point" or "comma") says how to
    read 1,200. Each assumption is kept in `Problem.notes` and logged as a warning.

    >>> load("first-lesson")
    <Problem 'First lesson': 5 nodes, 7 arcs>
    """
    if not paths or not all(isinstance(path, str | os.PathLike) for path in paths):
        raise InputError(
            "Give a file's path or a sample's name, such as first-lesson. Several files are "
            "separate arguments."
        )
    choices = roles.checked(columns.items() if isinstance(columns, Mapping) else columns)
    options = Options(choices, decimal)
    by_name = len(paths) == 1 and not os.path.isfile(paths[0])
    problem = samples.sample(os.fspath(paths[0])) if by_name else None
    if problem is None:
        files = [_open(Path(path)) for path in paths]
        problem = read_files(files, options).problem()
        problem = replace(problem, title=problem.title or Path(paths[0]).stem)
    problem = problem.flipped() if flip_signs else problem
    problem = problem.balanced() if balance else problem
    for note in problem.notes:
        logging.getLogger("dualscale").warning("Note: %s", note)
    return problem


def _open(path: Path) -> File:
    try:
        with path.open("rb") as stream:
            return File(path.name, stream.read(limits.FILE_BYTES + 1))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "It is not a file's name"
        raise InputError(
            f"Cannot open {quoted(str(path), 200)}: {cause}. Give a file, or one of the samples: "
            f"{', '.join(samples.NAMES)}, zadeh-SIZE, nested-SIZE, random-SIZE-SEED."
        ) from None
