"""The two views of a comparison."""

from mcc_core.ipm.settings import Settings
from mcc_lab.player.document import Scene
from mcc_lab.runs.library import Library
from mcc_lab.scenes.compare.race import race_scene
from mcc_lab.scenes.compare.side_by_side import side_by_side_scene

COMPARE_VIEWS = {"race": "Race", "side-by-side": "Side by side"}


def comparison_scene(library: Library, first: Settings, second: Settings, view: str) -> Scene:
    if view == "race":
        return race_scene(library, first, second)
    runs = library.recording(first), library.recording(second)
    return side_by_side_scene(*runs, library.positions())
