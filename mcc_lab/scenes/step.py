"""One run, beat by beat."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from mcc_core.arrays import Floats
from mcc_core.ipm.settings import Settings
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.history import history_panel
from mcc_lab.figures.newton import detail_control, newton_grids, newton_panels
from mcc_lab.figures.place import place_panel
from mcc_lab.figures.products import core_of, products_panel
from mcc_lab.figures.progress import progress_panel
from mcc_lab.figures.steps import steps_panel
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.frames import Frame
from mcc_lab.runs.library import Library
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.introduction import introduction_panel
from mcc_lab.scenes.settings import run_dials, run_summaries
from mcc_lab.scenes.timeline import opening_frame, tick
from mcc_lab.words.formulas import formula
from mcc_lab.words.narration import beat_name, narrate
from mcc_lab.words.source import source_line
from mcc_lab.words.text import method_title

OVERLAYS = {"none": "One method", "all": "PD, PC and MCC"}


def overlaid_scene(library: Library, settings: Settings, overlay: str) -> Scene:
    """The two-generator problem's region can also show where the other methods go."""
    recording = library.recording(settings)
    if recording.subject.model:
        return step_scene(recording, library.positions())
    rivals = [each for each in ("pd", "pc", "mcc") if overlay == "all" and each != settings.method]
    others = [library.recording(replace(settings, method=method)) for method in rivals]
    scene = step_scene(recording, library.positions(), others)
    choice = Control("overlay", OVERLAYS, overlay, asks_server=True)
    panels = [
        replace(panel, controls=[choice]) if panel.id == "plane" else panel
        for panel in scene.panels
    ]
    return replace(scene, panels=panels)


def step_scene(recording: Recording, positions: Floats, others: Sequence[Recording] = ()) -> Scene:
    subject, drawn = recording.subject, Drawn([recording])
    place = place_panel(recording, positions, drawn, others)
    fate = "" if recording.outcome.converged else " · this run fails"
    grid = Grid(
        ["narration narration", f"products {place.id}", f"steps {place.id}"],
        "1.25fr 1fr",
        "auto 1.6fr 1fr",
        ["narration narration", f"products {place.id}", "steps history"],
    )
    return Scene(
        "step",
        f"{subject.title} · {method_title(recording.settings)}{fate}",
        subject.topic,
        grid,
        [
            *run_panels(recording, drawn),
            place,
            introduction_panel(recording, place.id),
            *newton_panels(recording),
        ],
        [tick(frame) for frame in recording.frames],
        opening_frame(recording).key,
        drawn.table(),
        controls=[detail_control(recording)],
        dials=run_dials(recording.settings),
        grids={"intro=yes": replace(grid, areas=["intro intro", *grid.areas[1:]])}
        | newton_grids(recording),
        runs=run_summaries(recording),
        settings=source_line(subject, recording.settings),
    )


def run_panels(recording: Recording, drawn: Drawn) -> list[Panel]:
    """The panels that need no network."""
    frames, settings = recording.frames, recording.settings
    shots = [
        (frame, core)
        for group in recording.by_iteration()
        for core in [core_of((frame, settings) for frame in group)]
        for frame in group
    ]
    products = products_panel("products", recording, drawn, shots)
    return [
        Panel("narration", kind="narration", views=[spoken(frame, recording) for frame in frames]),
        products,
        steps_panel("steps", recording, drawn),
        progress_panel("progress", recording),
        history_panel([frame.point for frame in frames], products),
    ]


def spoken(frame: Frame, recording: Recording) -> Json:
    chosen = f" (K = {frame.allowance.count})" * frame.allowance.automatic
    view = {
        "heading": f"Iteration {frame.iteration}{chosen}",
        "beat": beat_name(frame),
        "colour": recording.settings.method,
        "html": narrate(frame, recording),
        "formula": formula(frame, recording),
    }
    if frame is recording.frames[-1] and recording.findings:
        evidence = "".join(
            f"<dd class='finding'>{escape(finding)}</dd>" for finding in recording.findings
        )
        return view | {"formula": evidence, "formulaName": "All evidence"}
    return view
