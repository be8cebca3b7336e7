import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

from mcc_lab import Settings, Study, load_case, solve
from mcc_lab.app.routes import HOME, PAGES
from mcc_lab.app.visit import Visit
from mcc_lab.exports.solution_tables import solution_tables
from mcc_lab.lessons.course import Course
from mcc_lab.lessons.lesson import read_lesson
from mcc_lab.lessons.scene import card_scene
from mcc_lab.lessons.staging import stage_card
from mcc_lab.naming.parameters import settings_of, study_of
from mcc_lab.runs.library import Library, silently

DOCS = Path(__file__).parents[2] / "docs"
GUIDE = (DOCS / "teaching.md").read_text("utf-8")


def iterations(study, **settings):
    return solve(load_case("ieee118"), Settings(**settings), study).iterations


def test_the_answers_are_what_the_runs_give():
    five_bus, losses = solve(load_case("five_bus")), Study(problem="losses")
    stressed = Study(problem="shedding", load_scale=1.8)
    gap, affine_gap = (state.products.sum() for state in five_bus.states[:2])
    pc, mcc = iterations(losses, method="pc"), iterations(losses)
    side = mcc / pc * (1 + 4 / (18 + 2))
    limits = solution_tables(Library(load_case("five_bus"), Study()).recording(Settings()))[
        "Binding limits"
    ]
    [price] = [row[-1] for row in zip(*limits.values(), strict=True) if "branch" in row[0]]
    fewest = min(iterations(stressed, correctors=count) for count in range(1, 9))
    rules = [Settings(target_rule=lambda products, mu: np.full_like(products, mu)), Settings()]
    duels = [
        [solve(load_case(case), rule).iterations for rule in rules]
        for case in ("ieee118", "nordic32")
    ]

    assert re.findall(r"^\| \d \| (.+?) \|", GUIDE, re.M) == [
        str(len(five_bus.states[0].products)),
        f"{(affine_gap / gap) ** 2 * affine_gap / 30:.2g}",
        str(
            next(
                each.iteration
                for each in solve(load_case("nordic32")).states
                if not each.move.accepted
            )
        ),
        str(next(count for count in range(1, 9) if iterations(losses, correctors=count) < pc)),
        f"{side:.2f}, so {'yes' if side < 1 else 'no'}",
        f"{price:.1f}",
        "yes" if fewest < iterations(stressed, method="pc") else "no",
        "; ".join(f"{own} against {usual}" for own, usual in duels),
    ]


@pytest.mark.parametrize("link", re.findall(r"\((http://127[^)]+)\)", GUIDE))
def test_every_link_of_the_plan_opens_what_it_names(link):
    address, visit = urlsplit(link), Visit()
    visit.follow(dict(parse_qsl(address.query)), moves=True)
    assert visit.notices == []
    assert (address.path.strip("/") or HOME) in PAGES
    assert visit.choices.get("lesson", "products") in Course().names
    recording = Library(visit.network, study_of(visit.choices)).recording(
        settings_of(visit.choices)
    )
    assert visit.place.get("frame", "0-start") in [frame.key for frame in recording.frames]


def test_the_manuals_lesson_works(tmp_path):
    [text] = re.findall(r"```toml\n(.*?)```", (DOCS / "lessons.md").read_text("utf-8"), re.S)
    (tmp_path / "example.toml").write_text(text, "utf-8")
    staged = stage_card(read_lesson(tmp_path / "example.toml").cards[0], silently)
    assert (staged.broken_claims, staged.right_choices) == ([], ["No"])
    course = Course(tmp_path)
    assert all(card_scene(course, "example", number, silently) for number in (1, 2, 3))
