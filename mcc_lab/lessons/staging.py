"""A card worked out against its run: the view, the frame, and every fact that it may use."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mcc_core.errors import InputError
from mcc_core.network.loading import bundled_cases, load_case
from mcc_lab.lessons.expressions import evaluate
from mcc_lab.lessons.facts import Facts, find_frame, find_limit, frame_facts, limit_facts, run_facts
from mcc_lab.lessons.lesson import Card
from mcc_lab.parameters import FIRST_CASE, Choices, parse, settings_of, sides_of, study_of
from mcc_lab.player.document import Scene
from mcc_lab.runs.library import Library, Progress
from mcc_lab.runs.plane import FIRST_START, plane_run
from mcc_lab.runs.recording import Recording
from mcc_lab.runs.tuning import Tuning
from mcc_lab.scenes.comparison import comparison_scene
from mcc_lab.scenes.path import path_scene
from mcc_lab.scenes.step import step_scene
from mcc_lab.scenes.tune_k import k_scene

LESSON_PAGES = ("step", "path", "compare", "tune")


@dataclass(frozen=True)
class StagedCard:
    card: Card
    scene: Scene
    facts: Facts
    frame: str
    answer_frame: str
    selection: str | None

    @property
    def broken_claims(self) -> list[str]:
        return [claim for claim in self.card.claims if not evaluate(claim, self.facts)]

    @property
    def right_choices(self) -> list[str]:
        return [text for text, when in self.card.choices.items() if evaluate(when, self.facts)]


def stage_card(card: Card, progress: Progress) -> StagedCard:
    """On the Compare page, frames and plain facts are those of the right side."""
    page = card.view.get("page", "step")
    if page not in LESSON_PAGES:
        raise InputError(f"The page must be one of {', '.join(LESSON_PAGES)}, not {page}.")
    choices = _choices(card.view)
    run = _run(page, choices, progress)
    at = find_frame(card.frame, run)
    then = find_frame(card.then, run, at) if card.question else at

    facts = frame_facts(run.frames[at], run)
    facts |= {"run": run_facts(run), "then": frame_facts(run.frames[then], run)}
    if page == "compare":
        left = _library(choices, progress).recording(sides_of(choices)[0])
        beside = left.snapshots[min(run.frames[at].iteration, left.outcome.iterations)].frame
        facts |= {"left": run_facts(left), "beside": frame_facts(beside, left)}
    for name, changes in card.runs.items():
        facts[name] = run_facts(_run(page, choices | _choices(changes), progress))
    selection = None
    if card.select:
        limit = find_limit(card.select, run.frames[at], run)
        facts["limit"], selection = limit_facts(limit, run), run.subject.limits[limit].key
    scene = _scene(page, choices, progress)
    return StagedCard(card, scene, facts, run.frames[at].key, run.frames[then].key, selection)


def _choices(view: Mapping[str, Any]) -> dict[str, Any]:
    return {name: parse(name, str(value)) for name, value in view.items() if name != "page"}


def _library(choices: Choices, progress: Progress) -> Library:
    case = choices.get("case", FIRST_CASE)
    if case not in bundled_cases():
        raise InputError(f"The case must be one of {', '.join(bundled_cases())}, not {case}.")
    return Library(load_case(case), study_of(choices), progress)


def _run(page: str, choices: Choices, progress: Progress) -> Recording:
    if page == "path":
        return plane_run(choices.get("start", FIRST_START), settings_of(choices)).recording
    settings = sides_of(choices)[1] if page == "compare" else settings_of(choices)
    return _library(choices, progress).recording(settings)


def _scene(page: str, choices: Choices, progress: Progress) -> Scene:
    settings, library = settings_of(choices), _library(choices, progress)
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
