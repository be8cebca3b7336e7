"""Step: one run, beat by beat."""

from mcc_lab.app.sidebar import full_sidebar, handout_controls
from mcc_lab.app.stage import Stage
from mcc_lab.exports.handouts import handout_name, run_html
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.tables import to_csv
from mcc_lab.scenes.step import step_scene
from mcc_lab.words.introductions import run_introduction

stage = Stage()
settings = full_sidebar(stage.visit)
library = stage.library()
quiet = library.silent()

handout_controls(
    handout_name(library, "step", settings),
    lambda: run_html(quiet.recording(settings), quiet.positions()),
    lambda: to_csv(iteration_log(quiet.recording(settings))),
)
stage.show(
    (library.key, settings),
    lambda: step_scene(library.recording(settings), library.positions()),
    invitation={
        "about": run_introduction(settings),
        "text": "New here? Start lesson 1",
        "opens": {"page": "lessons", "fresh": "yes"},
    },
)
