"""The command that writes the course to a file."""

from argparse import Namespace

from dualscale.cli.console import extension_of, write_file


def course(options: Namespace) -> int:
    from dualscale.export.course import course_file

    extension_of(options, (".html",))
    return write_file(options.output, *course_file())
