import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from mcc_lab import Settings, Study, load_case, solve
from mcc_lab.paper.finding import PAYS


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
    expect(tab.panel("map")).to_contain_text(re.compile("paper.*Gondzio.*your settings"))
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


def test_the_rule_for_k_can_suppose_dearer_factorising_while_presenting(visit):
    tab = visit("/tune?case=five_bus&view=rule")
    tab.press("p")
    tab.player.get_by_role("button", name="2×", exact=True).click()
    expect(tab.panel("verdict")).to_contain_text("Were it 2 times as dear")
    tab.drawn()
    measured, _, supposed = tab.plot("rule", "plot.data.map(trace => trace.y)")
    assert all(dearer < usual for dearer, usual in zip(supposed, measured, strict=True))


def test_a_cell_of_the_papers_table_opens_its_run(visit):
    tab = visit("/paper?view=loadability&load-scale=2")
    expect(tab.panel("effort")).to_contain_text("diverged")
    tab.panel("effort").get_by_role("row", name="MCC (K = 3)").get_by_role("button").nth(2).click()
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


def test_one_click_repeats_the_sweep_on_a_family(visit):
    tab = visit("/tune?case=five_bus&K=3")
    tab.player.get_by_role("button", name="Repeat on its neighbours").click()
    expect(tab.panel("verdict")).to_contain_text(
        re.compile(r"With K = 3, .* \d+ of 20 neighbouring")
    )
    tab.drawn()
    first = tab.plot("spread", "plot.data[0].hovertext")
    assert len(first) == 160
    tab.panel("spread").get_by_role("button", name="2", exact=True).click()
    tab.page.wait_for_url(re.compile("family=2"))
    tab.settle()
    assert tab.plot("spread", "plot.data[0].hovertext") != first


def test_paper_opens_on_its_main_result_and_an_example_opens_both_runs(visit):
    tab = visit("/paper")
    expect(tab.panel("finding")).to_contain_text(
        re.compile(r"steady 0\.\d+chained 0\.\d+paper 0\.77")
    )
    tab.panel("pays").get_by_role("button").first.click()
    network, study = load_case(PAYS.case), Study(problem=PAYS.problem)
    pc, mcc = (solve(network, run, study).iterations for run in (PAYS.pc, PAYS.mcc))
    expect(tab.panel("totals")).to_contain_text(re.compile(rf"Iterations\s*{pc}\s*{mcc}"))


def test_the_tables_show_times_on_request(visit):
    tab = visit("/paper?view=losses")
    tab.player.get_by_role("button", name="Time", exact=True).click()
    expect(tab.panel("effort")).to_contain_text("time, ms")
    expect(tab.panel("effort").get_by_role("row", name="PD")).to_contain_text("1630")


@pytest.mark.parametrize(
    ("address", "panel", "words"),
    [
        ("/tune?case=five_bus&view=rule&dearer=50", "verdict", "Were it 50 times"),
        ("/tune?case=five_bus&view=delta-epsilon&measure=work", "map", "Work of MCC"),
        ("/paper?case=nordic32&problem=cost&view=cost", "effort", "Table 2"),
    ],
)
def test_a_released_link_opens_its_view(visit, address, panel, words):
    tab = visit(address)
    expect(tab.panel(panel)).to_contain_text(words)
    assert tab.player.locator(".notices").is_hidden()


def test_no_labels_of_the_heat_map_collide_on_a_phone(visit):
    tab = visit("/tune?case=five_bus&view=delta-epsilon&measure=work", size=(390, 844))
    expect(tab.panel("map")).to_contain_text("adapt.")
    expect(tab.panel("map").locator(".heatmap-label")).to_have_count(42)
    boxes = tab.plot(
        "map",
        "[...plot.querySelectorAll('text')].map(text => text.getBoundingClientRect().toJSON())",
    )
    boxes = [box for box in boxes if box["width"]]
    assert len(boxes) > 42
    for one, other in combinations(boxes, 2):
        across = min(one["right"], other["right"]) - max(one["left"], other["left"])
        down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
        assert min(across, down) <= 1
