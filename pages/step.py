"""Step: one run, stage by stage."""

import streamlit as st

from mcc_lab.app.messages import refusals_shown
from mcc_lab.app.session import current_visit
from mcc_lab.app.sidebar import full_sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.naming.parameters import settings_of
from mcc_lab.scenes.elsewhere import built_elsewhere
from mcc_lab.scenes.step import OVERLAYS, overlaid_scene
from mcc_lab.words.introductions import ABOUT


@st.fragment(key="run")
@refusals_shown()
def run() -> None:
    """All that a slider changes: drawing the sidebar again would take longer than solving."""
    stage = Stage()
    visit, library = stage.visit, stage.library()
    settings = settings_of(visit.choices)
    overlay = visit.option("overlay", OVERLAYS)
    stage.show(
        (library.key, settings, overlay),
        lambda: built_elsewhere(overlaid_scene, library, settings, overlay),
        about=ABOUT,
        greets=not visit.began_with_a_link,
    )


full_sidebar(current_visit(), reruns=["run"])
run()
