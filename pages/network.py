"""Network: your own case, what was read, and the solution in engineering units."""

import streamlit as st

from mcc_lab.app.messages import show_error, show_notice
from mcc_lab.app.sidebar import download, full_sidebar
from mcc_lab.app.solution_tabs import solution_tabs
from mcc_lab.app.stage import Stage
from mcc_lab.app.upload import show_refusal, template_button, upload_control
from mcc_lab.exports.solution_tables import ending
from mcc_lab.exports.solved_case import solved_case
from mcc_lab.scenes.solution import solution_scene
from mcc_lab.words.summary import network_summary, result_summary

stage = Stage()
settings = full_sidebar(stage.visit)
library = stage.library()
show_refusal()
facts, diagram = st.columns([1, 2])

with facts:
    upload_control()
    template_button(library.network)
    st.html(f'<div class="summary">{network_summary(library.network)}</div>')
    for notice in library.network.notices:
        show_notice(notice)
    recording = library.recording(settings)
    st.html(f'<div class="summary">{result_summary(recording)}</div>')
    for finding in recording.findings:
        show_error(finding)
    if recording.outcome.converged:
        download(
            "Solved case (MATPOWER .m)",
            "solved_case.m",
            lambda: solved_case(*ending(recording), "solved_case"),
        )

with diagram:
    stage.show(
        (library.key, settings), lambda: solution_scene(recording, library.positions()), share=0.68
    )

solution_tabs((library.key, settings), recording)
