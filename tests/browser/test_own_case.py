import re

import pytest
from playwright.sync_api import expect

from mcc_core.network.loading import read_case
from mcc_lab import solve

MARKUP = "<b id=marked>x</b> **y** </script>"
NAMES = f"mpc.bus_name = {{'{MARKUP}'; '=1+1'; 'c'; 'd'; 'e'; 'f'}};"


def upload(tab, path):
    tab.page.locator("input[type=file]").set_input_files(path)


def test_an_upload_is_solved_shown_and_downloaded(visit, variant):
    tab = visit("/network")
    upload(tab, variant("mpc.dcline = [1 2 1 10 9 0 0 1 1 0 20 -9 9 -9 9 0 0];", "mine.m"))
    expect(tab.page.locator(".summary").last).to_contain_text("6,327.44")
    expect(tab.page.locator(".message")).to_contain_text(re.compile("dcline|DC line"))
    solved = read_case(tab.download(tab.page.get_by_role("button", name="Solved case")), "solved.m")
    assert solve(solved).objective == pytest.approx(6327.439, rel=1e-5)
    table = tab.download(tab.page.get_by_role("button", name="Binding limits (CSV)")).decode()
    assert "S max, branch 1–3 (from end)" in table
    for page, scene in (("Compare", "side-by-side"), ("Tune", "correctors"), ("Step", "step")):
        tab.go(page)
        expect(tab.player).to_have_attribute("data-scene", scene)
        expect(tab.player.locator("h1")).to_contain_text("mine, generation cost")


def test_a_bad_upload_leaves_the_case_and_settings(visit, inputs):
    tab = visit("/network?case=ieee14&K=6")
    upload(tab, inputs / "refuse_unknown_bus.m")
    expect(tab.page.locator(".message.error")).to_contain_text(re.compile("row 7.*bus 9"))
    expect(tab.page.locator(".summary").first).to_contain_text("IEEE14")
    expect(tab.page.locator(".summary").last).to_contain_text("K = 6")


def test_a_csv_leads_to_the_template_which_comes_back(visit, tmp_path):
    tab = visit("/network?case=five_bus")
    (tmp_path / "buses.csv").write_text("bus,load\n1,20\n2,30\n")
    upload(tab, tmp_path / "buses.csv")
    expect(tab.page.locator(".message.error")).to_contain_text("template")
    path = tmp_path / "edited.xlsx"
    path.write_bytes(tab.download(tab.page.get_by_role("button", name="Template")))
    upload(tab, path)
    expect(tab.page.locator(".st-key-case").get_by_role("combobox")).to_have_value(
        "edited.xlsx (yours)"
    )
    expect(tab.page.locator(".summary").last).to_contain_text("7,264.0")
    expect(tab.page.locator(".message.error")).to_have_count(0)


def test_a_slow_upload_after_a_refusal_is_not_lost(visit, inputs):
    tab = visit("/network")
    upload(tab, inputs / "refuse_unknown_bus.m")
    refusal = tab.page.locator(".message.error")
    expect(refusal).to_be_visible()

    def after_the_refusal_has_gone(route):
        if route.request.method == "PUT":
            expect(refusal).to_have_count(0)
        route.continue_()

    tab.page.route("**/upload_file/**", after_the_refusal_has_gone)
    upload(tab, inputs / "clean.m")
    expect(tab.player.locator("h1")).to_contain_text("clean")


def test_another_visitor_needs_the_file_and_then_gets_the_view(visit, inputs):
    owner = visit("/network")
    upload(owner, inputs / "clean.m")
    expect(owner.player.locator("h1")).to_contain_text("clean")

    other = visit("/?case=upload:clean.m&K=2&frame=3-predictor")
    expect(other.player.locator(".notices")).to_contain_text("the file is needed")
    expect(other.player.locator("h1")).to_contain_text("Nordic32")
    other.go("Network")
    upload(other, inputs / "clean.m")
    expect(other.player.locator("h1")).to_have_text("clean, generation cost · MCC (K = 2)")
    assert other.frame == "3-predictor"


def test_text_from_a_file_stays_text(visit, variant, tmp_path):
    tab = visit("/network")
    upload(tab, variant(NAMES + f"mpc.title = '{MARKUP}';"))
    expect(tab.page.locator(".summary h1")).to_have_text(MARKUP)
    tab.page.get_by_role("tab", name="Voltages").click()
    assert b",'=1+1," in tab.download(tab.page.get_by_role("button", name="Voltages (CSV)"))
    tab.page.get_by_test_id("stDataFrame").locator("visible=true").hover()
    expect(tab.page.get_by_role("button", name="Search")).not_to_have_count(0)
    expect(tab.page.get_by_role("button", name="Download as CSV")).to_have_count(0)
    tab.go("Step")
    tab.page.get_by_text("Handouts").click()
    handout = tmp_path / "handout.html"
    handout.write_bytes(tab.download(tab.page.get_by_role("button", name="Offline player")))
    for shown in (tab, visit(handout.as_uri())):
        expect(shown.player.locator("h1")).to_contain_text(MARKUP)
        shown.press("Home")
        x, y = shown.picture("network", "[drawn.places.x[0], drawn.places.y[0]]")
        shown.panel("network").locator("canvas").hover(position={"x": x, "y": y})
        expect(shown.panel("network").get_by_role("tooltip")).to_contain_text(MARKUP)
        expect(shown.page.locator("#marked")).to_have_count(0)
