"""The player and its scenes as one HTML file that needs neither Python nor a network."""

import base64
import gzip
import json
import posixpath
import re
from collections.abc import Sequence
from functools import cache
from html import escape

from mcc_lab.player.assets import modules, plotly_script, styles
from mcc_lab.player.document import Control, Json, Scene, content

PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · MCC Lab</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 8px 14px 0; }}
{styles}
</style>
<script type="importmap">{imports}</script>
<body>
<p id="waiting">Opening the player. It needs JavaScript, and a browser from 2023 or later.</p>
<script type="application/gzip" id="document">{document}</script>
{plotly}
<script type="module">import "mcc/hosts/file.js";</script>
</html>
"""
PLOTLY = """<!-- plotly.js, copyright Plotly, Inc., under the MIT licence -->
<script type="application/gzip" id="plotly">{}</script>"""


def standalone_html(
    scenes: Sequence[Scene],
    about: str,
    tabs: Control | None = None,
    course: Sequence[Json] = (),
    title: str = "",
) -> str:
    """`about` is one line on what the file shows. Plotly goes in only if a chart needs it."""
    charted = any(panel.figure for scene in scenes for panel in scene.panels)
    return PAGE.format(
        title=escape(title or scenes[0].title),
        styles=styles(),
        imports=_import_map(),
        document=_compressed(content(scenes, tabs, about, course)),
        plotly=PLOTLY.format(_compressed(plotly_script().read_bytes())) if charted else "",
    )


@cache
def _import_map() -> str:
    """A module in a data address has no folder, so its relative imports become names."""

    def address(path: str, source: str) -> str:
        def named(found: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[1]))
            return f'from "mcc/{target}";'

        linked = re.sub(r'from "(\.[^"]+)";', named, source)
        return f"data:text/javascript;base64,{base64.b64encode(linked.encode()).decode()}"

    imports = {f"mcc/{path}": address(path, source) for path, source in modules().items()}
    return json.dumps({"imports": imports})


def _compressed(data: bytes) -> str:
    """Half the size, and no text from a case file can end the element that holds it."""
    return base64.b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
