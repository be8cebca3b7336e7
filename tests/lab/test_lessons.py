import pytest
from mcc_lab.lessons.card_markup import filled

from mcc_lab import InputError
from mcc_lab.folders import LESSONS_VARIABLE
from mcc_lab.lessons.expressions import evaluate
from mcc_lab.lessons.lesson import lesson_files, lesson_titles, read_lesson
from mcc_lab.lessons.scene import lesson_scene
from mcc_lab.lessons.staging import stage_card
from mcc_lab.runs.library import silently

LESSONS = {name: read_lesson(path) for name, path in lesson_files().items()}
CARDS = [
    (name, number) for name, lesson in LESSONS.items() for number in range(1, len(lesson.cards) + 1)
]
OWN = 'title = "Mine"\n[[card]]\ntitle = "One"\ntext = "{products} limits"\nshow = ["products"]\n'


@pytest.mark.parametrize(("name", "number"), CARDS)
def test_the_run_bears_out_every_claim_of_a_card(name, number):
    card = LESSONS[name].cards[number - 1]
    staged = stage_card(card, silently)
    assert card.claims or card.question
    assert staged.broken_claims == []
    assert len(staged.right_choices) == bool(card.question)
    scene = lesson_scene(name, LESSONS[name], number, [*LESSONS], silently)
    assert not card.highlight or card.highlight in {panel.id for panel in scene.panels}


@pytest.fixture
def own(tmp_path, monkeypatch):
    monkeypatch.setenv(LESSONS_VARIABLE, str(tmp_path))

    def card_html(text):
        (tmp_path / "mine.toml").write_text(text, "utf-8")
        scene = lesson_scene("mine", read_lesson(lesson_files()["mine"]), 1, ["mine"], silently)
        return scene.panels[0].views[0]["html"]

    return card_html


def test_a_lecturers_lesson_joins_the_list(own):
    assert "418 limits" in own(OWN)
    assert list(lesson_titles().values())[-1] == "Mine"


def test_a_claim_that_an_edit_has_broken_is_shown(own):
    assert "does not bear out: products &lt; 5" in own(OWN + 'claims = ["products < 5"]')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = ", "mine.toml cannot be read"),
        ("format = 2\n" + OWN, "in format 2"),
        (OWN + 'colour = "red"', "card 1: there is no field colour"),
        (OWN + "frame = 3", "card 1: frame must be"),
        (OWN + 'frame = "first mehrotra"', "card 1: This run has no “first mehrotra”"),
        (OWN + 'frame = "somewhere"', "names no frame"),
        (OWN + 'select = "tightest X"', "no limit “tightest X”"),
        (OWN + "view = { K = 40 }", "from 1 to 10"),
        (OWN + 'view = { case = "other/file.m" }', "The case must be one of"),
        (OWN.replace("{products}", "{speed}"), "no fact called speed"),
        (OWN.replace('["products"]', '["map"]'), "rows of these panels"),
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
