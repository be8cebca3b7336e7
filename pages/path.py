"""Central path: the same solver on a problem that can be drawn."""

import streamlit as st

from mcc_core import dispatch
from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.app.widgets import bound
from mcc_lab.naming.parameters import settings_of
from mcc_lab.runs.path import FIRST_START, start_point
from mcc_lab.scenes.path import OVERLAYS, path_scene

stage = Stage()
settings = settings_of(stage.visit.choices)
start = stage.visit.checked("start", start_point, FIRST_START)
overlay = stage.visit.option("overlay", OVERLAYS)
first, second = (round(power, 1) for power in start_point(start).tolist())

with st.sidebar:
    st.markdown(
        f"Generators 1 and 2 are cheap, but reach the {dispatch.LOAD:g} MW load through lines "
        "with limits. Generator 3, at the load, is dear and covers the rest."
    )
    sidebar.method_control(settings)
    sidebar.corrector_controls(settings)
    with st.expander("Start, by numbers"):
        for label, value, spelled in (
            ("P1", first, lambda new: f"{new:g},{second:g}"),
            ("P2", second, lambda new: f"{first:g},{new:g}"),
        ):
            hint = "A point outside the region is moved just inside."
            st.number_input(
                f"{label} (MW)",
                value=value,
                step=5.0,
                format="%g",
                help=hint,
                **bound("start", value, spelled, label),
            )
    sidebar.solver_controls(settings)

stage.show((start, settings, overlay), lambda: path_scene(start, settings, overlay))
