"""The run and the scene behind a card's `view`."""

from collections.abc import Collection, Mapping
from typing import Any

from mcc_core.ranges import Range, check_choice
from mcc_lab.naming.parameters import SOLVER_FIELDS, Choices, parse, settings_of, sides_of, study_of
from mcc_lab.player.document import Dial, Scene
from mcc_lab.runs.cases import bundled_case
from mcc_lab.runs.library import Library, Progress
from mcc_lab.runs.recording import Recording
from mcc_lab.runs.tuning import Tuning
from mcc_lab.runs.two_generators import FIRST_START, TWO_GENERATORS
from mcc_lab.scenes.compare.views import comparison_scene
from mcc_lab.scenes.paper.views import paper_view
from mcc_lab.scenes.step import step_scene
from mcc_lab.scenes.tune.views import tune_view

LESSON_PAGES = ("step", "what-if", "path", "compare", "tune", "paper")
INFEASIBILITY = Dial(
    "infeasibility", "Infeasibility", "share that the step must remove", 0, 1, 0.01, "1", 1
)


def choices_in(view: Mapping[str, Any]) -> dict[str, Any]:
    """Link parameters, and the one slider that only cards have."""
    own = {name: value for name, value in view.items() if name == INFEASIBILITY.id}
    for value in own.values():
        Range(INFEASIBILITY.id, INFEASIBILITY.lowest, INFEASIBILITY.highest).check(value)
    linked = view.keys() - {"page", *own}
    return own | {name: parse(name, str(value)) for name, value in view.items() if name in linked}


def library_of(choices: Choices, progress: Progress) -> Library:
    return Library(bundled_case(choices), study_of(choices), progress)


def run_of(page: str, choices: Choices, progress: Progress) -> Recording:
    if page == "path":
        choices = {"case": TWO_GENERATORS, "start": choices.get("start", FIRST_START)} | {
            name: value for name, value in choices.items() if name in SOLVER_FIELDS
        }
    settings = sides_of(choices)[1] if page == "compare" else settings_of(choices)
    return library_of(choices, progress).recording(settings)


def scene_of(page: str, choices: Choices, progress: Progress) -> Scene:
    """Of any page but What-if, whose scene depends on the card's frame."""
    settings, library = settings_of(choices), library_of(choices, progress)
    if page == "path":
        return step_scene(run_of(page, choices, progress), library.positions())
    if page == "compare":
        return comparison_scene(library, *sides_of(choices), choices.get("view", "side-by-side"))

    def option(name: str, allowed: Collection[str]) -> str:
        value = str(choices.get(name, next(iter(allowed))))
        check_choice(name, value, tuple(allowed))
        return value

    if page == "tune":
        return tune_view(Tuning(library, settings), choices.get("view", ""), option).finished()
    if page == "paper":
        return paper_view(library, settings, choices.get("view", ""), option).finished()
    return step_scene(library.recording(settings), library.positions())
