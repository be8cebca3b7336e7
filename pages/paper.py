"""Paper: its tables recomputed, and its claims put to the test."""

import streamlit as st

from mcc_lab.app.sidebar import download
from mcc_lab.app.stage import Stage
from mcc_lab.exports.tables import to_csv
from mcc_lab.paper.claims import CLAIM_RUNS
from mcc_lab.paper.download import paper_table
from mcc_lab.paper.studies import TABLE_RUNS, paper_studies, sweep_of
from mcc_lab.runs.library import silently
from mcc_lab.scenes.paper_claims import claims_scene
from mcc_lab.scenes.paper_systems import systems_scene
from mcc_lab.scenes.paper_tables import tables_scene
from mcc_lab.words.text import PROBLEM_LABELS

stage = Stage()
with st.sidebar:
    st.markdown(
        "F. Capitanescu, M. Glavic and L. Wehenkel, *Experience with the multiple centrality "
        "corrections interior point algorithm for optimal power flow*."
    )
    st.markdown(
        "Figures marked **here** are solved now, always with the paper's settings. "
        "Click one to open its run, and change the settings there."
    )
    download(
        "Tables 1 to 9 (CSV)",
        "mcc-lab-tables.csv",
        lambda: to_csv(paper_table(paper_studies(silently))),
    )

studies = paper_studies(stage.progress)
tabs = stage.tabs({**PROBLEM_LABELS, "claims": "Claims", "systems": "Systems"})
if tabs.chosen == "systems":
    stage.show((), lambda: systems_scene(studies), tabs)
elif tabs.chosen == "claims":
    stage.show_sweep(sweep_of(studies, CLAIM_RUNS), lambda: claims_scene(studies), tabs)
else:
    chosen = [study for study in studies if study.paper.problem == tabs.chosen]
    stage.show_sweep(sweep_of(chosen, TABLE_RUNS), lambda: tables_scene(chosen), tabs)
