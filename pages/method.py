"""Method: the formulas and the glossary on one page."""

import streamlit as st

from mcc_lab.naming.folders import PACKAGE
from mcc_lab.words.glossary import glossary_html

with st.container(key="reference"):
    formulas, terms = st.columns([3, 2], gap="large")
    formulas.markdown((PACKAGE / "words" / "method.md").read_text("utf-8"))
    terms.html(glossary_html())
