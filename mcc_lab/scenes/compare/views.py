"""The three views of a comparison."""

from mcc_core.ipm.settings import Settings
from mcc_lab.player.document import Control, Scene
from mcc_lab.runs.library import Library
from mcc_lab.scenes.compare.convergence import convergence_scene
from mcc_lab.scenes.compare.race import race_scene
from mcc_lab.scenes.compare.same_point import same_point_scene
from mcc_lab.scenes.compare.side_by_side import side_by_side_scene

COMPARE_VIEWS = {
    "race": "Race",
    "side-by-side": "Side by side",
}
SIDES = {"right": "Second run", "left": "First run"}


def comparison_scene(
    library: Library, left: Settings, right: Settings, view: str, origin: str = "right"
) -> Scene:
    """`origin` is the side whose iterates the same-point view starts from."""
    if view == "race":
        return race_scene(library, left, right)
    if view == "same-point":
        run = library.recording(left if origin == "left" else right)
        control = Control("from", SIDES, origin, asks_server=True)
        return same_point_scene(run, right, [control], library.progress)
    runs = library.timed_recording(left), library.timed_recording(right)
    if view == "convergence":
        return convergence_scene(*runs)
    return side_by_side_scene(*runs, library.positions())
