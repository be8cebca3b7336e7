"""A visitor without a browser: it speaks Streamlit's own protocol to a server on loopback."""

import json
import re
from pathlib import Path
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

from mcc_lab.app.player_routes import PLOTLY_PATH

TIMEOUT = 120
FINISHED = (ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY)
PLAYER_EVENTS = "$$STREAMLIT_INTERNAL_KEY_{}__events"


class Visitor:
    """After each request, `query` and `cases` are what the server showed this visitor."""

    def __init__(self, url: str) -> None:
        self._url, self._http = url, requests.Session()
        self._http.trust_env = False
        self._token = self._http.get(f"{url}/_stcore/health").cookies["_streamlit_xsrf"]
        self._socket = connect(
            f"{url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=["streamlit", self._token],
            additional_headers={"Cookie": f"_streamlit_xsrf={self._token}"},
            max_size=None,
            compression=None,
            proxy=None,
        ).__enter__()
        self._widgets: dict[str, str] = {}
        self._fragments: dict[str, str] = {}
        self._page = self._page_hash = self._session = ""
        self.query: dict[str, str] = {}
        self.cases: list[str] = []

    def fetch_files(self) -> None:
        """What a browser with an empty cache asks for: the page, all that it names, and Plotly."""
        page = self._http.get(self._url).text
        for name in {*re.findall(r'(?:src|href)="([^"]+\.(?:js|css|woff2))"', page), PLOTLY_PATH}:
            # Left compressed, since unpacking is the work of the visitor's own machine.
            with self._http.get(f"{self._url}/{name}", stream=True) as response:
                response.raise_for_status()
                response.raw.read()

    def open(self, page: str, query: str = "") -> None:
        self._page, self._page_hash = page, ""
        self._rerun([], query)

    def slide(self, key: str, value: float) -> None:
        state = WidgetState(id=self._widgets[key])
        state.double_array_value.data.append(value)
        self._rerun([state], fragment=self._fragments[key])

    def click(self, **request: str) -> None:
        """A button in the player that asks the server, such as a lesson's next card."""
        events = json.dumps([{"event": "request", "value": request}])
        player = WidgetState(id=self._widgets["player"], json_value="{}")
        self._rerun(
            [player, WidgetState(id=PLAYER_EVENTS.format(player.id), json_trigger_value=events)]
        )

    def upload(self, path: Path) -> None:
        request = BackMsg()
        request.file_urls_request.session_id = self._session
        request.file_urls_request.request_id = "upload"
        request.file_urls_request.file_names.append(path.name)
        self._socket.send(request.SerializeToString())
        while not (message := self._receive()).HasField("file_urls_response"):
            pass
        urls = message.file_urls_response.file_urls[0]
        files, headers = {"file": (path.name, path.read_bytes())}, {"X-Xsrftoken": self._token}
        self._http.put(self._url + urls.upload_url, files=files, headers=headers).raise_for_status()
        state = WidgetState(id=self._widgets["upload"])
        state.file_uploader_state_value.uploaded_file_info.add(
            name=path.name, file_id=urls.file_id, file_urls=urls
        )
        self._rerun([state])

    def close(self) -> None:
        self._socket.close()

    def _rerun(self, states: list[WidgetState], query: str = "", fragment: str = "") -> None:
        request = BackMsg()
        request.rerun_script.fragment_id = fragment
        request.rerun_script.page_script_hash = self._page_hash
        request.rerun_script.page_name, request.rerun_script.query_string = self._page, query
        request.rerun_script.widget_states.widgets.extend(states)
        self._socket.send(request.SerializeToString())
        while True:
            message = self._receive()
            if message.HasField("new_session"):
                self._session = message.new_session.initialize.session_id
            elif message.HasField("navigation"):
                self._page_hash = message.navigation.page_script_hash
            elif message.HasField("delta"):
                self._look_at(message.delta.new_element, message.delta.fragment_id)
            elif message.HasField("script_finished") and message.script_finished in FINISHED:
                return

    def _receive(self) -> ForwardMsg:
        return ForwardMsg.FromString(self._socket.recv(TIMEOUT))

    def _look_at(self, element: Any, fragment: str) -> None:
        kind = element.WhichOneof("type")
        if kind == "exception" or (kind == "html" and "message error" in element.html.body):
            raise RuntimeError(str(element)[:300])
        if kind in ("slider", "file_uploader"):
            identity = getattr(element, kind).id
            key = identity.split("-", 2)[2]
            self._widgets[key], self._fragments[key] = identity, fragment
        elif kind == "selectbox" and element.selectbox.label == "Case":
            self.cases = list(element.selectbox.options)
        elif kind == "bidi_component":
            self._widgets["player"] = element.bidi_component.id
            packed = element.bidi_component.bytes
            self.query = json.loads(packed[8 : 8 + int.from_bytes(packed[:4], "little")])["query"]
