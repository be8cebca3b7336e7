"""The player's modules and styles, as they are on disk: there is no build step."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

WEB = Path(__file__).parent / "web"
# Before and after the style sheets in the features' own folders.
FIRST_STYLES, LAST_STYLE = ("player", "plots", "narration", "timeline", "sliders", "text"), "phone"


@cache
def modules() -> dict[str, str]:
    """By path under web/."""
    paths = sorted(path for path in WEB.rglob("*.js") if not path.name.endswith(".test.js"))
    return {path.relative_to(WEB).as_posix(): path.read_text("utf-8") for path in paths}


@cache
def styles() -> str:
    *first, last = (WEB / "styles" / f"{name}.css" for name in (*FIRST_STYLES, LAST_STYLE))
    others = sorted(set(WEB.rglob("*.css")) - {*first, last})
    return "\n".join(path.read_text("utf-8") for path in (*first, *others, last))


@cache
def served_folder() -> str:
    """Named after its contents, so that a browser may keep it for good."""
    digest = hashlib.sha256("".join([*modules().values(), styles()]).encode()).hexdigest()
    return f"player/{digest[:12]}"


def plotly_script() -> Path:
    """The installed package's plotly.min.js, found without importing it."""
    spec = find_spec("plotly")
    assert spec and spec.origin
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
