import re

from playwright.sync_api import expect

from mcc_lab import Settings, load_case, solve


def test_one_timeline_drives_both_sides(visit):
    tab = visit("/compare?frame=3-predictor")
    for frame in ("3-mehrotra", "3-trial1"):
        tab.press("ArrowRight")
        assert tab.frame == frame
        cores = [tab.picture(f"{side}-products", "drawn.marks.core") for side in ("left", "right")]
        assert cores[0] == cores[1]
    assert tab.panel("left-products").locator("canvas").bounding_box()["height"] > 270
    assert "optimum" not in tab.panel("verdict").inner_text()
    expect(tab.panel("left-narration")).to_contain_text("Iteration 3 · Mehrotra's corrector")
    expect(tab.panel("right-narration")).to_contain_text("Iteration 3 · Corrector 1 aims")
    tab.press("End")
    iterations = solve(load_case("nordic32")).iterations
    expect(tab.panel("right-narration")).to_contain_text(
        f"Finished at iteration {iterations}; waiting"
    )
    expect(tab.panel("verdict")).to_contain_text("the same optimum")


def test_each_side_has_its_own_settings(visit):
    tab = visit("/compare?left-method=mcc&left-K=2&K=6")
    tab.page.get_by_role("tab", name="First run").click()
    tab.nudge("left-K", "ArrowLeft")
    expect(tab.panel("left-narration")).to_contain_text("MCC (K = 1)")
    expect(tab.panel("right-narration")).to_contain_text("MCC (K = 6)")
    two, one = (solve(load_case("nordic32"), Settings(correctors=K)).iterations for K in (2, 1))
    expect(tab.player.locator(".change")).to_contain_text(f"K 2 → 1: {two} → {one} iterations")


def test_the_other_views_keep_the_place_and_change_their_axis(visit):
    tab = visit("/compare?frame=4-trial1")
    tab.player.get_by_role("button", name="Convergence").click()
    tab.player.get_by_role("button", name="Work", exact=True).click()  # Not "Networks".
    expect(tab.panel("gap").locator(".main-svg").first).to_be_visible()
    tab.drawn()
    pc = solve(load_case("nordic32"), Settings(method="pc"))
    assert tab.plot("gap", "plot.data[0].x.at(-1)") == round(3.7 * pc.iterations + pc.linear_solves)
    tab.player.get_by_role("button", name="From the same point").click()
    expect(tab.panel("narration")).to_contain_text(re.compile("Iteration 4.*Longest step"))
    tab.drawn()
    assert len(tab.plot("lengths", "plot.data[0].y")) == 4
