"""Compare: two methods, or two settings of one, on the same study."""

import streamlit as st

from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.naming.parameters import LEFT, RIGHT_METHOD, sides_of
from mcc_lab.scenes.compare.views import COMPARE_VIEWS, comparison_scene

stage = Stage()
tabs = stage.tabs(COMPARE_VIEWS)
first, second = sides_of(stage.visit.choices)
has_sliders = second.corrects_centrality and tabs.chosen != "race"  # The race has its own.
with st.sidebar:
    sidebar.study_controls(stage.visit)
    sidebar.method_control(first, f"{LEFT}method", "First method")
    if first.corrects_centrality:
        # Six sliders would not fit a laptop's screen.
        with st.expander("Its K, δ and ε") if has_sliders else st.container():
            sidebar.corrector_controls(first, LEFT)
    sidebar.method_control(second, RIGHT_METHOD, "Second method")
    if has_sliders:
        sidebar.corrector_controls(second)
    sidebar.solver_controls(first, LEFT, "More for the first run")
    sidebar.solver_controls(second, "", "More for the second run")
    sidebar.network_controls(stage.visit)

library = stage.library()
stage.show(
    (library.key, first, second),
    lambda: comparison_scene(library, first, second, tabs.chosen),
    tabs,
)
