"""The picture in motion. The tests set the page's clock, so that none depends on real time."""

from playwright.sync_api import expect

from tests.browser.screen import at_step, button, drawn, part, step_to

FILM = """() => {
  const film = (window.film = { now: 0, texts: [] });
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (action) => request(() => action(film.now));
  const pen = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = pen;
  pen.clearRect = function (...box) { film.texts = []; clearRect.apply(this, box); };
  pen.fillText = function (text, x, y) {
    film.texts.push([text, y]);
    fillText.call(this, text, x, y);
  };
}"""
ADVANCE = """async (milliseconds) => {
  const frames = async () => { for (const _ of [1, 2]) await new Promise(requestAnimationFrame); };
  await frames();
  film.now += milliseconds;
  await frames();
  return { texts: film.texts, pixels: document.querySelector(".ds-cover").toDataURL() };
}"""


def filmed(page, step):
    at_step(page, step)
    page.evaluate(FILM)
    return page


def moments(page, *gaps):
    """What the moving picture shows after each gap, in milliseconds."""
    expect(page.locator(".ds-cover")).to_be_visible()
    return [page.evaluate(ADVANCE, gap) for gap in gaps]


def texts(moment):
    return [text for text, _ in moment["texts"]]


def has_ended(page):
    expect(page.locator(".ds-cover")).to_be_hidden()
    expect(part(page, "picture").locator(".ds-plot")).to_have_css("opacity", "1")


def test_a_raise_a_halving_and_the_final_flow_move(app, visit):
    page = filmed(visit(f"{app}/?step=15"), 15)
    step_to(page, 16)
    # B→D sets ε = 4, and C→D goes from 0 to −4 with it.
    running = [set(texts(moment)) for moment in moments(page, 0, 200)]
    assert "−2" not in running[0]
    assert "−2" in running[1]
    page.evaluate(ADVANCE, 201)
    has_ended(page)

    step_to(page, 15)
    has_ended(page)
    button(page, "Heights").click()
    expect(page.get_by_test_id("player")).to_have_attribute("data-view", "heights")
    step_to(page, 16)
    heights = [dict(moment["texts"]) for moment in moments(page, 0, 150, 150)]
    first, second, third = (at["D"] - at["B"] for at in heights)
    assert first < second < third
    # The clock stands still, so this motion would never end by itself.
    step_to(page, 17)
    has_ended(page)

    page.keyboard.press("1")
    for step in 21, 36:
        step_to(page, step - 1)
        step_to(page, step)
        assert len({moment["pixels"] for moment in moments(page, 0, 130, 130)}) == 3, step

    page.emulate_media(reduced_motion="reduce")
    step_to(page, 5)
    step_to(page, 6)
    has_ended(page)


def test_units_move_along_a_path_and_round_a_cycle(app, visit):
    for algorithm in "shortest-paths", "cycle-cancelling":
        page = filmed(visit(f"{app}/?sample=detours&algorithm={algorithm}&step=2"), 2)
        player = page.get_by_test_id("player")
        while player.get_attribute("data-kind") != "augment":
            step_to(page, int(player.get_attribute("data-step")) + 1)
        assert len({moment["pixels"] for moment in moments(page, 0, 250, 250)}) == 3


def test_how_a_cut_was_found(app, visit):
    page = filmed(visit(f"{app}/?step=4", reduced_motion="reduce"), 4)
    before, search = drawn(page), page.get_by_test_id("search")
    button(page, "How was it found?").click()
    expect(search).to_have_attribute("data-stage", "0")
    assert "9 spare" in texts(*moments(page, 0))
    stages, sent = int(part(page, "search-place").inner_text().split()[-1]), 0
    for stage in range(1, stages - 1):
        if stage % 2:
            page.keyboard.press("PageDown")
        else:
            button(page, "Next").click()
        expect(search).to_have_attribute("data-stage", str(stage))
        sent += int(part(page, "search-headline").inner_text().split()[4])
        assert f"{9 - sent} spare" in texts(*moments(page, 0))
    assert 9 - sent == 2
    page.keyboard.press("PageDown")
    expect(part(page, "search-body")).to_contain_text("X")
    page.keyboard.press("PageDown")
    expect(search).to_be_hidden()
    has_ended(page)
    at_step(page, 4)
    assert drawn(page) == before
    step_to(page, 5)
    expect(button(page, "How was it found?")).to_be_hidden()
