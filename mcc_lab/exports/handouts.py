"""A run, a comparison or the What-if page as one offline HTML file."""

import contextlib
import re

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_lab.figures.newton import carrying
from mcc_lab.naming.parameters import SOLVER_FIELDS, spell
from mcc_lab.player.document import Control
from mcc_lab.player.standalone import standalone_html
from mcc_lab.runs.held import Held, holdable, iteration_near
from mcc_lab.runs.library import Library
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.compare.race import whole_race_scene
from mcc_lab.scenes.compare.side_by_side import side_by_side_scene
from mcc_lab.scenes.compare.views import COMPARE_VIEWS
from mcc_lab.scenes.step import step_scene
from mcc_lab.scenes.what_if import what_if_scene
from mcc_lab.words.introductions import COMPARISON, RUN, what_if_introduction

FACTOR_BYTES = 7_000_000


def run_html(recording: Recording, positions: Floats) -> str:
    return standalone_html([carrying(step_scene(recording, positions), recording)], RUN)


def comparison_html(
    left: Recording, right: Recording, positions: Floats, library: Library | None = None
) -> str:
    """Side by side. Runs that `library` can solve again also race, under a slider for K."""
    beside = side_by_side_scene(left, right, positions)
    if library is None:
        return standalone_html([beside], COMPARISON)
    race = whole_race_scene(library, left.settings, right.settings, sliders=("K",))
    return standalone_html([race, beside], COMPARISON, Control("view", COMPARE_VIEWS, beside.id))


def what_if_html(recording: Recording, iteration: int | None = None) -> str:
    """Opens on `iteration`, or on one with something to show, and holds as many others as fit."""
    numbers = holdable(recording)
    if iteration is not None and iteration not in numbers:
        raise InputError(
            f"The iteration must be from {numbers[0]} to {numbers[-1]}, not {iteration}."
        )
    held = [Held(recording, iteration or iteration_near(recording, ""))]
    factors = held[0].factorised()
    entries = factors.lower.nnz + factors.upper.nnz + factors.limits.nnz
    size = 12 * entries + 32 * len(recording.subject.limits) + 24 * len(factors.pivots)
    nearest = sorted(numbers, key=lambda number: abs(number - held[0].number))
    for number in nearest[1 : FACTOR_BYTES // size]:
        with contextlib.suppress(InputError):  # A run that fails may end on a singular matrix.
            held.append(Held(recording, number))
    scene = what_if_scene(recording, held, sorted(each.number for each in held))
    return standalone_html(
        [carrying(scene, recording)], what_if_introduction(len(held), len(numbers))
    )


def handout_name(library: Library, kind: str, *runs: Settings) -> str:
    """Such as nordic32-cost-step-mcc-K6: the case, the problem, and what is not the default."""
    parts = [library.case.name.lower(), library.study.problem, kind]
    scales = {"load": library.study.load_scale, "ratings": library.study.rating_scale}
    for settings in runs:
        changed = {
            name: getattr(settings, field)
            for name, field in SOLVER_FIELDS.items()
            if name != "method" and getattr(settings, field) != getattr(Settings(), field)
        }
        parts += [settings.method, *(name + value for name, value in spell(changed).items())]
    parts += [f"{name}{scale:g}" for name, scale in scales.items() if scale]
    parts += ["edited"] * bool(library.study.edits)
    return re.sub(r"[^\w.]+", "-", "-".join(parts), flags=re.ASCII).strip("-.")[:120]
