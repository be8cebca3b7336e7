"""Method: the formulas and the glossary on one page."""

import streamlit as st

from mcc_lab.folders import PACKAGE

st.sidebar.markdown(
    "The method on one page, with the paper's section numbers. "
    "The **Lessons** go through it slowly, on live runs."
)
with st.container(key="reference"):
    for column, name in zip(st.columns([3, 2], gap="large"), ("method", "glossary"), strict=True):
        column.markdown((PACKAGE / "words" / f"{name}.md").read_text("utf-8"))
