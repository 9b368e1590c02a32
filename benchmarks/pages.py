"""The app in a real browser."""

import sys
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import sync_playwright

from benchmarks import networks
from dualscale import load, samples, solve
from dualscale.formats import jsonfile
from dualscale.samples.generators import random_network
from dualscale.text.numbers import show_cost
from dualscale.web import links
from tests import chromium
from tests.server import serving

# Notes the time from each key press until the step is drawn and the frame with it is painted.
STOPWATCH = """() => {
  const shown = () => document.querySelector("[data-testid=player]")?.dataset.step
    ?? Math.min(...[...document.querySelectorAll(".gtitle"), 0, 0].slice(0, 2)
      .map((title) => Number(title.textContent?.split(" ")[1] ?? -1)));
  addEventListener("keydown", (event) => {
    const wanted = Number(shown()) + (event.key === "ArrowLeft" ? -1 : 1);
    window.lap = new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (Number(shown()) !== wanted) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - event.timeStamp)));
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    });
  }, true);
}"""


@contextmanager
def browsing():
    with sync_playwright() as playwright, serving() as server:
        browser = chromium.launch(playwright) or sys.exit(chromium.MISSING)

        def open_(url, ready="[data-step][data-finished=true]"):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(180_000)
            page.on("pageerror", errors.append)
            page.goto(url)
            page.wait_for_selector(ready)
            page.evaluate(STOPWATCH)
            return page

        errors = []
        yield server, open_
        assert not errors, errors


def press_time(page, presses=30, between=lambda: None, key="ArrowRight"):
    laps = []
    for _ in range(presses):
        between()
        time.sleep(0.25)
        page.keyboard.press(key)
        laps.append(page.evaluate("window.lap"))
    return median(laps)


def key_presses():
    medium, path = random_network(60, 1, 200), Path(networks.FOLDER.name) / "medium.json"
    path.write_bytes(jsonfile.write(medium))
    peer = [sys.executable, "-m", "streamlit", "run", Path(__file__).with_name("plain_rerun.py")]
    peer += (
        "--server.port={port}",
        "--server.address=127.0.0.1",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    )
    yield "key press to picture", "Next", "Back", "plain Streamlit rerun", "ratios"
    with browsing() as (server, open_), serving(command=peer, cwd=networks.FOLDER.name) as plain:
        for title, query, source in (
            ("first lesson", "", "first-lesson"),
            ("60 nodes, 200 arcs", f"graph={links.encode(medium)}", path),
        ):
            page = open_(f"{server.url}/?{query}")
            ours = press_time(page), press_time(page, key="ArrowLeft")
            page.close()
            page = open_(f"{plain.url}/?problem={source}", "text=chart 0")
            theirs = press_time(page)
            page.close()
            ratios = ", ".join(f"1/{theirs / mine:.1f}" for mine in ours)
            yield title, *(f"{taken:.0f} ms" for taken in (*ours, theirs)), ratios


def uploads():
    def upload_time(path):
        page = open_(f"{server.url}/?sample=smallest")
        start = time.perf_counter()
        page.locator("input[type=file]").set_input_files(path)
        page.wait_for_function(
            "title => document.querySelector('[data-step]')?.textContent.includes(title)",
            arg=titles[path],
        )
        seconds = time.perf_counter() - start
        page.close()
        return seconds

    small = [samples.PROJECT / "sample_graphs" / "first-lesson.json"] * 3
    large = [networks.netgen(1024, seed) for seed in (1, 2, 3)]
    titles = {path: load(path).title for path in small + large}
    with browsing() as (server, open_):
        lesson, netgen = (median(map(upload_time, paths)) for paths in (small, large))
    yield "upload to first picture: 1,024 nodes, 8,192 arcs", "first lesson", "difference"
    yield f"{netgen:.2f} s", f"{lesson:.2f} s", f"{netgen - lesson:.2f} s"


def visitors():
    names = [name for name in samples.NAMES if solve(load(name)).cost is not None]
    with browsing() as (server, open_):
        process, memory = psutil.Process(server.pid), []
        first = open_(server.url)
        alone = press_time(first, 15), process.memory_info().rss
        crowd = [(name, open_(f"{server.url}/?sample={name}")) for name in (names * 3)[:29]]

        def all_step():
            for _, page in crowd:
                page.keyboard.press("ArrowRight")
            memory.append(process.memory_info().rss)

        together = press_time(first, 15, all_step), max(memory)
        for name, page in crowd:
            page.keyboard.press("End")
            page.get_by_text(f"the least cost is {show_cost(solve(load(name)).cost)}").wait_for()
            assert load(name).title in page.locator(".ds-context").inner_text()
    yield "visitors", "key press to picture", "the server's memory"
    for count, (milliseconds, used) in ("1", alone), ("30", together):
        yield count, f"{milliseconds:.0f} ms", f"{used >> 20} MB"
