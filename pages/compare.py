"""Compare: two methods, or two settings of one, on the same study."""

import streamlit as st

from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.exports.handouts import comparison_html, handout_name
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import LEFT, RIGHT_METHOD, sides_of
from mcc_lab.scenes.compare.views import COMPARE_VIEWS, SIDES, comparison_scene

stage = Stage()
left, right = sides_of(stage.visit.choices)
with st.sidebar:
    sidebar.study_controls(stage.visit)
    sides = ("First", left, f"{LEFT}method", LEFT), ("Second", right, RIGHT_METHOD, "")
    for side, settings, method, _ in sides:
        sidebar.method_control(settings, method, f"{side} run")
    # One side's settings at a time, or the sidebar would not fit a laptop.
    for (side, settings, _, prefix), tab in zip(
        sides, st.tabs(["First run", "Second run"], default="Second run"), strict=True
    ):
        with tab:
            sidebar.corrector_controls(settings, prefix)
            sidebar.solver_controls(settings, prefix, f"More for the {side.lower()} run")
    sidebar.network_controls(stage.visit)

library = stage.library()
quiet = library.silent()
sidebar.handout_controls(
    handout_name(library, "compare", left, right),
    lambda: comparison_html(
        quiet.timed_recording(left), quiet.timed_recording(right), quiet.positions()
    ),
    lambda: to_csv(iteration_log(quiet.recording(left), quiet.recording(right))),
)
tabs, origin = stage.tabs(COMPARE_VIEWS), stage.visit.option("from", SIDES)
stage.show(
    (library.key, left, right, origin),
    lambda: comparison_scene(library, left, right, tabs.chosen, origin),
    tabs,
)
