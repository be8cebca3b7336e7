"""Which visit a run of the script, or a question from the player, belongs to."""

from weakref import WeakValueDictionary

import streamlit as st

from mcc_lab.app.visit import Visit
from mcc_lab.naming.parameters import from_pairs

_visits = WeakValueDictionary[str, Visit]()


def visit_named(name: str) -> Visit | None:
    return _visits.get(name)


def current_visit() -> Visit:
    visit: Visit = st.session_state["visit"]
    return visit


def enter(page: str) -> Visit:
    """The visit, begun from the link if it is new, and from the address after a lost connection."""
    query = st.query_params
    link = from_pairs((name, text) for name in query for text in query.get_all(name))
    resumed = link.pop("resume", "")
    if "visit" not in st.session_state:
        visit = Visit(page=page, began_with_a_link=bool(link), resumed=resumed)
        st.session_state["visit"] = _visits[visit.name] = visit
        visit.open_link(link)
    visit = current_visit()
    visit.asked.clear()
    if page != visit.page:
        visit.page, visit.notices = page, []
        visit.choices.pop("view", None)
        if link:  # Only the browser's Back or Forward brings another page's link.
            visit.open_link(link)
    elif resumed and resumed != visit.resumed:
        if page == "lessons":  # Its address says nothing of the study.
            visit.follow(link, moves=True)
        else:
            visit.open_link(link)
    visit.resumed = resumed or visit.resumed
    return visit
