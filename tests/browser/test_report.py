"""Saved pictures, and the report that a student hands in."""

import re
from urllib.parse import unquote
from xml.etree import ElementTree

from playwright.sync_api import expect


def words_in(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return " ".join("".join(text.itertext()) for text in texts)


def test_a_saved_picture_stands_alone(visit):
    tab = visit("/?case=five_bus&load-scale=0.9&edit=branch.3.rating=99&K=6&frame=2-trial1")
    words = words_in(tab.save("products"))
    for part in ("Five-bus", "load × 0.9", "branch 3", "K = 6", "steady", "Iteration 2", "band"):
        assert part in words
    assert tab.save("network", "PNG").startswith(b"\x89PNG")
    tab.player.get_by_role("button", name="Numbers").click()
    expect(tab.panel("numbers").locator("td").first).to_be_visible()
    tab.button("numbers", "Add to report").click()
    table = unquote(tab.player.locator(".report img").get_attribute("src").partition(",")[2])
    assert re.search(r"Δs.*first 12 of \d+ rows.*Five-bus", words_in(table))
    tab.press("Escape")
    assert b"alpha_primal" in tab.handout("iteration log")


def test_a_saved_chart_names_its_lines(visit):
    tab = visit("/paper?view=rule&case=five_bus")
    words = words_in(tab.save("rule"))
    assert "Five-bus" in words
    assert "PC" in words


def test_the_report_is_kept_in_the_browser_and_handed_in_as_one_file(visit, tmp_path):
    tab = visit("/?case=five_bus&frame=2-predictor", color_scheme="dark")
    for panel, note in (("products", "My <b>first</b> line."), ("network", ""), ("steps", "Third")):
        tab.button(panel, "Add to report").click()
        expect(tab.player.locator(".report textarea").last).to_be_focused()
        tab.page.keyboard.type(note)
        tab.press("Escape")
        expect(tab.player.locator(".sheet")).to_be_hidden()
    assert tab.frame == "2-predictor", "typing must not press the player's keys"

    tab.page.reload()
    tab.player.get_by_role("button", name="Report (3)").click()
    tab.player.get_by_role("button", name="Remove").nth(1).click()
    expect(tab.player.locator(".report li")).to_have_count(2)
    tab.player.get_by_label("Your name").fill("A & B")
    path = tmp_path / "report.html"
    path.write_bytes(tab.download(tab.player.get_by_role("button", name="Download the report")))

    page = tab.page
    page.goto(path.as_uri())
    expect(page.locator("body")).to_contain_text("A & B")
    expect(page.locator(".note")).to_have_text(["My <b>first</b> line.", "Third"])
    expect(page.locator("section").first.locator("li")).not_to_have_count(0)
    expect(page.locator("a").first).to_have_attribute("href", re.compile("five_bus.*2-predictor"))
    corners = page.locator("img").evaluate_all(
        """images => images.map(image => {
            const surface = new OffscreenCanvas(9, 9).getContext('2d');
            surface.drawImage(image, 0, 0);
            return surface.getImageData(3, 3, 1, 1).data[0];
        })"""
    )
    assert corners == [255, 255], "paper is white, whatever the theme"
