"""Arguments, and how a command's outcome becomes an exit status."""

import io
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence

from dualscale import samples
from dualscale.cli import commands, course, exporting, serving
from dualscale.cli.reading import add_reading
from dualscale.engine.rules import RULES
from dualscale.errors import InputError, WayOut

_COMMANDS = {
    "solve": "print the optimal flow and its proof",
    "trace": "print each step of the run",
    "convert": "write the problem as .json, .min, .csv, .xlsx or .graphml",
    "export": "write the run as .html (player), .tex (slides), .csv, .svg, .png or .gif",
    "worksheet": "write exercises and their solutions as .html or .tex",
    "course": "write the course as one .html file that works offline",
}


def _app_parser() -> ArgumentParser:
    listed = "\n".join(f"  {name:<10} {job}" for name, job in _COMMANDS.items())
    names = ", ".join(samples.NAMES[:6]) + ",\n  " + ", ".join(samples.NAMES[6:])
    parser = ArgumentParser(
        "dualscale",
        description=(
            "Step through dual scaling for minimum cost flow. Without a command, start the app."
        ),
        epilog=f"commands (see dualscale COMMAND --help):\n{listed}\n\nsamples:\n  {names},\n"
        "  zadeh-SIZE, nested-SIZE, random-SIZE-SEED\n\n"
        "exit status: 0 done, 2 bad input or usage, 3 infeasible or unbounded",
        formatter_class=RawDescriptionHelpFormatter,
    )
    serving.add_arguments(parser)
    return parser


def _command_parser(name: str) -> ArgumentParser:
    parser = ArgumentParser(
        f"dualscale {name}", description=f"{_COMMANDS[name][0].upper()}{_COMMANDS[name][1:]}."
    )
    if name in ("solve", "trace"):
        parser.add_argument(
            "--json", action="store_true", help="print JSON, with exact numbers as strings"
        )
    else:
        parser.add_argument(
            "-o", "--output", required=True, metavar="OUT", help="the file to write"
        )
    if name in ("solve", "trace", "export"):
        parser.add_argument(
            "--algorithm", choices=RULES, default="scaling", help="default: scaling"
        )
    if name == "solve":
        parser.add_argument("--csv", metavar="OUT", help="also write the solution to this CSV file")
    if name == "export":
        exporting.add_export_arguments(parser)
    if name == "worksheet":
        exporting.add_worksheet_arguments(parser)
    elif name != "course":
        add_reading(parser, "+")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in sys.stdout, sys.stderr:
        # A pipe on Windows would otherwise have no δ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    name = words.pop(0) if words and words[0] in _COMMANDS else "app"
    options = (_app_parser() if name == "app" else _command_parser(name)).parse_intermixed_args(
        words
    )
    try:
        modules = serving, course, exporting, commands
        module = next(module for module in modules if hasattr(module, name))
        status: int = getattr(module, name)(options)
        sys.stdout.flush()
    except InputError as error:
        print(*error.listed(WayOut.as_flags), sep="\n", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
