"""Paper: its main result and its tables recomputed, and its claims put to the test."""

import streamlit as st

from mcc_lab.app import sidebar
from mcc_lab.app.stage import Stage
from mcc_lab.app.widgets import segments
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import settings_of
from mcc_lab.paper.download import paper_table
from mcc_lab.paper.studies import READINGS, paper_studies
from mcc_lab.runs.library import silently
from mcc_lab.scenes.paper.views import PAPER_VIEWS, paper_tabs, paper_view

ABOUT = """\
F. Capitanescu, M. Glavic and L. Wehenkel, *Experience with the multiple centrality corrections
interior point algorithm for optimal power flow*.

Jacek Gondzio proposed MCC in 1996, for linear programming. The paper tests it on twelve studies:
four optimal power flow problems on each of three networks. This page solves them again.
"""
ABOUT_READINGS = """\
The paper leaves two details of MCC open, and we do not know what its authors' code did. We offer
three readings of the text.

**Either:** μ is estimated again after each corrector. The correctors go on while the primal or the
dual step still grows.

**Chained:** μ is estimated in the same way, but the shorter of the two steps must grow.

**Steady:** μ is fixed for the whole iteration, and the shorter step must grow.
"""

stage = Stage()
visit = stage.visit
view, settings = visit.option("view", PAPER_VIEWS), settings_of(visit.choices)
# Streamlit clears stale widgets only when a script ends, and a sweep keeps rerunning this one.
of_the_rule, of_the_paper = st.sidebar.empty(), st.sidebar.empty()
if view == "rule":
    with of_the_rule.container():
        sidebar.study_controls(visit)
        sidebar.method_control(settings)
        sidebar.corrector_controls(settings, always=True)
        sidebar.solver_controls(settings)
        sidebar.network_controls(visit)
else:
    with of_the_paper.container():
        st.markdown(ABOUT)
        with st.expander("Three readings"):
            st.markdown(ABOUT_READINGS)
            segments(
                "reading",
                "Reading for the tables and claims",
                {name: name.capitalize() for name in READINGS},
                settings.reading,
            )
        sidebar.download(
            "Tables 1 to 9 (CSV)",
            "mcc-lab-tables.csv",
            lambda: to_csv(paper_table(paper_studies(silently))),
        )

shown = paper_view(stage.library(), settings, view, visit.option)
stage.show_sweep(shown.sweep, shown.so_far, stage.tabs(paper_tabs(view)))
