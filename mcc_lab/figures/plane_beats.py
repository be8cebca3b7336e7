"""What an iteration draws in the plane, and how closely the picture looks at it."""

from collections.abc import Sequence

import numpy as np

from mcc_core import dispatch
from mcc_core.arrays import Floats
from mcc_core.ipm.step import Step
from mcc_lab.figures.parts import label
from mcc_lab.player.document import Json
from mcc_lab.runs.frames import Beat, Frame
from mcc_lab.runs.plane import PlaneRun

WHOLE = np.array([[-30.0, -20.0], [242.0, 208.0]])
CLOSEST_ZOOM = 1000


def coordinates(points: Sequence[Floats] | Floats) -> Json:
    x, y = np.reshape(points, (-1, 2)).T.tolist()
    return {"x": x, "y": y}


def _along(step: Step, alpha: float) -> Floats:
    return (step.origin.x + alpha * step.direction.x) * dispatch.BASE


def window_on(runs: Sequence[PlaneRun], frames: list[Frame]) -> Floats:
    """The whole region or, once an iteration has become too small to see, its surroundings."""
    iteration = frames[0].iteration
    moves = [runs[-1].states[frame.state_index].move for frame in frames]
    trials = [move.correction for move in moves if move.correction]
    points = np.array(
        [
            *(_along(move.step, move.step.primal) for move in moves if move.accepted),
            *(_along(trial.before, trial.trial_alphas[0]) for trial in trials),
            *(
                each.point.x * dispatch.BASE
                for run in runs
                for each in run.recording.snapshots[max(iteration - 1, 0) : iteration + 1]
            ),
        ]
    )
    share = float((np.ptp(points, axis=0) / np.ptp(WHOLE, axis=0)).max())
    if share > 0.2:
        return WHOLE
    half = np.ptp(WHOLE, axis=0) * max(share, 0.5 / CLOSEST_ZOOM)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return np.array([middle - half, middle + half])


def beat_drawing(run: PlaneRun, so_far: list[Frame], colour: str) -> tuple[list[Json], list[Json]]:
    """The earlier proposals, the stretch to the trial point, the trial point; and the arrows."""
    frame = so_far[-1]
    move = run.states[frame.state_index].move
    step = move.correction.before if move.correction and frame.beat is Beat.TRIAL else move.step
    origin, reached = _along(step, 0), _along(step, step.primal)

    def arrow(tail: Floats, head: Floats, tint: str, width: float) -> Json:
        ends = dict(zip(("ax", "ay", "x", "y"), [*tail.tolist(), *head.tolist()], strict=True))
        return {
            "text": "",
            "axref": "x",
            "ayref": "y",
            "arrowcolor": tint,
            "arrowwidth": width,
            "arrowhead": 2,
        } | ends

    def tag(text: str, at: Floats, tint: str, inside: bool) -> Json:
        """Inside the region, a tag leans towards its middle and away from the edges' names."""
        side = inside * (-1 if at[0] > WHOLE[:, 0].mean() else 1)
        box = {"bgcolor": "@paper", "bordercolor": tint, "borderpad": 2, "arrowcolor": tint}
        stem = {
            "showarrow": True,
            "ax": 60 * side,
            "ay": -32,
            "arrowwidth": 1.5,
            "standoff": 8,
        }
        return label(text, float(at[0]), float(at[1]), tint) | box | stem

    earlier = [
        run.states[each.state_index].move.step
        for each in so_far[:-1]
        if each.beat is not Beat.TRIAL
    ]
    drawing = [
        coordinates([end for each in earlier for end in (origin, _along(each, each.primal))]),
        coordinates([]),
        coordinates([]),
    ]
    if frame.beat is Beat.START:
        return drawing, [tag("start", origin, colour, True)]
    arrows = [
        arrow(origin, reached, colour if frame.accepted or frame.beat is Beat.TRIAL else "@wire", 3)
    ]
    if correction := move.correction:
        trial = _along(correction.before, correction.trial_alphas[0])
        drawing[2] = coordinates(trial)
        if frame.beat is Beat.TRIAL:
            drawing[1] = coordinates([reached, trial])
            return drawing, [*arrows, tag("trial point", trial, "@bad", False)]
        arrows.append(arrow(trial, _along(step, correction.trial_alphas[0]), "@good", 2.4))
        return drawing, [*arrows, tag(f"corrector {correction.number}", trial, "@good", False)]
    if frame.beat is not Beat.UPDATE:
        drawing[1] = coordinates([reached, _along(step, 1)])
    words = {Beat.UPDATE: "step taken", Beat.MEHROTRA: "corrected", Beat.NEWTON: "Newton step"}
    return drawing, [*arrows, tag(words.get(frame.beat, "predictor"), reached, colour, True)]
