"""Tune: sweeps over K, δ_α and ε_α."""

import streamlit as st

from mcc_lab.app.sidebar import full_sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.app.widgets import bound
from mcc_lab.runs.tuning import Tuning
from mcc_lab.scenes.tune_grid import MEASURES, grid_scene
from mcc_lab.scenes.tune_k import k_scene
from mcc_lab.scenes.tune_rule import rule_scene

DEARER = (1, 2, 3, 5, 10, 20, 50, 100)

stage = Stage()
tuning = Tuning(stage.library(), full_sidebar(stage.visit, always_correctors=True))
tabs = stage.tabs(
    {
        "correctors": "Correctors K",
        "delta-epsilon": "δ<sub>α</sub> × ε<sub>α</sub>",
        "rule": "The rule for K",
    }
)

if tabs.chosen == "correctors":
    stage.show_sweep(tuning.k_sweep(), lambda: k_scene(tuning), tabs)
elif tabs.chosen == "delta-epsilon":
    measure = stage.visit.option("measure", MEASURES)
    stage.show_sweep(tuning.grid_sweep(), lambda: grid_scene(tuning, measure), tabs)
else:
    dearer = int(stage.visit.option("dearer", [str(factor) for factor in DEARER]))
    with st.bottom:
        st.select_slider(
            "What if factorising were dearer?",
            DEARER,
            dearer,
            format_func="{}×".format,
            help=(
                "A larger network or a slower factoriser raises the ratio; the iteration "
                "counts stay."
            ),
            **bound("dearer", dearer, str),
        )
    stage.show_sweep(tuning.k_sweep(), lambda: rule_scene(tuning, dearer), tabs)
