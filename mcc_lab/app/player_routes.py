"""The player's files, at addresses relative to the page, so that they work under any base path."""

import gzip
import threading
from collections.abc import Callable
from functools import cache
from importlib.metadata import version

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from mcc_lab.player.assets import modules, plotly_script, served_folder, styles

PLOTLY_PATH = "plotly.min.js"
STYLE_SHEET = "styles.css"
FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}
NOT_PRELOADED = ("hosts/file.js", "hosts/component.js", "document/types.js")


class ServedFile:
    """Compressed once. Streamlit would do it for every request, while all other visitors wait."""

    def __init__(self, read: Callable[[], bytes], media_type: str, headers: dict[str, str]) -> None:
        self._read, self._media_type = read, media_type
        self._headers = headers | {"Vary": "Accept-Encoding"}
        self._compressed, self._lock = b"", threading.Lock()

    async def response(self, request: Request) -> Response:
        tag = self._headers.get("ETag")
        if tag and tag in request.headers.get("If-None-Match", ""):
            return Response(None, 304, self._headers)
        if "gzip" not in request.headers.get("Accept-Encoding", ""):
            return Response(self._read(), 200, self._headers, self._media_type)
        content = self._compressed or await run_in_threadpool(self._compress)
        return Response(
            content, 200, self._headers | {"Content-Encoding": "gzip"}, self._media_type
        )

    def _compress(self) -> bytes:
        with self._lock:
            self._compressed = self._compressed or gzip.compress(self._read(), compresslevel=5)
            return self._compressed


def player_routes(base: str) -> list[Route]:
    files = {
        name: ServedFile(text.encode, "text/javascript", FOR_GOOD)
        for name, text in modules().items()
    }
    files[STYLE_SHEET] = ServedFile(styles().encode, "text/css", FOR_GOOD)
    # Its address never changes, so a browser asks each time whether its copy still holds.
    checked = {"Cache-Control": "no-cache", "ETag": f'W/"{version("plotly")}"'}
    plotly = ServedFile(plotly_script().read_bytes, "text/javascript", checked)

    async def player_file(request: Request) -> Response:
        file = files.get(request.path_params["name"])
        return await file.response(request) if file else Response(status_code=404)

    return [
        Route(f"{base}/{served_folder()}/{{name:path}}", player_file),
        Route(f"{base}/{PLOTLY_PATH}", plotly.response),
    ]


def preloads() -> str:
    """For the page's head: the player then arrives while Streamlit is still starting."""
    sheet = f'<link rel="preload" as="style" href="{served_folder()}/{STYLE_SHEET}">'
    return sheet + "".join(
        f'<link rel="modulepreload" href="{served_folder()}/{name}">'
        for name in modules()
        if name not in NOT_PRELOADED
    )


@cache
def component_script() -> str:
    script = modules()["hosts/component.js"]
    script = script.replace("{{entry}}", f"{served_folder()}/hosts/streamlit.js")
    return script.replace("{{styles}}", f"{served_folder()}/{STYLE_SHEET}")
