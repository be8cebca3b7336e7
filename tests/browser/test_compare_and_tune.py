import re

from playwright.sync_api import expect

from mcc_lab import Settings, load_case, solve


def test_one_timeline_drives_both_sides(visit):
    tab = visit("/compare?frame=3-predictor")
    for frame in ("3-mehrotra", "3-trial1"):
        tab.press("ArrowRight")
        assert tab.frame == frame
        assert tab.plot("left-products", "plot.layout.yaxis.range") == tab.plot(
            "right-products", "plot.layout.yaxis.range"
        )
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
    tab.nudge("left-K", "ArrowLeft")
    expect(tab.panel("left-narration")).to_contain_text("MCC (K = 1)")
    expect(tab.panel("right-narration")).to_contain_text("MCC (K = 6)")


def test_the_other_views_keep_the_place_and_change_their_axis(visit):
    tab = visit("/compare?frame=4-trial1")
    tab.player.get_by_role("button", name="Convergence").click()
    tab.player.get_by_role("button", name="Work").click()
    tab.drawn()
    pc = solve(load_case("nordic32"), Settings(method="pc"))
    assert tab.plot("gap", "plot.data[0].x.at(-1)") == 15 * pc.iterations + pc.linear_solves
    tab.player.get_by_role("button", name="From the same point").click()
    expect(tab.panel("narration")).to_contain_text(re.compile("Iteration 4.*Longest step"))
    assert len(tab.plot("lengths", "plot.data[0].y")) == 4


def test_a_bar_opens_its_run(visit):
    tab = visit("/tune?case=ieee14")
    assert (
        tab.plot("iterations", "plot.data[0].y[1]")
        == solve(load_case("ieee14"), Settings(correctors=2)).iterations
    )
    tab.click_at("iterations", 1, 2)
    expect(tab.player.locator("h1")).to_contain_text("IEEE14, generation cost · MCC (K = 2)")


def test_a_cell_of_the_heat_map_opens_its_run(visit):
    tab = visit("/tune?case=five_bus&view=delta-epsilon")
    expect(tab.panel("map")).to_contain_text(re.compile("paper.*Gondzio.*your sliders"))
    tab.click_at("map", 4, 4)
    tab.page.wait_for_url(re.compile(r"/\?case=five_bus.*delta=0.5&epsilon=0.1"))
    expect(tab.page.locator(".st-key-delta")).to_contain_text("0.50")


def test_a_sweep_gives_way_to_a_control(visit):
    tab = visit("/tune?case=ieee300&load-scale=1.013&view=rule")
    tab.player.get_by_role("button", name="δα × εα").click()
    expect(tab.player.locator("progress")).to_be_visible()
    tab.nudge("K", "ArrowLeft")
    expect(tab.panel("map")).to_contain_text("K = 3")
    expect(tab.player.locator("progress")).to_be_visible()


def test_the_rule_for_k_can_suppose_dearer_factorising(visit):
    tab = visit("/tune?case=five_bus&view=rule")
    tab.nudge("dearer", "ArrowRight")
    expect(tab.panel("verdict")).to_contain_text("Were it 2 times dearer")
    measured, _, supposed = tab.plot("rule", "plot.data.map(trace => trace.y)")
    assert all(dearer < usual for dearer, usual in zip(supposed, measured, strict=True))


def test_a_cell_of_the_papers_table_opens_its_run(visit):
    tab = visit("/paper?view=loadability&load-scale=2")
    expect(tab.panel("effort")).to_contain_text("diverged")
    tab.panel("effort").get_by_role("row", name="MCC (K = 3)").get_by_role("button").nth(1).click()
    expect(tab.player.locator("h1")).to_have_text("IEEE118, loadability · MCC (K = 3)")
    tab.press("End")
    expect(tab.panel("narration")).to_contain_text("1,104.2")


def test_claims_are_counted_and_open_a_comparison(visit):
    tab = visit("/paper?view=claims")
    row = tab.panel("claims").get_by_role("row", name="PC beats MCC at K = 1")
    held = row.get_by_role("button", name=": holds").count()
    expect(row.get_by_role("cell").nth(1)).to_have_text(f"{held} of 12")
    assert tab.download(tab.page.get_by_role("button", name="Tables 1 to 9")).count(b"\n") > 300
    row.get_by_role("button").nth(1).click()
    expect(tab.panel("totals")).to_contain_text(re.compile(r"PC.*MCC \(K = 1\)"))
