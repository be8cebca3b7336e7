"""A card beside the panels of its live view."""

import math
from dataclasses import replace

from mcc_core.errors import InputError
from mcc_lab.lessons.card_markup import Link, card_markup
from mcc_lab.lessons.lesson import Lesson
from mcc_lab.lessons.staging import stage_card
from mcc_lab.player.document import Grid, Scene
from mcc_lab.runs.library import Progress
from mcc_lab.scenes.convergence import AXIS
from mcc_lab.words.markup import text_panel


def lesson_scene(
    name: str, lesson: Lesson, number: int, names: list[str], progress: Progress
) -> Scene:
    """Card `number`, from 1, of the lesson `name`; `names` are all lessons in order."""
    card = lesson.cards[number - 1]
    try:
        staged = stage_card(card, progress)
        scene, rows = staged.scene, [str(row).split() for row in card.show]
        shown, known = [each for row in rows for each in row], [panel.id for panel in scene.panels]
        if not all(rows) or set(shown) <= {"history"} or set(shown) - set(known):
            raise InputError(f"show must list rows of these panels: {', '.join(known)}.")
        position = f"Lesson {names.index(name) + 1}, card {number} of {len(lesson.cards)}"
        markup = card_markup(staged, position, *_neighbours(name, number, len(lesson.cards), names))
    except InputError as error:
        raise InputError(f"Lesson “{lesson.title}”, card {number}: {error}") from error

    # A question's answer must be in the same view, so the card cannot ask for another start.
    panels = [
        replace(panel, fixed=panel.fixed | {"picks": None, "key": None})
        if "picks" in panel.fixed
        else panel
        for panel in scene.panels
        if panel.id in shown
    ]
    unselected = [kept for row in rows if (kept := [each for each in row if each != "history"])]
    keys = [tick.key for tick in scene.timeline]
    return replace(
        scene,
        title=f"{lesson.title} · {scene.title}",
        subject=f"{name} {number}",
        grid=_grid(unselected, rows),
        panels=[text_panel("card", markup), *panels],
        opening=keys.index(staged.frame) if staged.frame in keys else scene.opening,
        controls=[control for control in scene.controls if control is AXIS],
        highlight=card.highlight,
        selection=staged.selection,
    )


def _neighbours(name: str, number: int, count: int, names: list[str]) -> tuple[Link | None, Link]:
    back = ("← Back", {"lesson": name, "card": str(number - 1)}) if number > 1 else None
    if number < count:
        return back, ("Next card →", {"lesson": name, "card": str(number + 1)})
    if name != names[-1]:
        return back, ("Next lesson →", {"lesson": names[names.index(name) + 1], "card": "1"})
    return back, ("Explore →", {"page": "step", "fresh": "yes"})


def _grid(unselected: list[list[str]], selected: list[list[str]]) -> Grid:
    """The card goes on top. Words take the height that they need, and plots share the rest."""
    columns = math.lcm(*(len(row) for row in (*unselected, *selected)))

    def areas(rows: list[list[str]]) -> list[str]:
        rows = [["card"], *rows, *rows[-1:] * (len(selected) - len(rows))]
        return [" ".join(each for each in row for _ in range(columns // len(row))) for row in rows]

    heights = ["auto" if row[0].endswith(("narration", "verdict")) else "1fr" for row in selected]
    return Grid(
        areas(unselected), f"repeat({columns}, 1fr)", " ".join(["auto", *heights]), areas(selected)
    )
