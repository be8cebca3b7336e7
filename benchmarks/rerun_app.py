"""The peer of the player: its three plots as Plotly figures, redrawn by a Streamlit rerun.

It is given every advantage: the figures are ready-made, plain, and the page has nothing else.
"""

import numpy as np
import streamlit as st

from mcc_core.network.columns import Branch
from mcc_core.network.topology import rows_of
from mcc_lab import Settings, Study, load_case
from mcc_lab.runs.frames import Frame, Side
from mcc_lab.runs.library import Library


def dots(x: np.ndarray, y: np.ndarray, **more: object) -> dict[str, object]:
    return {"type": "scattergl", "mode": "markers", "x": x.tolist(), "y": y.tolist()} | more


@st.cache_resource
def figures() -> list[list[dict[str, object]]]:
    library = Library(load_case("ieee300"), Study())
    recording, places, network = library.recording(Settings()), library.positions(), library.network
    ends = rows_of(network.bus, network.branch[:, [Branch.F_BUS, Branch.T_BUS]])
    wires = np.pad(places[ends], ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)

    def plots(frame: Frame) -> list[dict[str, object]]:
        members = [np.flatnonzero(frame.sides == side) for side in Side]
        marked = places[np.flatnonzero(frame.sides) % len(places)][:100]
        return [
            {
                "data": [dots(each, np.abs(frame.products[each])) for each in members],
                "layout": {"yaxis": {"type": "log"}, "showlegend": False},
            },
            {
                "data": [dots(*wires.T, mode="lines"), dots(*places.T), dots(*marked.T)],
                "layout": {"showlegend": False},
            },
            {"data": [{"type": "bar", "y": [frame.reach.primal, frame.reach.dual]}]},
        ]

    # Each differs from the one before, so that the stopwatch can tell when it is drawn.
    return [plots(frame) for frame in recording.frames[1:] if frame.beat != "update"]


st.set_page_config(layout="wide")
step = st.session_state["step"] = st.session_state.get("step", 0) + st.sidebar.button("Next")
left, right = st.columns([1.36, 1])
for index, column in enumerate((left, right, left)):
    column.plotly_chart(figures()[step][index], key=str(index), theme=None)
