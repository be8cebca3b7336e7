import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from benchmarks import harness
from mcc_lab.cli.main import main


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
    expect(tab.player.locator(".hint")).to_contain_text("Two methods solve")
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
    assert saved["SVG"].count(b"<path") >= 870
    assert ElementTree.fromstring(saved["SVG"]).tag.endswith("svg")
    tab.page.get_by_text("Handouts").click()
    assert b"alpha_primal" in tab.download(tab.page.get_by_role("button", name="Iteration log"))
