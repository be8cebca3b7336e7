"""The pages' addresses, and what the server answers before Streamlit takes over."""

from pathlib import Path
from urllib.parse import quote

import streamlit
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, RedirectResponse
from starlette.routing import Route

from mcc_lab.player.assets import plotly_script

HOME = "step"
PAGES = {
    HOME: "Step",
    "lessons": "Lessons",
    "path": "Central path",
    "compare": "Compare",
    "tune": "Tune",
    "paper": "Paper",
    "network": "Network",
    "method": "Method",
}
PLOTLY_PATH = "plotly.min.js"
# Without the first, Streamlit looks for its server under /compare/ and logs two errors.
# The second fetches plotly.js while Streamlit is still starting.
HEAD = (
    '<script>window.__streamlit={BACKEND_BASE_URL:new URL(".",location).href}</script>'
    f'<link rel="preload" as="script" href="{PLOTLY_PATH}">'
)


def routes() -> list[Route]:
    shell = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
    amended = shell.replace("<head>", f"<head>{HEAD}", 1)

    async def page(request: Request) -> HTMLResponse:
        return HTMLResponse(amended, headers={"Cache-Control": "no-cache"})

    async def plotly(request: Request) -> FileResponse:
        return FileResponse(plotly_script(), media_type="text/javascript")

    async def home(request: Request) -> RedirectResponse:
        """Relative, since the server does not know under which host a proxy shows it."""
        folder = quote(request.url.path.rpartition("/")[2] or base.strip("/"))
        query = f"?{request.url.query}" if request.url.query else ""
        return RedirectResponse(f"./{folder}/{query}")

    base = base_path()
    return [
        *(Route(f"{base}/{'' if name == HOME else name}", page) for name in PAGES),
        Route(f"{base}/{PLOTLY_PATH}", plotly),
        *(Route(path, home) for path in ((base, "/") if base else ())),
    ]


def base_path() -> str:
    """Streamlit's `server.baseUrlPath`, as "/a/b" or as "" without one."""
    return f"/{streamlit.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
