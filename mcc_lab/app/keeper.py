"""Uploads go to the visitor's browser and come back from it. web/hosts/keeper.js does the rest."""

import json

import streamlit as st

from mcc_core.errors import InputError
from mcc_lab.app.own_case import UPLOAD_PREFIX, OwnFiles
from mcc_lab.app.player_routes import component_script
from mcc_lab.app.session import current_visit
from mcc_lab.app.visit import Visit
from mcc_lab.player.document import Json, pack

NOT_KEPT = "This browser cannot keep your file, so you will need to upload it again after a reload."


def mount_keeper(visit: Visit) -> None:
    held = visit.held and visit.held.source
    sent = {
        "visit": visit.name,
        "held": held
        and {"key": held.digest, "name": held.name, "columns": json.dumps(held.columns)},
        "wanted": _wanted(visit),
        "listed": visit.kept,
        "forgotten": visit.forgotten,
        "query": visit.query if visit.lacks_file else None,
    }
    keeper = st.components.v2.component("keeper", js=component_script(), isolate_styles=False)
    keeper(key="keeper", data=pack(sent), on_message_change=_on_message)


def has_searched(visit: Visit) -> bool:
    """Whether the browser has said that it does not have the file either."""
    return bool(st.session_state.get("searched") == _wanted(visit))


def _wanted(visit: Visit) -> Json | None:
    name = visit.case.removeprefix(UPLOAD_PREFIX)
    return {"name": name, "key": visit.choices.get("file")} if visit.lacks_file else None


def _on_message() -> None:
    message, visit = st.session_state["keeper"].get("message"), current_visit()
    if not isinstance(message, dict) or not isinstance(message.get("names"), list):
        return
    names = [str(name) for name in message["names"] if name not in visit.forgotten]
    visit.kept = [*dict.fromkeys([*names, *visit.kept])]
    if message.get("failed"):
        visit.notices.append(NOT_KEPT)
    if not visit.lacks_file or message.get("wanted") != _wanted(visit):
        return
    try:
        if text := message.get("text"):
            visit.upload(OwnFiles.unpacked(str(text)))
    except InputError as error:
        st.session_state["refusal"] = f"The file that this browser kept was not opened. {error}"
    st.session_state["searched"] = _wanted(visit)
