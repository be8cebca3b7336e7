"""Step: one run, beat by beat."""

import streamlit as st

from mcc_lab.app.messages import refusals_shown
from mcc_lab.app.sidebar import full_sidebar, handout_controls
from mcc_lab.app.stage import Stage
from mcc_lab.app.visit import current_visit
from mcc_lab.exports.handouts import handout_name, run_html
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import settings_of
from mcc_lab.scenes.step import step_scene
from mcc_lab.words.introductions import run_introduction


@st.fragment(key="run")
@refusals_shown()
def run() -> None:
    """All that a slider changes: drawing the sidebar again would take longer than solving."""
    stage = Stage()
    settings, library = settings_of(stage.visit.choices), stage.library()
    stage.show(
        (library.key, settings),
        lambda: step_scene(library.recording(settings), library.positions()),
        invitation={
            "about": run_introduction(settings),
            "text": "New here? Start lesson 1",
            "opens": {"page": "lessons", "fresh": "yes"},
        },
    )
    quiet = library.silent()
    handout_controls(
        handout_name(library, "step", settings),
        lambda: run_html(quiet.recording(settings), quiet.positions()),
        lambda: to_csv(iteration_log(quiet.recording(settings))),
    )


full_sidebar(current_visit(), reruns=["run"])
run()
