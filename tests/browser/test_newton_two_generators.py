import re

import pytest
from playwright.sync_api import expect


def drawn(tab, field):
    tab.drawn()
    return tab.picture("plane", f"drawn.{field}")


def click_between(tab, *corners):
    """At the mean of these corners of the region."""
    places = drawn(tab, "marks.corners")
    middle = [sum(places[corner][axis] for corner in corners) / len(corners) for axis in (0, 1)]
    tab.drag("plane", middle, middle)


def test_an_old_link_opens_on_a_step_that_grows_and_the_picture_zooms(visit):
    tab = visit("/path?frame=1-corrector1")
    expect(tab.page).to_have_url(re.compile("case=two_generators"))
    tab.button("plane", "Fill the screen, or go back").click()
    before, after = drawn(tab, "gauges")
    assert after / before == pytest.approx(0.28 / 0.18, rel=0.04) and after - before > 25
    assert {"α = 0.28", "α = 1", "predictor"} <= set(drawn(tab, "labels"))

    tab.press("Home")
    assert {"μ = 1", "μ = 0.1"} <= set(drawn(tab, "labels"))
    tab.press("ArrowDown", "ArrowDown")
    assert drawn(tab, "marks.focus.zoom") > 10
    assert any(label.startswith("aim: μ = ") for label in drawn(tab, "labels"))
    tab.panel("plane").locator("[data-press]").click()
    assert drawn(tab, "marks.focus.zoom") == 1


def test_a_click_selects_an_edge_or_starts_a_run(visit):
    tab = visit("/?case=two_generators&frame=0-start")
    click_between(tab, 0, 1)
    expect(tab.panel("history").locator("h2")).to_contain_text("P2 min")
    click_between(tab, 0, 3, 5)
    expect(tab.page).to_have_url(re.compile(r"start=6[2-4](\.\d)?(,|%2C)9[5-7]"))
