"""The run and the scene behind a card's `view`."""

from collections.abc import Mapping
from typing import Any

from mcc_core.errors import InputError
from mcc_core.network.loading import bundled_cases, load_case
from mcc_lab.parameters import FIRST_CASE, Choices, parse, settings_of, sides_of, study_of
from mcc_lab.player.document import Scene
from mcc_lab.runs.library import Library, Progress
from mcc_lab.runs.path import FIRST_START, path_run
from mcc_lab.runs.recording import Recording
from mcc_lab.runs.tuning import Tuning
from mcc_lab.scenes.comparison import comparison_scene
from mcc_lab.scenes.path import path_scene
from mcc_lab.scenes.step import step_scene
from mcc_lab.scenes.tune_k import k_scene

LESSON_PAGES = ("step", "what-if", "path", "compare", "tune")


def choices_in(view: Mapping[str, Any]) -> dict[str, Any]:
    return {name: parse(name, str(value)) for name, value in view.items() if name != "page"}


def library_of(choices: Choices, progress: Progress) -> Library:
    case = choices.get("case", FIRST_CASE)
    if case not in bundled_cases():
        raise InputError(f"The case must be one of {', '.join(bundled_cases())}, not {case}.")
    return Library(load_case(case), study_of(choices), progress)


def run_of(page: str, choices: Choices, progress: Progress) -> Recording:
    if page == "path":
        return path_run(choices.get("start", FIRST_START), settings_of(choices)).recording
    settings = sides_of(choices)[1] if page == "compare" else settings_of(choices)
    return library_of(choices, progress).recording(settings)


def scene_of(page: str, choices: Choices, progress: Progress) -> Scene:
    """Of any page but What-if, whose scene depends on the card's frame."""
    settings, library = settings_of(choices), library_of(choices, progress)
    if page == "path":
        return path_scene(
            choices.get("start", FIRST_START), settings, choices.get("overlay", "none")
        )
    if page == "compare":
        return comparison_scene(library, *sides_of(choices), choices.get("view", "side-by-side"))
    if page == "tune":
        tuning = Tuning(library, settings)
        tuning.k_sweep().advance(float("inf"))
        return k_scene(tuning)
    return step_scene(library.recording(settings), library.positions())
