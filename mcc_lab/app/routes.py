"""The pages' addresses, and what the server answers to a deep link."""

from pathlib import Path

import streamlit
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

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
# Otherwise Streamlit first looks for its server under /compare/, and logs two errors.
SERVER_HINT = '<script>window.__streamlit={BACKEND_BASE_URL:new URL(".",location).href}</script>'


def deep_link_routes() -> list[Route]:
    shell = (Path(streamlit.__file__).parent / "static" / "index.html").read_text("utf-8")
    hinted = shell.replace("<head>", f"<head>{SERVER_HINT}", 1)

    async def answer(request: Request) -> HTMLResponse:
        return HTMLResponse(hinted, headers={"Cache-Control": "no-cache"})

    return [Route(f"/{name}", answer) for name in PAGES if name != HOME]
