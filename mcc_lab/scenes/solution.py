"""The network as a run left it."""

from mcc_core.arrays import Floats
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.history import history_panel
from mcc_lab.figures.network import final_network_panel
from mcc_lab.player.document import Grid, Scene
from mcc_lab.runs.recording import Recording


def solution_scene(recording: Recording, positions: Floats) -> Scene:
    subject, drawn = recording.subject, Drawn([recording])
    assert subject.model
    panels = [
        final_network_panel(subject.model, positions, recording, drawn),
        history_panel([recording.frames[-1].point]),
    ]
    grid = Grid(["network network"], "1.5fr 1fr", "1fr", ["network history"])
    return Scene("solution", subject.title, subject.title, grid, panels, limits=drawn.table())
