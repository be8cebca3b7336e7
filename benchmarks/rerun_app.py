"""The peer of the player: the same three plots, redrawn by a Streamlit rerun for every step.

It is given every advantage: the figures are ready-made, as `screen` read them out of the first
release, whose plots were Plotly's. So the peer stays the same from release to release.
"""

import json
import os
from pathlib import Path

import streamlit as st


@st.cache_resource
def frames() -> list[dict[str, object]]:
    return list(json.loads(Path(os.environ["MCC_LAB_FRAMES"]).read_text("utf-8")))


st.set_page_config(layout="wide")
step = st.session_state["step"] = st.session_state.get("step", 0) + st.sidebar.button("Next")
left, right = st.columns([1.36, 1])
for column, name in ((left, "products"), (right, "network"), (left, "steps")):
    column.plotly_chart(frames()[step][name], key=name, theme=None)
