"""What if: one iteration held still, under sliders that need no server."""

from dataclasses import replace

import streamlit as st

from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.naming.parameters import settings_of
from mcc_lab.runs.held import Held, holdable, iteration_near
from mcc_lab.scenes.what_if import what_if_scene

stage = Stage()
settings = settings_of(stage.visit.choices)
with st.sidebar:
    sidebar.study_controls(stage.visit)
    with st.expander("Method up to this point"):
        sidebar.method_control(settings)
    sidebar.solver_controls(settings)
    sidebar.network_controls(stage.visit)

library = stage.library()
recording = library.recording(settings)
number = iteration_near(recording, stage.linked_frame(recording.subject.topic))
# Runs of PD and PC are shared whatever K, δ and ε are, but here those are the sliders' start.
recording = replace(recording, settings=settings)
stage.show(
    (library.key, settings, number),
    lambda: what_if_scene(recording, [Held(recording, number)], holdable(recording)),
)
