"""The pages' addresses, and what the server answers before Streamlit takes over."""

from pathlib import Path
from urllib.parse import quote

import streamlit
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Route

from mcc_lab.app.player_routes import player_files, preloads
from mcc_lab.app.served_files import MEDIA_TYPES, ServedFile

HOME = "step"
# By their heading in the navigation. Those without one stand in the bar itself.
SECTIONS = {
    "": {
        HOME: "Step",
        "what-if": "What if",
        "lessons": "Lessons",
        "compare": "Compare",
        "network": "Network",
    },
    "More": {"tune": "Tune", "paper": "Paper", "method": "Method"},
}
PAGES = {name: title for section in SECTIONS.values() for name, title in section.items()}
FRONT_END = Path(streamlit.__file__).parent / "static"
# Without this, Streamlit looks for its server under /compare/ and logs two errors.
BACKEND = '<script>window.__streamlit={BACKEND_BASE_URL:new URL(".",location).href}</script>'


def routes() -> list[Route]:
    shell = (FRONT_END / "index.html").read_text("utf-8")
    amended = shell.replace("<head>", f"<head>{BACKEND}", 1)
    # After Streamlit's own scripts, which are needed first.
    amended = amended.replace("</head>", f"{preloads()}</head>", 1)

    async def page(request: Request) -> HTMLResponse:
        return HTMLResponse(amended, headers={"Cache-Control": "no-cache"})

    async def home(request: Request) -> RedirectResponse:
        """Relative, since the server does not know under which host a proxy shows it."""
        folder = quote(request.url.path.rpartition("/")[2] or base.strip("/"))
        query = f"?{request.url.query}" if request.url.query else ""
        return RedirectResponse(f"./{folder}/{query}")

    async def answer(request: Request) -> Response:
        from mcc_lab.app.asking import answered  # The server starts before the solver is loaded.

        return await answered(request)

    base = base_path()
    return [
        Route(f"{base}/answer/{{question}}", answer, methods=["POST"]),
        *(Route(f"{base}/{'' if name == HOME else name}", page) for name in PAGES),
        *(Route(path, home) for path in ((base, "/") if base else ())),
    ]


def files() -> dict[str, ServedFile]:
    """By address: the player's, and Streamlit's own, whose names change with their contents."""
    bundles = {
        path.relative_to(FRONT_END).as_posix(): ServedFile(path.read_bytes)
        for path in FRONT_END.glob("static/*/*")
        if path.suffix in MEDIA_TYPES
    }
    base = base_path()
    return {f"{base}/{name}": file for name, file in (bundles | player_files()).items()}


def base_path() -> str:
    """Streamlit's `server.baseUrlPath`, as "/a/b" or as "" without one."""
    return f"/{streamlit.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
