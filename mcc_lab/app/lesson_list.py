"""The list of lessons in the sidebar. The browser draws it, since only it knows what is done."""

import json
from collections.abc import Mapping, Sequence

import streamlit as st

from mcc_lab.app.session import current_visit
from mcc_lab.naming.folders import PACKAGE
from mcc_lab.player.document import Json

FOLDER = PACKAGE / "player" / "web" / "course"
SCRIPT, STYLES = ((FOLDER / f"contents.{kind}").read_text("utf-8") for kind in ("js", "css"))
KEY = "lesson-list"


def lesson_list(stops: Sequence[Json], pages: Mapping[str, str], current: str) -> None:
    """`pages` are further entries without cards, by their name in links."""
    component = st.components.v2.component("lessons", js=SCRIPT, css=STYLES, isolate_styles=False)
    # As bytes: Streamlit would import pandas to look for tables in anything else.
    data = json.dumps({"course": stops, "pages": pages, "current": current}).encode()
    component(key=KEY, data=data, on_open_change=_on_open)


def _on_open() -> None:
    wanted = st.session_state[KEY].get("open")
    if isinstance(wanted, dict):
        current_visit().choose("lesson", str(wanted.get("lesson")))
        if "card" in wanted:
            current_visit().choose("card", str(wanted["card"]))
