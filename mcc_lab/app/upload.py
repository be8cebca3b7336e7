"""The upload box, and the workbook to start from."""

import re

import streamlit as st

from mcc_core.errors import InputError
from mcc_core.network.formats.workbook.writer import write_workbook
from mcc_core.network.network import Network
from mcc_lab.app.messages import show_error
from mcc_lab.app.visit import current_visit


def upload_control() -> None:
    """Takes any file, so that the reader can say how to convert one that it does not read."""
    st.file_uploader(
        "Your own case: .xlsx, .m, .mat or .py",
        key="upload",
        on_change=_read_upload,
        help="A workbook, a MATPOWER or PYPOWER case, or a busdata script in Saadat's layout. "
        "The file is read, never run, and only you can see it.",
    )


def show_refusal() -> None:
    """Its place is kept when empty: an upload box that moves drops the file under way."""
    place = st.empty()
    if st.session_state.get("upload") and (refusal := st.session_state.get("refusal")):
        with place:
            show_error(refusal)


def template_button(network: Network) -> None:
    name = re.sub(r"\W+", "_", network.name.lower()).strip("_")[:60] or "case"
    st.download_button(
        "Template: this case as a workbook",
        lambda: write_workbook(network),
        f"{name}.xlsx",
        on_click="ignore",
        width="stretch",
    )


def _read_upload() -> None:
    st.session_state["refusal"] = ""
    if file := st.session_state["upload"]:
        try:
            current_visit().upload(file.name, file.getvalue())
        except InputError as error:
            st.session_state["refusal"] = (
                f"{file.name} was not loaded, and nothing has changed. {error}"
            )
