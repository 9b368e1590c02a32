"""The reading options, and the problem that they name."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from dualscale.cli.console import say
from dualscale.errors import InputError, quoted
from dualscale.formats.options import DECIMAL_MARKS
from dualscale.lesson import verdict
from dualscale.loading import load
from dualscale.problem import Problem

_FILES = "one problem: a file, several tables, or a sample's name"


def _column(text: str) -> tuple[str, str]:
    role, equals, header = text.partition("=")
    if not equals:
        raise ArgumentTypeError("write ROLE=HEADER, such as cost=Price")
    return role, header


def add_reading(parser: ArgumentParser, files: str) -> None:
    parser.add_argument("files", nargs=files, metavar="FILE", help=_FILES)
    group = parser.add_argument_group("reading")
    group.add_argument(
        "--balance", action="store_true", help="add a dummy node if supply and demand differ"
    )
    group.add_argument("--flip-signs", action="store_true", help="exchange supply and demand")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        type=_column,
        metavar="ROLE=HEADER",
        help="set a column's role, such as cost=Price or ignore=Year",
    )
    group.add_argument(
        "--decimal", choices=DECIMAL_MARKS, help="the decimal mark, for numbers like 1,200"
    )


def load_problem(options: Namespace) -> Problem:
    output = getattr(options, "output", None) or getattr(options, "csv", None)
    if (
        output
        and os.path.exists(output)
        and any(os.path.exists(name) and os.path.samefile(name, output) for name in options.files)
    ):
        raise InputError(
            f"Writing {quoted(output, 200)} would replace your input. Choose another name."
        )
    problem = load(
        *options.files,
        balance=options.balance,
        flip_signs=options.flip_signs,
        columns=options.column,
        decimal=options.decimal,
    )
    if problem.notes or any(map(os.path.isfile, options.files)):
        say("Sending: {}. Receiving: {}.".format(*verdict.senders_and_receivers(problem)))
    return problem
