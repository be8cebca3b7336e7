"""The script that Streamlit runs for every page."""

from pathlib import Path
from urllib.parse import parse_qsl

import streamlit as st

from mcc_lab.app.keeper import mount_keeper
from mcc_lab.app.messages import refusals_shown
from mcc_lab.app.routes import HOME, PAGES
from mcc_lab.app.session import enter
from mcc_lab.app.upload import ask_for_file, clear_refusal
from mcc_lab.naming.folders import SITE

st.set_page_config(page_title="MCC Lab", layout="wide", initial_sidebar_state=264)
st.html(Path(__file__).with_name("app.css"))

pages = {
    name: st.Page(
        SITE / "pages" / f"{name.replace('-', '_')}.py",
        title=title,
        url_path=name,
        default=name == HOME,
    )
    for name, title in PAGES.items()
}
page = st.navigation([*pages.values()], position="top")
visit = enter(page.url_path or HOME)

wanted, visit.next_page = visit.next_page, ""
leaving, visit.leaving = visit.leaving, ""
if wanted in pages and wanted != visit.page:
    visit.page = wanted
    # Any other query would add an entry to the browser's history, and Back would land on that.
    st.switch_page(pages[wanted], query_params=parse_qsl(leaving))

if st.session_state.get("last_page") != visit.page:
    st.session_state["last_page"] = visit.page
    clear_refusal()
mount_keeper(visit)
with refusals_shown():
    if visit.lacks_file and visit.page != "lessons":
        ask_for_file(visit)
    else:
        page.run()
