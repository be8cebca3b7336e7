import pytest
from playwright.sync_api import expect

from benchmarks import harness
from mcc_core.network.loading import bundled_cases
from mcc_lab.app.routes import HOME, PAGES
from mcc_lab.lessons.course import Course

ONE_SCREEN = [
    "/",
    "/path",
    *(f"/what-if?show={view}" for view in ("ladder", "fan", "hand")),
    "/compare?left-method=mcc&beside=network",
    "/lessons?lesson=one-corrector&card=4",
    *(f"/compare?view={view}" for view in ("side-by-side", "convergence", "same-point")),
    *(f"/tune?view={view}" for view in ("correctors", "family", "delta-epsilon", "rule")),
    "/paper",
    "/paper?view=loadability",
    "/paper?view=claims",
    "/paper?view=systems",
]


def test_every_page_opens_from_the_navigation(visit):
    tab = visit()
    for name, title in [*PAGES.items()][1:]:
        scene = tab.player.get_attribute("data-subject")
        tab.go(title)
        tab.page.wait_for_url(f"**/{name}*")
        expect(
            tab.page.locator(f'.mcc-player[data-subject="{scene}"][data-scene="{HOME}"]')
        ).to_have_count(0)
        tab.settle()
        expect(tab.page.locator(".message.error")).to_have_count(0)


def test_every_case_and_lesson_opens(visit):
    tab = visit()
    for title in bundled_cases().values():
        tab.page.locator(".st-key-case").get_by_role("combobox").click()
        tab.page.get_by_role("option", name=title, exact=True).click()
        expect(tab.player.locator("h1")).to_contain_text(f"{title}, generation cost")
    tab.go("Lessons")
    expect(tab.page.locator(".st-key-lesson").get_by_role("radio")).to_have_count(
        len(Course().names)
    )


@pytest.mark.parametrize("address", ONE_SCREEN)
def test_a_laptop_screen_holds_it_all(visit, address):
    tab = visit(address)
    assert tab.overflowing() == []
    sidebar = tab.page.get_by_test_id("stSidebarContent")
    assert sidebar.evaluate("node => node.scrollHeight <= node.clientHeight")
    assert tab.player.locator(".notices").is_hidden()


def test_plain_streamlit_run_serves_a_deep_link_when_cold(visit):
    with harness.streamlit_server(harness.ROOT / "app.py") as cold:
        tab = visit(f"{cold.url}/compare?case=five_bus&left-method=pd&frame=2-predictor")
        expect(tab.panel("left-narration")).to_contain_text("PD aims every product")
        assert tab.frame == "2-predictor"
        tab.page.goto("about:blank")


def test_on_a_phone_the_plots_stack(visit):
    tab = visit(size=(390, 844), has_touch=True, is_mobile=True)
    boxes = [
        tab.panel(name).bounding_box() for name in ("products", "steps", "progress", "network")
    ]
    assert all(box["width"] > 340 and box["x"] + box["width"] <= 390 for box in boxes)
    assert len({box["y"] for box in boxes}) == 4
    before = tab.frame
    tab.page.get_by_label("Next beat").tap()
    expect(tab.player).not_to_have_attribute("data-frame", before)


def test_the_plots_follow_the_dark_theme(visit):
    tab = visit(color_scheme="dark")
    corner = "document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1).data[0]"
    assert tab.page.evaluate(corner) == 0x0E
    tab.page.emulate_media(color_scheme="light")
    tab.page.wait_for_function(f"{corner} === 255")


def test_a_player_that_cannot_load_says_so(server, browser):
    page = browser.new_page()
    page.route("**/player/**", lambda route: route.fulfill(status=404))
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("The plots cannot be shown")
    page.close()


def test_the_sidebar_shows_the_settings_on_every_page(visit):
    tab = visit("/?case=ieee14&K=6&delta=0.35")
    for title, scene in (
        ("Compare", "side-by-side"),
        ("Tune", "correctors"),
        ("Network", "solution"),
        ("Central path", "path"),
        ("Step", "step"),
    ):
        tab.go(title)
        expect(tab.player).to_have_attribute("data-scene", scene)
        tab.settle()
        expect(tab.page.locator(".st-key-K").get_by_role("slider")).to_have_value("6")
        expect(tab.page.locator(".st-key-delta").get_by_role("slider")).to_have_value("0.35")
    expect(tab.page.locator(".st-key-case").get_by_role("combobox")).to_have_value("IEEE14")
