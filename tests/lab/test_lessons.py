import re

import pytest

from mcc_lab import InputError
from mcc_lab.lessons.card import filled
from mcc_lab.lessons.course import Course
from mcc_lab.lessons.expressions import evaluate
from mcc_lab.lessons.scene import card_scene
from mcc_lab.lessons.staging import stage_card
from mcc_lab.player.document import content
from mcc_lab.runs.library import silently

COURSE = Course()
CARDS = [(name, number) for name in COURSE.lessons for number in COURSE.numbers(name)]
OWN = 'title = "Mine"\n[[card]]\ntitle = "One"\ntext = "{products} limits"\nshow = ["products"]\n'
HELD = OWN + 'view = { page = "what-if", case = "five_bus" }\nquestion = "?"\n'


@pytest.mark.parametrize(("name", "number"), CARDS)
def test_the_run_bears_out_every_claim_of_a_card(name, number):
    card = COURSE.card(name, number)
    staged = stage_card(card, silently)
    assert card.claims or card.question
    assert staged.broken_claims == []
    assert len(staged.right_choices) == bool(card.choices)
    if card.question:
        moves = staged.answer_frame != staged.frame or staged.answer_choices
        assert moves or card.then_show, "an answer must change the picture"


def test_a_term_is_introduced_in_bold_on_the_first_card_that_uses_it():
    cards = [COURSE.card(*each) for each in CARDS]
    texts = [" ".join([card.text, card.question, *card.choices, card.answer]) for card in cards]
    terms = (
        "optimal power flow, interior point, MCC, slack, multiplier, product, gap, μ, band, PD, "
        "outlier, predictor, β_min, Gondzio, corrector, δ_α, K, target, factorise, PC, ε_α, "
        "hybrid, nodal price"
    )
    for term in terms.split(", "):
        first = next(text for text in texts if re.search(rf"(?<!\w){term}", text))
        assert any(term in bold for bold in re.findall(r"\*\*(.+?)\*\*", first, re.S)), term


def test_the_first_card_says_in_full_what_the_course_is_about():
    text = COURSE.card(*CARDS[0]).text
    for name in ("optimal power flow", "interior point", "multiple centrality corrections (MCC)"):
        assert name in text


def test_no_place_among_the_choices_is_the_usual_right_one():
    staged = [stage_card(COURSE.card(*each), silently) for each in CARDS]
    rights = [([*each.card.choices], each.right_choices[0]) for each in staged if each.card.choices]
    for place in (0, -1):
        assert sum(choices[place] == right for choices, right in rights) <= 0.55 * len(rights)


def test_the_lecture_is_a_playlist_of_the_courses_cards_with_notes():
    lecture = [COURSE.card("lecture", number) for number in COURSE.numbers("lecture")]
    assert {card.title for card in lecture} < {COURSE.card(*each).title for each in CARDS}
    assert "Minutes 0 to" in lecture[0].notes
    assert {stop["track"] for stop in COURSE.stops()} == {"", "lecture"}


@pytest.fixture
def own(tmp_path):
    def words(text):
        (tmp_path / "mine.toml").write_text(text, "utf-8")
        return card_scene(Course(tmp_path), "mine", 1, silently).card

    return words


def test_a_lecturers_lesson_joins_the_list(own, tmp_path):
    assert "418 limits" in own(OWN)["text"]
    assert Course(tmp_path).title("mine") == f"{len(COURSE.lessons) + 1}: Mine"


def test_a_claim_that_an_edit_has_broken_is_shown(own):
    assert "does not bear out: products &lt; 5" in own(OWN + 'claims = ["products < 5"]')["text"]


def test_a_goal_leaves_only_live_facts_to_the_browser(own):
    goal = own(HELD + 'goal = "0 < live.alpha - own.delta"')["goal"]
    assert goal == ["And", ["Lt", 0, ["Sub", ["live", "alpha"], 0.2]]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = ", "mine.toml cannot be read"),
        ("format = 3\n" + OWN, "in format 3"),
        (OWN + 'colour = "red"', "card 1: there is no field colour"),
        (OWN + "frame = 3", "card 1: frame must be"),
        (OWN + 'frame = "first mehrotra"', "card 1: This run has no “first mehrotra”"),
        (OWN + 'frame = "99-update"', "card 1: This run has no"),
        (OWN + 'frame = "somewhere"', "names no frame"),
        (OWN + 'select = "tightest X"', "no limit “tightest X”"),
        (OWN + "view = { K = 40 }", "from 1 to 10"),
        (OWN + 'view = { case = "other/file.m" }', "The case must be one of"),
        (OWN.replace("{products}", "{speed}"), "no fact called speed"),
        (OWN.replace('["products"]', '["map"]'), "rows of these panels"),
        (OWN + 'sliders = ["K"]', "need view"),
        (HELD + 'sliders = ["speed"]', "The sliders are"),
        (HELD + 'goal = "live.speed > 1"', "no fact called speed"),
        (HELD + "tries = { bold = { delta = 7 } }", "from 0.01 to 1"),
        (HELD + "then_view = { infeasibility = 2 }", "from 0 to 1"),
        ('title = "Mine"\n[[card]]\nuse = "products/77"', "card 1: use = “products/77” names no"),
        ('title = "Mine"\n[[card]]\nuse = "mine/1"', "names no card of its own"),
    ],
)
def test_a_faulty_lesson_names_the_cause_and_the_card(text, message, own):
    with pytest.raises(InputError, match=message):
        own(text)


@pytest.mark.parametrize(
    "expression", ["open('x')", "alpha.real", "[1]", "2 ** 8", "1 / 0", "1 +", "'a' * 9"]
)
def test_expressions_are_only_arithmetic_on_facts(expression):
    with pytest.raises(InputError):
        evaluate(expression, {"alpha": 0.5})


def test_a_lessons_text_stays_text():
    assert (
        filled("<b>{name}</b> **δ_α**", {"name": "<i>"})
        == "&lt;b&gt;&lt;i&gt;&lt;/b&gt; <b>δ<sub>α</sub></b>"
    )
