import re

from playwright.sync_api import expect

from tests.browser.screen import choose, out_of_sight, part, says, shows


def row(page, table, first_cell):
    return (
        page.get_by_role("table", name=table).locator("tr", has_text=first_cell).first.locator("td")
    )


def test_compare(app, visit):
    page = visit(f"{app}/compare")
    says(page, "They first differ at cut 2")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(part(page, "summary")).to_contain_text(["X = {A, B, C}, ε = 1", "X = {A, C}, ε = 1"])
    expect(page).to_have_url(re.compile("cut=2"))
    page.reload()
    shows(page, "sets ε = 1")
    assert out_of_sight(page, "[data-testid=duel]") == []
    page.keyboard.press("End")
    expect(part(page, "summary")).to_contain_text(["75, after 7 cuts", "75, after 6 cuts"])
    page.get_by_text("All four").click()
    expect(row(page, "Work", "Hassin's rule")).to_contain_text(["Hassin's rule", "6", "9"])
    says(page, "Dual scaling does not win here")
    expect(page.locator(".stPlotlyChart .scatterlayer .trace")).to_have_count(4)
    assert page.locator(".stPlotlyChart .js-plotly-plot").evaluate("plot => plot.data[2].y") == [
        0,
        18,
        27,
        51,
        63,
        72,
        75,
        75,
    ]
    page.get_by_text("Growth").click()
    page.get_by_text("By cuts").click()
    expect(row(page, "Growth", "Hassin's rule")).to_contain_text(
        ["6", "14", "30", "62", "4,094", "≥"]
    )
    choose(page, "Family", "The nested network")
    expect(row(page, "Growth", "Dual scaling")).to_have_text(["Dual scaling", *["2"] * 11])


def test_a_cut_rule_beside_an_algorithm_on_a_flow_can_be_presented(app, visit):
    page = visit(f"{app}/compare?sample=detours&other=cycle-cancelling", (1024, 620))
    says(page, "one cut in the first run and one cycle in the second")
    page.keyboard.press("p")
    page.keyboard.press("PageDown")
    expect(page.get_by_test_id("duel")).to_have_class(re.compile("ds-presenting"))
    expect(part(page, "summary")).to_contain_text(["Cut 1", "cost 57 → 33"])
    assert out_of_sight(page, "[data-testid=duel]") == []
    page.keyboard.press("End")
    expect(part(page, "summary")).to_contain_text(["29, after 6 cuts", "29, after 3 cycles"])


def test_the_gap_closes_at_the_optimum(app, visit):
    page = visit(f"{app}/compare?sample=detours&part=duality")
    says(page, "After 3 cycles and 6 cuts the lines meet at 29")
    expect(page.locator(".stPlotlyChart .scatterlayer .trace")).to_have_count(2)
    plot = page.locator(".stPlotlyChart .js-plotly-plot")
    assert plot.evaluate("plot => plot.data[1].y") == [57, 33, 31, 29, 29, 29, 29]
    page.get_by_role("button", name="Present").click()
    expect(page.locator(".st-key-comparison")).to_have_class(re.compile("ds-presenting"))
