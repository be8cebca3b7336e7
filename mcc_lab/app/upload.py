"""The upload box."""

import streamlit as st

from mcc_core.errors import InputError
from mcc_lab.app.messages import show_error
from mcc_lab.app.visit import current_visit


def upload_control() -> None:
    st.file_uploader(
        "Your own case: MATPOWER .m or .mat, or PYPOWER .py",
        type=["m", "mat", "py"],
        key="upload",
        on_change=_read_upload,
        help="The file is read, never run, and only you can see it.",
    )
    if st.session_state["upload"] and (refusal := st.session_state.get("refusal")):
        show_error(refusal)


def _read_upload() -> None:
    st.session_state["refusal"] = ""
    if file := st.session_state["upload"]:
        try:
            current_visit().upload(file.name, file.getvalue())
        except InputError as error:
            st.session_state["refusal"] = (
                f"{file.name} was not loaded, and nothing has changed. {error}"
            )
