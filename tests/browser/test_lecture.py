import re

import pytest
from playwright.sync_api import expect

from benchmarks import harness
from mcc_lab.cli.main import main
from mcc_lab.lessons.lesson import lesson_files, read_lesson


def test_a_new_student_can_go_through_every_lesson(visit):
    tab = visit()
    tab.player.get_by_role("button", name="Start lesson 1").click()
    for position, path in enumerate(lesson_files().values(), 1):
        for number, card in enumerate(read_lesson(path).cards, 1):
            expect(tab.panel("card")).to_contain_text(f"Lesson {position}, card {number} of")
            for name in " ".join(card.show).split():
                expect(tab.panel(name)).to_be_visible()
            if card.question:
                expect(tab.player.locator(".answer")).to_be_hidden()
                choice = tab.player.locator(".question button").first
                choice.click()
                expect(tab.player.locator(".answer")).to_be_visible()
                expect(tab.player).to_have_attribute(
                    "data-frame", choice.get_attribute("data-answer")
                )
            tab.press("n")
    expect(tab.player.locator("h1")).to_have_text("Nordic32, generation cost · MCC (K = 4)")


def test_a_click_in_the_region_starts_there(visit):
    tab = visit("/path?overlay=all")
    tab.click_at("plane", 60, 120)
    tab.page.wait_for_url(re.compile("start="))
    tab.press("End")
    for method in ("PD", "PC", "MCC"):
        start = tab.plot(
            "plane", f"(t => [t.x[0], t.y[0]])(plot.data.find(t => t.name === '{method}'))"
        )
        assert start == pytest.approx([60, 120], abs=1.5)


def test_an_edge_and_its_product_are_one_limit(visit):
    tab = visit("/path")
    tab.click_at("plane", 90, 165)
    expect(tab.panel("history").locator("h2")).to_have_text("line 2→3")
    expect(tab.panel("products").locator(".pointer span", has_text="line 2→3")).to_be_visible()


def test_a_copied_link_restores_the_view_on_a_fresh_server(visit, server):
    tab = visit("/?case=ieee14&problem=losses")
    tab.nudge("delta", "ArrowRight")
    tab.page.wait_for_url(re.compile("delta=0.21"))
    tab.player.locator('[data-frame="2-predictor"]').click()
    tab.press("ArrowRight", "]", "]", "s")
    tab.player.get_by_role("button", name="Copy link").click()
    link = tab.page.evaluate("navigator.clipboard.readText()")
    with harness.app_server() as fresh:
        again = visit(link.replace(server.url, fresh.url))
        for panel in ("narration", "products", "history"):
            assert again.panel(panel).inner_text() == tab.panel(panel).inner_text()
        again.page.goto("about:blank")


def test_a_bad_link_falls_back_with_notices(visit):
    tab = visit("/compare?K=77&<i>colour=red&view=sideways&frame=soon&select=nothing&epsilon=0.1")
    notices = tab.player.locator(".notices")
    for words in (
        "from 1 to 10",
        "<i>colour",
        "view=sideways",
        "no frame “soon”",
        "no limit “nothing”",
    ):
        expect(notices).to_contain_text(words)
    expect(tab.panel("right-steps")).to_contain_text("= 0.1")


def test_an_exported_comparison_steps_offline(visit, tmp_path):
    assert main(["export", "ieee14", "--compare", "pc", "-o", str(tmp_path / "both.html")]) == 0
    tab = visit((tmp_path / "both.html").as_uri(), offline=True)
    tab.press("Home", "ArrowRight", "ArrowRight")
    expect(tab.panel("left-narration")).to_contain_text("Mehrotra's corrector aims")
    tab.player.get_by_role("button", name="From the same point").click()
    expect(tab.panel("hybrid")).to_be_visible()


def test_a_plot_and_the_log_can_be_saved(visit):
    tab = visit("/?case=ieee118")
    saved = {}
    for kind in ("SVG", "PNG"):
        tab.panel("products").get_by_label("Save this plot").click()
        saved[kind] = tab.download(tab.panel("products").get_by_role("button", name=kind))
    assert saved["PNG"].startswith(b"\x89PNG")
    assert saved["SVG"].count(b'class="point') >= 870
    tab.page.get_by_text("Handouts").click()
    assert b"alpha_primal" in tab.download(tab.page.get_by_role("button", name="Iteration log"))
