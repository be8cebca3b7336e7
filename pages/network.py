"""Network: what binds, and what if the grid were different?"""

import streamlit as st

from mcc_lab.app import sidebar, upload
from mcc_lab.app.stage import Stage
from mcc_lab.naming.parameters import settings_of
from mcc_lab.runs.two_generators import TWO_GENERATORS
from mcc_lab.scenes.solution import no_network_scene, solution_scene

stage = Stage()
with st.sidebar:
    sidebar.study_controls(stage.visit)
    sidebar.network_controls(stage.visit)
    upload.upload_control()
upload.show_refusal()

if stage.visit.case == TWO_GENERATORS:
    stage.show(TWO_GENERATORS, no_network_scene)
else:
    library, settings = stage.library(), settings_of(stage.visit.choices)
    stage.show(
        (library.key, settings),
        lambda: solution_scene(library, settings, is_complete=not library.is_large),
    )
