"""The player's scripts and styles. They are joined in order, so there is no build step."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

WEB = Path(__file__).parent / "web"
STYLES = ("player", "plots", "narration", "timeline", "text", "phone")
SCRIPTS = (
    "support",
    "limits",
    "pointers",
    "products",
    "network",
    "glide",
    "plot_panel",
    "text_panels",
    "timeline",
    "keys",
    "toolbar",
    "arrange",
    "player",
)


@cache
def script(host: str) -> str:
    names = (*SCRIPTS, f"host_{host}")
    return "\n".join((WEB / f"{name}.js").read_text("utf-8") for name in names)


@cache
def styles() -> str:
    return "\n".join((WEB / f"{name}.css").read_text("utf-8") for name in STYLES)


def plotly_script() -> Path:
    """The installed package's plotly.min.js, found without importing it."""
    spec = find_spec("plotly")
    assert spec and spec.origin
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
