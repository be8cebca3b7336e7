"""Method: the formulas and the glossary on one page."""

import streamlit as st

from mcc_lab.folders import PACKAGE

with st.container(key="reference"):
    for column, name in zip(st.columns([3, 2], gap="large"), ("method", "glossary"), strict=True):
        column.markdown((PACKAGE / "words" / f"{name}.md").read_text("utf-8"))
