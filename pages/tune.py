"""Tune: sweeps over K, δ_α and ε_α, on one study or on a family of them."""

from mcc_lab.app.sidebar import full_sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.runs.tuning import Tuning
from mcc_lab.scenes.tune.views import TUNE_VIEWS, tune_view

stage = Stage()
tuning = Tuning(stage.library(), full_sidebar(stage.visit, always_correctors=True))
tabs = stage.tabs(TUNE_VIEWS)
view = tune_view(tuning, tabs.chosen, stage.visit.option)
stage.show_sweep(view.sweep, view.so_far, tabs)
