"""axe-core on each page, in both themes."""

import os

import pytest
from playwright.sync_api import expect

from tests.inputs import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
# Each address, and something that shows once its page is whole.
PAGES = {
    "/learn?chapter=4": "[data-testid=course][data-chapter]",
    "/?step=18": "[data-testid=player][data-step='18']",
    "/graph": ".ds-grids input",
    "/compare": "text=They first differ",
    "/practice?seed=7&level=2": "[data-part=form] input",
    "/theory": "text=References",
}
SERIOUS = """async () => (await axe.run({ resultTypes: ["violations"] })).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}
    ${node.failureSummary}`))"""


@pytest.fixture(scope="module")
def axe():
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core needs `npm install`.")
    return AXE.read_text("utf-8")


@pytest.mark.parametrize("address", PAGES)
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_no_serious_finding(app, visit, axe, address, theme):
    page = visit(app + address, color_scheme=theme, reduced_motion="reduce")
    expect(page.locator(PAGES[address]).first).to_be_attached()
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    page.wait_for_function("document.getAnimations().every((a) => a.playState !== 'running')")
    page.evaluate(f"() => {{ {axe} }}")
    assert page.evaluate(SERIOUS) == []


def test_a_planted_fault_is_found(visit, axe):
    page = visit("about:blank")
    page.set_content('<p style="color: #ccc">Pale</p>')
    page.evaluate(f"() => {{ {axe} }}")
    assert any(finding.startswith("color-contrast") for finding in page.evaluate(SERIOUS))
