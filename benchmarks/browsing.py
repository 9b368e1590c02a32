"""The app, its plain Streamlit peers and a browser, for the parts that need them."""

import sys
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks import networks
from tests import chromium
from tests.server import serving

PATIENCE_MS = 180_000
_MODULE = sys.executable, "-m"


@contextmanager
def browsing():
    """Gives the app's server, and a function that makes a page with an empty cache."""
    command = [*_MODULE, "dualscale", "--no-browser", "--port={port}"]
    with sync_playwright() as playwright, serving(command=command) as server:
        browser = chromium.launch(playwright) or sys.exit(chromium.MISSING)
        errors = []

        def new_page():
            page = browser.new_page(
                viewport={"width": 1366, "height": 768}, reduced_motion="no-preference"
            )
            page.set_default_timeout(PATIENCE_MS)
            page.on("pageerror", errors.append)
            return page

        yield server, new_page
        assert not errors, errors


def plain_streamlit(script):
    """Serves a script of this folder. It runs elsewhere, so that our settings do not reach it."""
    command = [
        *_MODULE,
        "streamlit",
        "run",
        Path(__file__).with_name(script),
        "--server.port={port}",
        "--server.address=127.0.0.1",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
    return serving(command=command, cwd=networks.FOLDER.name)
