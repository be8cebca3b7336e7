"""The player's files, at addresses relative to the page, so that they work under any base path."""

from functools import cache
from importlib.metadata import version

from mcc_lab.app.served_files import ServedFile
from mcc_lab.player.assets import modules, plotly_script, served_folder, styles

PLOTLY_PATH = "plotly.min.js"
STYLE_SHEET = "styles.css"
NOT_PRELOADED = ("hosts/file.js", "hosts/component.js", "document/types.js")


def player_files() -> dict[str, ServedFile]:
    texts = modules() | {STYLE_SHEET: styles()}
    own = {f"{served_folder()}/{name}": ServedFile(text.encode) for name, text in texts.items()}
    return own | {PLOTLY_PATH: ServedFile(plotly_script().read_bytes, version("plotly"))}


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
