"""The player and its scenes as one HTML file that needs neither Python nor a network."""

import base64
import gzip
from collections.abc import Sequence
from html import escape

from mcc_lab.palette import PALETTE
from mcc_lab.player.assets import plotly_script, script, styles
from mcc_lab.player.document import Control, Scene, content

PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · MCC Lab</title>
<link rel="icon" href="data:,">
<style>
body {{ margin: 8px 14px 0; background: {light}; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {dark}; }} }}
{styles}
</style>
<body>
<script type="application/gzip" id="document">{document}</script>
<!-- plotly.js, copyright Plotly, Inc., under the MIT licence -->
<script type="application/gzip" id="plotly">{plotly}</script>
<script type="module">{script}</script>
</html>
"""


def standalone_html(scenes: Sequence[Scene], tabs: Control | None = None) -> str:
    light, dark = PALETTE["paper"]
    return PAGE.format(
        title=escape(scenes[0].title),
        light=light,
        dark=dark,
        styles=styles(),
        document=_compressed(content(scenes, tabs)),
        plotly=_compressed(plotly_script().read_bytes()),
        script=script("file"),
    )


def _compressed(data: bytes) -> str:
    """Half the size, and no text from a case file can end the element that holds it."""
    return base64.b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
