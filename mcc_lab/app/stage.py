"""Showing a scene in the player, and hearing back from it."""

import secrets
import time
from collections.abc import Callable, Hashable, Mapping, Sequence

import streamlit as st

from mcc_lab.app.player_routes import PLOTLY_PATH, component_script
from mcc_lab.app.session import current_visit
from mcc_lab.player.document import Control, Json, Scene, content, pack
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.library import MEGABYTE, Library
from mcc_lab.runs.sweep import Sweep

QUIET_SECONDS, QUIET_SWEEP_SECONDS = 0.5, 3.0
SWEEP_SLICE_SECONDS = 0.4

_contents = SharedCache[bytes](80 * MEGABYTE, len)


class Stage:
    """One run of a page's script."""

    def __init__(self) -> None:
        self.visit = current_visit()
        self._bar = st.container(key="progress").empty()
        self._began = self._reported = time.monotonic()
        self._quiet = QUIET_SECONDS

    def library(self) -> Library:
        return self.visit.library(self.progress)

    def progress(self, words: str, share: float) -> None:
        """Drawing is also where Streamlit stops a script whose visitor has moved a control."""
        now = time.monotonic()
        if now - self._reported < 0.1:
            return
        self._reported = now
        if now - self._began > self._quiet:
            self._bar.progress(min(share, 1.0), words)
        else:
            self._bar.empty()

    def linked_frame(self, subject: str) -> str:
        """The frame that a link or a click asked for on this page, while the subject lasts."""
        place = self.visit.place
        here = place.get("page", self.visit.page) == self.visit.page
        current = here and place.setdefault("subject", subject) == subject
        return str(place.get("frame", "")) * current

    def tabs(self, views: Mapping[str, str]) -> Control:
        return Control("view", dict(views), self.visit.option("view", views), asks_server=True)

    def show(
        self,
        key: Hashable,
        build: Callable[[], Scene | bytes],
        tabs: Control | None = None,
        course: Sequence[Json] = (),
        **host: object,
    ) -> None:
        """`key` must hold all that the scene depends on: other visitors share the result."""

        def packed() -> bytes:
            built = build()
            return built if isinstance(built, bytes) else content([built], tabs, course=course)

        encoded = _contents.get(
            (self.visit.page, key, tabs and tabs.chosen),
            packed,
            lambda: self.progress("This view is being solved…", 0.0),
        )
        self._mount(encoded, host)

    def show_sweep(self, sweep: Sweep, build: Callable[[], Scene], tabs: Control) -> None:
        """Shows what there is, solves for a moment, and reruns until all is done."""
        if sweep.finished:
            runs = tuple((library.key, settings) for library, settings in sweep.runs)
            self.show((runs, *sorted(self.visit.query.items())), build, tabs)
            return
        self._mount(content([build()], tabs), {})
        self._quiet = QUIET_SWEEP_SECONDS  # The sweep shows its own progress.
        sweep.advance(SWEEP_SLICE_SECONDS)
        st.rerun()

    def _mount(self, encoded: bytes, extras: Json) -> None:
        self._bar.empty()
        visit = self.visit
        visit.place.setdefault("page", visit.page)  # On another page it is out of date.
        host = {
            "plotlyPath": PLOTLY_PATH,
            "visit": visit.name,
            "sending": secrets.token_hex(4),
            "resumed": visit.resumed,
            "query": visit.query,
            "notices": visit.notices,
            "place": visit.place,
        }
        player = st.components.v2.component("player", js=component_script(), isolate_styles=False)
        player(key="player", data=pack(host | extras) + encoded, on_request_change=_on_request)


def _on_request() -> None:
    """A request with a `page` opens a view; with `fresh`, from the default settings."""
    sent, visit = st.session_state["player"].get("request"), current_visit()
    if not isinstance(sent, dict):
        return
    request = {str(name): str(value) for name, value in sent.items()}
    visit.next_page, visit.leaving = request.pop("page", ""), request.pop("leaving", "")
    if request.pop("fresh", ""):
        visit.start_afresh()
    if visit.next_page:
        visit.choices.pop("view", None)
    visit.follow(request, moves=bool(visit.next_page))
    st.rerun()  # The whole page, also where the player stands in a fragment.
