"""The command that starts the app."""

from argparse import ArgumentParser, Namespace

from dualscale.cli.reading import add_reading, load_problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, metavar="N", help="default: the first free one from 8501"
    )
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="the address to listen on (default: 127.0.0.1)",
    )
    parser.add_argument(
        "--public-url",
        metavar="URL",
        help="the address that visitors type, behind a proxy, such as https://example.edu/flows",
    )
    parser.add_argument(
        "--base-path",
        metavar="PATH",
        help="serve under this path, behind a proxy (default: the path of --public-url)",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action="store_true", help="print the version")
    add_reading(parser, "*")


def app(options: Namespace) -> int:
    if options.version:
        from importlib.metadata import version

        print(f"dualscale {version('dualscale')}")
        return 0
    problem = load_problem(options) if options.files else None
    from dualscale.web.launch import launch

    launch(
        problem,
        options.host,
        options.port,
        options.base_path,
        not options.no_browser,
        options.public_url,
    )
    return 0
