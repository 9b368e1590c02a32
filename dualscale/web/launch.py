"""Starting the server, with settings that keep it local and quiet."""

import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st

from dualscale import limits
from dualscale.errors import InputError, quoted
from dualscale.problem import Problem
from dualscale.web import session
from dualscale.web.graphs import Graph
from dualscale.web.routes import routes
from dualscale.web.theme import THEME

SHELL = Path(__file__).resolve().with_name("shell.py")
# `.streamlit/config.toml` repeats these for `streamlit run app.py`. A test keeps the two equal.
SETTINGS: dict[str, Any] = {
    "server.address": "127.0.0.1",
    "server.headless": True,
    "server.showEmailPrompt": False,
    # Above our own limit, so that a file somewhat past it gets our message and its way out.
    "server.maxUploadSize": 3 * limits.FILE_BYTES >> 20,
    "server.fileWatcherType": "none",
    "browser.gatherUsageStats": False,
    "client.toolbarMode": "minimal",
    "client.showErrorLinks": False,
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,
    **THEME,
}


def _free_port(host: str, wanted: int | None) -> int:
    cause = ""
    for port in range(8501, 8601) if wanted is None else [wanted]:
        try:
            with socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ) as probe:
                return int(probe.getsockname()[1])
        except (OSError, OverflowError, TypeError) as error:
            cause = (
                os.strerror(code) if (code := getattr(error, "errno", 0) or 0) > 0 else str(error)
            )
    raise InputError(
        f"Cannot listen on {quoted(host)}, port {port}: {cause}. Choose another --port or --host."
    )


def launch(
    problem: Problem | None, host: str, port: int | None, base_path: str, browser: bool
) -> None:
    """Serve until interrupted."""
    if problem:
        session.open_on(Graph(problem))
    port, base_path = _free_port(host, port), base_path.strip("/")
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://{f'[{reachable}]' if ':' in reachable else reachable}:{port}/{base_path}"

    @asynccontextmanager
    async def announce(_: st.App) -> AsyncIterator[None]:
        print(f"dualscale is at {address} (Ctrl+C stops it)", flush=True)
        if host not in ("127.0.0.1", "localhost", "::1"):
            print("The app has no sign-in: whoever reaches this port can use it.", file=sys.stderr)
        if browser:
            threading.Timer(0.3, webbrowser.open, [address]).start()
        yield

    settings = {
        **SETTINGS,
        "server.address": host,
        "server.port": port,
        "server.baseUrlPath": base_path,
        # Streamlit's own greeting would look up this machine's outside address.
        "logger.hideWelcomeMessage": True,
        "logger.level": "warning",
    }
    st.App(SHELL, routes=routes(), lifespan=announce).run(config=settings)
