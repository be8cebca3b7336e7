"""Paper: its main result and its tables recomputed, and its claims put to the test."""

import streamlit as st

from mcc_lab.app.sidebar import download
from mcc_lab.app.stage import Stage
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import settings_of
from mcc_lab.paper.download import paper_table
from mcc_lab.paper.studies import paper_studies
from mcc_lab.runs.library import silently
from mcc_lab.scenes.paper.views import PAPER_VIEWS, paper_view

# Each of these runs is short, and a view shows the progress of its own sweep.
stage, studies = Stage(), paper_studies(silently)
with st.sidebar:
    st.markdown(
        "F. Capitanescu, M. Glavic and L. Wehenkel, *Experience with the multiple centrality "
        "corrections interior point algorithm for optimal power flow*."
    )
    st.markdown(
        "Our figures are solved now, with the paper's settings. Its section 3.2.2 can be read "
        "in two ways:\n\n"
        "**Steady:** μ holds for the whole iteration, and a later corrector is kept if it gains "
        "$\\varepsilon_\\alpha$.\n\n"
        "**Chained:** μ is estimated again after each corrector, and any corrector that does not "
        "shorten the step is kept."
    )
    download(
        "Tables 1 to 9 (CSV)",
        "mcc-lab-tables.csv",
        lambda: to_csv(paper_table(studies)),
    )

tabs, reading = stage.tabs(PAPER_VIEWS), settings_of(stage.visit.choices).reading
view = paper_view(studies, tabs.chosen, stage.visit.option, reading)
stage.show_sweep(view.sweep, view.so_far, tabs)
