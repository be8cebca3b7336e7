"""A card worked out against its run: the view, the frame, and every fact that it may use."""

from dataclasses import dataclass, replace

from mcc_core.errors import InputError
from mcc_lab.lessons.expressions import evaluate
from mcc_lab.lessons.facts import (
    FRAME_KEY,
    Facts,
    find_frame,
    find_limit,
    frame_facts,
    limit_facts,
    run_facts,
    tried_facts,
)
from mcc_lab.lessons.lesson import Card
from mcc_lab.lessons.other_runs import with_duels, with_endings
from mcc_lab.lessons.views import (
    INFEASIBILITY,
    LESSON_PAGES,
    choices_in,
    library_of,
    run_of,
    scene_of,
)
from mcc_lab.naming.parameters import PLAYER_PARAMETERS, TRIED, Choices, sides_of, with_tried
from mcc_lab.player.document import Scene
from mcc_lab.runs.held import Held
from mcc_lab.runs.library import Progress
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.what_if import what_if_scene

SLIDERS = ("alpha", INFEASIBILITY.id, *TRIED.values())
# The view of the What-if page that a panel belongs to.
VIEW_OF_PANEL = {"trial": "hand", "step-curve": "curves", "gap-curve": "curves", "fan": "fan"}


@dataclass(frozen=True)
class StagedCard:
    card: Card
    scene: Scene
    facts: Facts
    frame: str
    answer_frame: str
    presets: dict[str, str]
    answer_choices: dict[str, str]
    selection: str | None

    @property
    def broken_claims(self) -> list[str]:
        return [claim for claim in self.card.claims if not evaluate(claim, self.facts)]

    @property
    def right_choices(self) -> list[str]:
        return [text for text, when in self.card.choices.items() if evaluate(when, self.facts)]


def stage_card(card: Card, progress: Progress) -> StagedCard:
    """On the Compare page, frames and plain facts are those of the second run."""
    page = card.view.get("page", "step")
    if page not in LESSON_PAGES:
        raise InputError(f"The page must be one of {', '.join(LESSON_PAGES)}, not {page}.")
    if (card.sliders or card.goal or card.tries) and page != "what-if":
        raise InputError('sliders, goal and tries need view = { page = "what-if" }.')
    if not all(name in SLIDERS for name in card.sliders):
        raise InputError(f"The sliders are {', '.join(SLIDERS)}.")
    choices = choices_in(card.view)
    run = run_of(page, choices, progress)
    at = find_frame(card.frame, run)
    # A goal's answer moves the sliders, so it stays on its frame unless it names another.
    stays = not card.question or (card.then == "next" and bool(card.goal or card.then_view))
    then = at if stays else find_frame(card.then, run, at)

    facts = frame_facts(run.frames[at], run)
    facts |= {"run": run_facts(run), "then": frame_facts(run.frames[then], run)}
    if page == "compare":
        left = library_of(choices, progress).recording(sides_of(choices)[0])
        beside = left.snapshots[min(run.frames[at].iteration, left.outcome.iterations)].frame
        facts |= {"left": run_facts(left), "beside": frame_facts(beside, left)}
    runs = {name: choices | choices_in(changes) for name, changes in card.runs.items()}
    facts |= {name: run_facts(run_of(page, own, progress)) for name, own in runs.items()}
    selection = None
    if card.select:
        limit = find_limit(card.select, run.frames[at], run)
        facts["limit"], selection = limit_facts(limit, run), run.subject.limits[limit].key
    shown = " ".join(map(str, [*card.show, *card.then_show])).split()
    if page == "what-if":
        scene = _held_scene(card, run, max(run.frames[at].iteration, 1), facts)
    else:
        scene = scene_of(page, choices, progress)
    if page == "compare" and runs and "duels" in shown:
        scene = with_duels(scene, runs, progress)
    if page == "step":
        pictured = {
            name: own
            for name, own in runs.items()
            if "colour" in choices or any(each.startswith(f"{name}-") for each in shown)
        }
        scene = with_endings(scene, pictured, progress)
    frame = _key(card.frame, run, at, scene)
    answer_frame = frame if stays else _key(card.then, run, then, scene)
    views = [view for panel, view in VIEW_OF_PANEL.items() if panel in shown]
    implied = {"show": views[0]} if views else {}
    presets, answered = _of_the_player(choices), _of_the_player(choices_in(card.then_view))
    return StagedCard(
        card, scene, facts, frame, answer_frame, implied | presets, answered, selection
    )


def _key(description: str, run: Recording, index: int, scene: Scene) -> str:
    """On Compare the end is the later run's, and What-if has beats that its run has not."""
    if description == "end" and scene.timeline:
        return scene.timeline[-1].key
    return description if FRAME_KEY.fullmatch(description) else run.frames[index].key


def _of_the_player(choices: Choices) -> dict[str, str]:
    return {
        name: str(value)
        for name, value in choices.items()
        if name in (*PLAYER_PARAMETERS, INFEASIBILITY.id)
    }


def _held_scene(card: Card, run: Recording, iteration: int, facts: Facts) -> Scene:
    held = Held(run, iteration)
    facts["pc"] = {"alpha": held.pc.length, "gap_left": held.gap_left(held.pc)}
    for name, changes in {"own": {}, **card.tries}.items():
        sliders = choices_in({f"try-{slider}": value for slider, value in changes.items()})
        facts[name] = tried_facts(held, with_tried(held.settings, sliders))
    scene = what_if_scene(run, [held], [iteration])
    # A picture names nothing that its card does not, and the run's own settings would be a spoiler.
    words = " ".join([card.title, card.text, card.question, card.answer])
    hidden = {"hidesRival": "PC" not in words, "hidesThreshold": "ε" not in words, "hidesOwn": True}
    return replace(scene, held=(scene.held or {}) | hidden, dials=[*scene.dials, INFEASIBILITY])
