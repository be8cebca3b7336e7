"""A run or a comparison as one offline HTML file."""

from mcc_core.arrays import Floats
from mcc_lab.player.document import Control
from mcc_lab.player.standalone import standalone_html
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.comparison import COMPARE_VIEWS
from mcc_lab.scenes.convergence import convergence_scene
from mcc_lab.scenes.same_point import same_point_scene
from mcc_lab.scenes.side_by_side import side_by_side_scene
from mcc_lab.scenes.step import step_scene


def run_html(recording: Recording, positions: Floats) -> str:
    return standalone_html([step_scene(recording, positions)])


def comparison_html(left: Recording, right: Recording) -> str:
    scenes = [
        side_by_side_scene(left, right),
        convergence_scene(left, right),
        same_point_scene(right, right.settings),
    ]
    return standalone_html(scenes, Control("view", COMPARE_VIEWS, scenes[0].id))
