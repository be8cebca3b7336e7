"""What if: one iteration held still, under sliders that need no server."""

import contextlib
from dataclasses import replace

import streamlit as st

from mcc_core.errors import InputError
from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.exports.handouts import handout_name, what_if_html
from mcc_lab.naming.parameters import settings_of
from mcc_lab.runs.held import Held, holdable, iteration_near
from mcc_lab.scenes.what_if import what_if_scene
from mcc_lab.scenes.whole_run import whole_run

stage = Stage()
settings = settings_of(stage.visit.choices)
with st.sidebar:
    sidebar.study_controls(stage.visit)
    sidebar.method_control(settings, label="The run to hold")
    with st.expander("That run's own K, δ and ε"):
        sidebar.corrector_controls(settings, always=True)
    sidebar.solver_controls(settings)
    sidebar.network_controls(stage.visit)

library = stage.library()
recording = library.recording(settings)
number = iteration_near(recording, stage.linked_frame(recording.subject.title))
# Runs of PD and PC are shared whatever K, δ and ε are, but here those are the sliders' start.
recording = replace(recording, settings=settings)
sidebar.handout_controls(
    handout_name(library, "what-if", settings), lambda: what_if_html(recording, number)
)

outcome = None
if request := stage.visit.choices.pop("tried", None):
    with contextlib.suppress(InputError):  # Only a link that was typed by hand can be wrong.
        outcome = whole_run(library, settings, request)
stage.show(
    (library.key, settings, number),
    lambda: what_if_scene(recording, [Held(recording, number)], holdable(recording)),
    outcome=outcome,
)
