import re

import pytest
from playwright.sync_api import expect

from mcc_lab.cli.main import main
from mcc_lab.lessons.course import Course

OWN = """title = "<i>Mine</i>"
[[card]]
title = "One"
text = "{products} limits </script>"
show = ["products"]
"""


@pytest.fixture(scope="module")
def course_file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "mine.toml").write_text(OWN, "utf-8")
    path = folder / "course.html"
    assert main(["export", "--course", "--lessons", str(folder), "-o", str(path)]) == 0
    assert path.stat().st_size < 15e6
    return path


def stop(tab):
    return tab.player.get_attribute("data-card"), tab.player.locator(".answer").count() == 1


def test_one_key_goes_through_the_whole_course_offline(course_file, visit):
    tab, course = visit(course_file.as_uri(), offline=True), Course(course_file.parent)
    for name in course.lessons:
        for number in course.numbers(name):
            card = course.card(name, number)
            assert stop(tab) == (f"{name}/{number}", False)
            assert (tab.player.get_attribute("data-last-card") is not None) == (name == "mine")
            for panel in " ".join(card.show).split():
                expect(tab.panel(panel)).to_be_visible()
            assert tab.overflowing() == []
            if card.goal:
                expect(tab.player.locator(".goal")).to_have_attribute("data-goal", "open")
            if card.question:
                expect(tab.player.locator(".timeline")).to_be_hidden()
                tab.press("PageDown")
                assert stop(tab) == (f"{name}/{number}", True)
                assert tab.overflowing() == []
            tab.press("PageDown")
    expect(tab.panel("card")).to_contain_text("418 limits </script>")
    tab.player.get_by_role("button", name="Contents").click()
    expect(tab.player.locator(".sheet")).to_contain_text("<i>Mine</i>")


def test_every_goal_is_met_by_its_own_answer(course_file, visit):
    tab, course = visit(course_file.as_uri()), Course()
    cards = {
        f"{name}/{at}": course.card(name, at)
        for name in course.lessons
        for at in course.numbers(name)
    }
    goals = {key: card for key, card in cards.items() if card.goal}
    assert len(goals) >= 6
    for key, card in goals.items():
        tab.page.goto(f"{course_file.as_uri()}#{key}")
        expect(tab.player).to_have_attribute("data-card", key)
        for name, value in card.then_view.items():
            if name == "targets":
                tab.player.locator(f'[data-choice="targets={value}"]').click()
            else:
                tab.player.locator(f"input[name={name}]").fill(str(value))
        expect(tab.player.locator(".goal")).to_have_attribute("data-goal", "met")


def test_the_file_remembers_the_place_and_has_the_glossary(course_file, visit):
    tab = visit(course_file.as_uri())
    tab.press("ArrowRight", "ArrowRight", "ArrowRight")
    tab.page.go_back()
    expect(tab.player.locator(".answer")).to_be_visible()
    tab.page.goto("about:blank")
    tab.page.goto(course_file.as_uri())
    tab.settle()
    assert stop(tab) == ("products/2", True)
    tab.player.get_by_role("button", name="Glossary").click()
    expect(tab.player.locator(".sheet")).to_contain_text("Trial point")


def test_a_newcomer_starts_the_course_and_back_undoes_each_turn(visit):
    tab = visit()
    expect(tab.player.locator(".hint")).to_contain_text("Each dot is one limit")
    tab.player.get_by_role("button", name="Start lesson 1").click()
    expect(tab.player).to_have_attribute("data-card", "products/1")
    tab.page.wait_for_url(re.compile("card=1"))
    tab.press("p", "PageDown")
    expect(tab.player).to_have_attribute("data-card", "products/2")
    tab.press("2")
    expect(tab.player.locator(".picked:not(.right)")).to_be_visible()
    tab.press("PageDown")
    expect(tab.player).to_have_attribute("data-card", "products/3")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_hidden()
    for card, answers in (("products/2", 1), ("products/2", 0), ("products/1", 0)):
        tab.page.go_back()
        expect(tab.player).to_have_attribute("data-card", card)
        expect(tab.player.locator(".answer")).to_have_count(answers)


def test_the_lecture_is_one_link_with_notes(visit):
    tab = visit("/lessons?lesson=lecture&present=yes")
    expect(tab.page.get_by_test_id("stSidebar")).to_be_hidden()
    tab.press("l")
    expect(tab.player.locator(".sheet")).to_contain_text("Minutes 0 to")
    tab.press("Escape", *["PageDown"] * 14)  # Faster than the server answers.
    expect(tab.player).to_have_attribute("data-card", "lecture/9")
    tab.press("a", "a")
    expect(tab.player.locator("input[name=alpha]")).to_have_value("0.1")


def test_a_term_gives_its_meaning_on_hover_and_on_focus(visit):
    tab = visit()
    meaning = tab.player.locator(".meaning")
    tab.panel("narration").locator("dfn", has_text="trial point").hover()
    expect(meaning).to_contain_text("a longer step than allowed")
    tab.panel("steps").locator("dfn").first.focus()
    expect(meaning).not_to_contain_text("a longer step than allowed")
    expect(meaning).to_be_visible()
