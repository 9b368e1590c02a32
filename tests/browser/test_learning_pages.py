"""Compare, theory and practice."""

import re

from playwright.sync_api import expect

from dualscale.lesson.practice.exercises import exercise
from dualscale.lesson.practice.predict import Quiz
from dualscale.lesson.practice.review import score
from dualscale.text.rich import as_plain
from tests.browser.screen import (
    at_step,
    button,
    choose,
    downloaded,
    out_of_sight,
    part,
    says,
    shows,
)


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


def test_theory(app, visit):
    page = visit(f"{app}/theory?sample=zadeh")
    expect(page.get_by_text("✓ Holds on Zadeh's network, size 4")).to_have_count(9)
    says(page, "climbs from 0 to 126")
    expect(page.locator(".katex-display")).to_have_count(3)
    expect(page.locator(".katex-error")).to_have_count(0)
    link = page.get_by_role("link", name="See it at step").nth(3)
    step = re.search(r"\d+", link.inner_text())[0]
    link.click()
    at_step(page, step)
    expect(button(page, "Trapped surplus")).to_have_attribute("aria-pressed", "true")
    shows(page, "u4")
    page.go_back()
    expect(link).to_be_in_viewport()


def test_an_exercise_is_finished_by_clicking(app, visit):
    page = visit(f"{app}/practice?seed=7&level=1")
    problem = exercise(7, 1)
    twin = Quiz(problem)
    page.get_by_label("Your answer").fill("ninety")
    button(page, "Check").click()
    says(page, "“ninety” is not a number")
    page.get_by_label("Your answer").fill("90")
    button(page, "Check").click()
    says(page, "That is too high")
    twin.answer(90)
    page.wait_for_function("Object.values(sessionStorage).includes('90;')")
    page.reload()
    says(page, "That is too high")
    while question := twin.question:
        expect(page.locator(".ds-prompt")).to_have_text(as_plain(question.prompt))
        says(page, "{} of {} right at first".format(*score(twin.judged())))
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        answer, control = question.answer, "Check"
        if question.kind == "cut":
            control = control if answer else "No set is positive"
            for node in answer:
                button(page, problem.names[node]).click()
        else:
            labels = (
                ("Lower bound", "Upper bound") if question.kind == "bounds" else ("Your answer",)
            )
            for label, number in zip(labels, answer if len(labels) > 1 else [answer], strict=True):
                page.get_by_label(label).fill(
                    str(number).replace("1/2", "½") if abs(number) < 1 else str(number)
                )
        button(page, control).click()
        twin.answer(answer)
    right, asked, _ = score(twin.judged())
    says(page, f"Done: {asked - 1} of {asked} right at first")
    says(page, "The reduced cost of")
    assert f"total,{right},{asked}".encode() in downloaded(
        page, button(page, "Download the result")
    )
    button(page, "Start again").click()
    says(page, "0 of 0 right at first")
    page.wait_for_function("!Object.values(sessionStorage).join().includes('90;')")
    button(page, "Worksheets").click()
    assert b"Solution: Exercise 10, level 1" in downloaded(page, button(page, "Printable HTML"))


def test_exploring_the_current_graph_by_keyboard(app, visit):
    page = visit(f"{app}/practice?sample=first-lesson&mode=explore")
    button(page, "A").press("Space")
    button(page, "Raise by ε = 2").click()
    says(page, "rose from 0 to 18")
    page.get_by_label("δ, for the sum").fill("1/2")
    page.keyboard.press("Enter")
    expect(page.locator(".ds-terms td:last-child")).to_have_text(["9", "0", "−(1/2 + 15/2)", "1"])
    button(page, "A").press("Space")
    button(page, "E").press("Space")
    says(page, "X = {E}")
    button(page, "Raise by amount").click()
    says(page, "fell from 18 to 14")
    button(page, "Undo").click()
    says(page, "Dual objective 18")
    expect(page.get_by_role("table", name="Cuts").locator("td")).to_have_text(
        ["1", "7", "7", "6", "7"]
    )
