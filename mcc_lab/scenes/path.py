"""The central path, in two dimensions."""

from dataclasses import replace

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.region import region_panel
from mcc_lab.player.document import Control, Grid, Scene
from mcc_lab.runs.path import STARTS, path_run
from mcc_lab.scenes.step import run_panels
from mcc_lab.scenes.timeline import tick

OVERLAYS = {"none": "One method", "all": "PD, PC and MCC"}


def path_scene(start: str, settings: Settings, overlay: str) -> Scene:
    run = path_run(start, settings)
    rivals = [
        method for method in ("pd", "pc", "mcc") if overlay == "all" and method != settings.method
    ]
    others = [path_run(start, replace(settings, method=method)) for method in rivals]
    recording = run.recording
    drawn = Drawn([recording])
    grid = Grid(
        ["narration narration", "plane products", "plane steps"],
        "1fr 1.1fr",
        "auto 1.55fr 1fr",
        ["narration narration", "plane products", "plane history"],
    )
    narration, *panels = run_panels(recording, drawn)
    return Scene(
        "path",
        "Two generators share a load",
        f"plane {start}",
        grid,
        [narration, region_panel(run, others), *panels],
        [tick(frame) for frame in recording.frames],
        recording.frames[1].key,
        drawn.table(),
        controls=[
            Control("start", STARTS, start, True, "Start:"),
            Control("overlay", OVERLAYS, overlay, True),
        ],
    )
