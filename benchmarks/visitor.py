"""A visitor without a browser: it speaks Streamlit's own protocol to a server on loopback."""

import json
import re
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

TIMEOUT = 120
FINISHED = (ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY)
PLAYER_EVENTS = "$$STREAMLIT_INTERNAL_KEY_{}__events"


class Visitor:
    """After each request, `query` and `cases` are what the server showed this visitor."""

    def __init__(self, url: str) -> None:
        self._url, self._http = url, requests.Session()
        # As a browser does, when the server has just closed an idle connection.
        again = requests.adapters.Retry(total=1, allowed_methods=None)
        self._http.mount("http://", requests.adapters.HTTPAdapter(max_retries=again))
        self._http.trust_env = False
        self._token = self._http.get(f"{url}/_stcore/health").cookies["_streamlit_xsrf"]
        self._socket = connect(
            f"{url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=["streamlit", self._token],
            additional_headers={"Cookie": f"_streamlit_xsrf={self._token}"},
            max_size=None,
            open_timeout=TIMEOUT,
            compression=None,
            proxy=None,
        ).__enter__()
        self._widgets: dict[str, str] = {}
        self._fragments: dict[str, str] = {}
        self._page = self._page_hash = self._session = ""
        self.query: dict[str, str] = {}
        self.cases: list[str] = []
        self._packed, self._visit = b"", ""

    def fetch_files(self) -> int:
        """What a browser with an empty cache asks for first: the page, and all that it names."""
        page = self._http.get(self._url).text
        names = {*re.findall(r'(?:src|href)="([^"]+\.(?:js|css|woff2))"', page)}
        for name in names:
            # Left compressed, since unpacking is the work of the visitor's own machine.
            with self._http.get(f"{self._url}/{name}", stream=True) as response:
                response.raise_for_status()
                response.raw.read()
        return 1 + len(names)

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

    def race(self) -> dict[str, Any]:
        """What the race on screen was sent."""
        _, content = _unpacked(self._packed)
        return dict(_unpacked(content)[0]["scenes"][0]["panels"][0]["fixed"])

    def keep(self, **choices: str) -> None:
        self._ask("keep", choices).close()
        self.query |= choices

    def runs(self, fingerprint: str, entries: list[Any]) -> Iterator[dict[str, Any] | None]:
        """The race's runs as they arrive, and None while the server only says that it is there."""
        with self._ask("race", {"fingerprint": fingerprint, "runs": entries}) as response:
            for line in response.iter_lines(chunk_size=None):
                yield json.loads(line) if line else None

    def _ask(self, question: str, details: dict[str, Any]) -> requests.Response:
        body = {"visit": self._visit, "parameters": self.query, "details": details}
        address = f"{self._url}/answer/{question}"
        response = self._http.post(address, json=body, stream=question == "race", timeout=TIMEOUT)
        response.raise_for_status()
        return response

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
            key = identity.split("-", 2)[2] if kind == "slider" else "upload"
            self._widgets[key], self._fragments[key] = identity, fragment
        elif kind == "selectbox" and element.selectbox.label == "Case":
            self.cases = list(element.selectbox.options)
        elif kind == "bidi_component" and element.bidi_component.id.endswith("-player"):
            self._widgets["player"] = element.bidi_component.id
            self._packed = element.bidi_component.bytes
            host, _ = _unpacked(self._packed)
            self.query, self._visit = host["query"], host["visit"]


def _unpacked(packed: bytes) -> tuple[Any, memoryview]:
    """The first value that player/document.py packed, without its arrays, and the rest."""
    text, arrays = struct.unpack_from("<II", packed)
    return json.loads(bytes(packed[8 : 8 + text])), memoryview(packed)[8 + text + arrays :]
