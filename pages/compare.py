"""Compare: two methods, or two settings of one, on the same study."""

import streamlit as st

from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.tables import to_csv
from mcc_lab.handouts import comparison_html
from mcc_lab.parameters import LEFT, RIGHT_METHOD, sides_of
from mcc_lab.scenes.comparison import COMPARE_VIEWS, SIDES, comparison_scene

stage = Stage()
left, right = sides_of(stage.visit.choices)
with st.sidebar:
    sidebar.study_controls(stage.visit)
    for side, settings, method, prefix in (
        ("Left", left, f"{LEFT}method", LEFT),
        ("Right", right, RIGHT_METHOD, ""),
    ):
        sidebar.method_control(settings, method, side)
        if settings.corrects_centrality:
            sidebar.corrector_controls(settings, prefix)
        sidebar.solver_controls(settings, prefix, f"More for the {side.lower()}")
    sidebar.network_controls(stage.visit)

library = stage.library()
quiet = library.silent()
sidebar.handout_controls(
    lambda: comparison_html(quiet.timed_recording(left), quiet.timed_recording(right)),
    lambda: to_csv(iteration_log(quiet.recording(left), quiet.recording(right))),
)
tabs, origin = stage.tabs(COMPARE_VIEWS), stage.visit.option("from", SIDES)
stage.show(
    (library.key, left, right, origin),
    lambda: comparison_scene(library, left, right, tabs.chosen, origin),
    tabs,
)
