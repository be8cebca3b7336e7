"""The race as one offline HTML file."""

from mcc_core.ipm.settings import Settings
from mcc_lab.player.standalone import standalone_html
from mcc_lab.runs.library import Library
from mcc_lab.scenes.compare.race import whole_race_scene

ABOUT = (
    "Two interior point methods solve the same optimal power flow. "
    "Drag a slider to change the second run, or press Play to watch them race."
)


def race_html(library: Library, first: Settings, second: Settings) -> str:
    """It holds a coarse grid over all three sliders."""
    return standalone_html([whole_race_scene(library, first, second)], ABOUT)
