import os
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import chromium
from tests.server import serving

PATIENCE = int(os.environ.get("BROWSER_PATIENCE_MS", 40_000))
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="package")
def browser():
    """It ends with this package, as Playwright's event loop would disturb the other tests."""
    with sync_playwright() as playwright:
        launched = chromium.launch(playwright)
        if not launched:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.MISSING)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def app():
    with serving() as server:
        yield server.url


@pytest.fixture
def visit(browser):
    with visiting(browser) as open_:
        yield open_


@contextmanager
def visiting(browser):
    """Opens an address in a fresh browser context.

    Script errors fail the test unless `faults_expected`, and so do requests to a host that is
    neither the address's nor among `hosts`.
    """
    contexts, trouble = [], []

    def open_(url, size=(1366, 768), hosts=(), faults_expected=False, **options):
        context = browser.new_context(viewport={"width": size[0], "height": size[1]}, **options)
        context.set_default_timeout(PATIENCE)
        contexts.append(context)
        page = context.new_page()
        if not faults_expected:
            page.on("pageerror", trouble.append)
        allowed = (None, urlsplit(url).hostname, *hosts)
        page.on(
            "request",
            lambda sent: urlsplit(sent.url).hostname in allowed or trouble.append(sent.url),
        )
        page.goto(url)
        return page

    yield open_
    exceptions = [
        text
        for context in contexts
        for page in context.pages
        for text in page.get_by_test_id("stException").all_inner_texts()
    ]
    for context in contexts:
        context.close()
    assert trouble + exceptions == []
