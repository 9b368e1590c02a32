"""The player under a finger, at 390 × 844."""

import re

from playwright.sync_api import expect

from tests.browser.screen import at_step, button, centre, controls, out_of_sight, part, says

PHONE = {"size": (390, 844), "has_touch": True, "is_mobile": True}


def swipe(page, across, down=0, over="picture"):
    x, y = centre(part(page, over))
    screen = page.context.new_cdp_session(page)
    for kind, share in ("touchStart", -0.5), ("touchMove", 0), ("touchMove", 0.5):
        finger = {"x": x + share * across, "y": y + share * down}
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    screen.detach()


def small_targets(page):
    return [control for control in controls(page) if min(control[1:]) < 44]


def test_picture_explanation_and_next_are_together_at_every_step(app, visit):
    page = visit(app, **PHONE)
    for step in range(37):
        at_step(page, step)
        picture, words, bar = (
            locator.bounding_box()
            for locator in (
                page.get_by_test_id("picture"),
                page.get_by_test_id("explanation"),
                page.locator(".ds-controls"),
            )
        )
        assert picture["y"] > 0
        assert picture["height"] >= 360
        assert words["y"] + words["height"] <= bar["y"] <= 844 - bar["height"] + 1, step
        assert not re.search(r"(?i)hover|\btab\b|click", page.get_by_test_id("player").inner_text())
        if step in (0, 17, 36):
            assert small_targets(page) == []
            assert page.locator(".stMain").evaluate("main => main.scrollWidth") <= 390
        page.touchscreen.tap(*centre(button(page, "Next")))


def test_swipes_taps_and_menus(app, visit):
    page = visit(f"{app}/?step=17", **PHONE)
    at_step(page, 17)
    swipe(page, -160)
    at_step(page, 18)
    label = part(page, "picture").get_by_text("[2, 4]", exact=True)
    assert label.bounding_box()["height"] >= 12
    page.touchscreen.tap(*centre(label))
    expect(part(page, "detail")).to_contain_text("c = 1, l = 0, u = 3")
    swipe(page, 160, over="body")
    at_step(page, 17)
    part(page, "body").get_by_text("B→C").tap()
    expect(part(page, "detail")).to_contain_text("c = 6, l = 0, u = 5")
    expect(page.locator(".ds-spotlight [data-target]")).to_have_count(1)

    button(page, "More").tap()
    expect(part(page, "menu")).to_be_in_viewport(ratio=1)
    assert small_targets(page) == []
    button(page, "Present").tap()
    expect(part(page, "menu")).to_be_hidden()
    swipe(page, -160)
    at_step(page, 18)
    assert out_of_sight(page) == small_targets(page) == []
    button(page, "More").tap()
    button(page, "Leave").tap()

    page.get_by_test_id("stExpandSidebarButton").tap()
    page.get_by_test_id("stSidebar").get_by_role("link", name="Theory").tap()
    says(page, "Why dual scaling works")
    expect(page.get_by_test_id("stSidebar")).not_to_be_in_viewport()
