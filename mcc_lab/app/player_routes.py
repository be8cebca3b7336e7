"""The player's files, at addresses relative to the page, so that they work under any base path."""

from functools import cache

from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from mcc_lab.player.assets import modules, plotly_script, served_folder, styles

PLOTLY_PATH = "plotly.min.js"
STYLE_SHEET = "styles.css"
FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}


def player_routes(base: str) -> list[Route]:
    async def player_file(request: Request) -> Response:
        name = request.path_params["name"]
        if name == STYLE_SHEET:
            return Response(styles(), headers=FOR_GOOD, media_type="text/css")
        if name not in modules():
            return Response(status_code=404)
        return Response(modules()[name], headers=FOR_GOOD, media_type="text/javascript")

    async def plotly(request: Request) -> FileResponse:
        return FileResponse(plotly_script(), media_type="text/javascript")

    return [
        Route(f"{base}/{served_folder()}/{{name:path}}", player_file),
        Route(f"{base}/{PLOTLY_PATH}", plotly),
    ]


def preloads() -> str:
    """For the page's head: the player then arrives while Streamlit is still starting."""
    return "".join(
        f'<link rel="modulepreload" href="{served_folder()}/{name}">'
        for name in modules()
        if name not in ("hosts/file.js", "hosts/component.js", "document/types.js")
    )


@cache
def component_script() -> str:
    script = modules()["hosts/component.js"]
    script = script.replace("{{entry}}", f"{served_folder()}/hosts/streamlit.js")
    return script.replace("{{styles}}", f"{served_folder()}/{STYLE_SHEET}")
