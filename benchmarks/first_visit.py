"""From asking for the address to the picture, with an empty cache."""

from statistics import median

from benchmarks.browsing import browsing, plain_streamlit

ROUNDS = 5
LINES = {
    "this machine": None,
    "10 Mbit/s, 20 ms": {
        "offline": False,
        "latency": 20,
        "downloadThroughput": 1_250_000,
        "uploadThroughput": 1_250_000,
    },
}
# Notes when the frame with the first picture is painted, and the frame with a picture that works.
STOPWATCH = """
const painted = (selector) => new Promise((done) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(selector)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000)));
  });
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ["data-step"] });
});
const working = "[data-step], .stPlotlyChart .point";
window.laps = Promise.all([painted(`#ds-poster, ${working}`), painted(working)]);
"""
RECEIVED = """performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"""


def visit(new_page, url, line):
    """Seconds to the picture and to the working page, and the megabytes received by then."""
    page = new_page()
    page.add_init_script(STOPWATCH)
    if line:
        network = page.context.new_cdp_session(page)
        network.send("Network.enable")
        network.send("Network.emulateNetworkConditions", line)
    page.wait_for_timeout(500)  # for the browser to finish opening its window
    page.goto(url, wait_until="commit")
    measured = *page.evaluate("window.laps"), page.evaluate(RECEIVED) / 1e6
    page.close()
    return measured


def first_visits():
    yield "first visit", "picture", "working player", "plain Streamlit chart", "ratios", "received"
    with browsing() as (server, new_page), plain_streamlit("plain_chart.py") as plain:
        urls = server.url, plain.url
        for url in urls:  # so that neither server is timed while it imports
            visit(new_page, url, None)
        for title, line in LINES.items():
            rounds = [[visit(new_page, url, line) for url in urls] for _ in range(ROUNDS)]
            (picture, working, ours), (_, chart, theirs) = (
                map(median, zip(*visits, strict=True)) for visits in zip(*rounds, strict=True)
            )
            yield (
                title,
                *(f"{seconds:.2f} s" for seconds in (picture, working, chart)),
                f"{picture / chart:.2f}, {working / chart:.2f}",
                f"{ours:.1f} MB against {theirs:.1f} MB",
            )
