"""The feasible region, the central path, and each beat's arrows in the plane."""

from collections.abc import Sequence

import numpy as np

from mcc_core import dispatch
from mcc_core.arrays import Floats
from mcc_core.ipm.step import Step
from mcc_lab.figures.parts import axis, figure, label, line, markers, method_curve
from mcc_lab.figures.products import STYLES
from mcc_lab.player.document import Json, Panel
from mcc_lab.runs.frames import Beat, Frame, Side
from mcc_lab.runs.plane import PlaneRun
from mcc_lab.words.text import METHOD_LABELS, number, tinted

CORNERS = dispatch.corners()
WHOLE = np.array([[-30.0, -20.0], [242.0, 208.0]])
CLOSEST_ZOOM = 1000
BACKDROP_TRACES = 4


def plane_panel(run: PlaneRun, others: Sequence[PlaneRun]) -> Panel:
    runs = [*others, run]
    methods = [each.recording.settings.method for each in runs]
    edges = [_edge(index) for index in range(len(CORNERS))]
    tracks = [
        method_curve(
            method,
            METHOD_LABELS[method],
            "solid" if each is run else "dot",
            hoverinfo="skip",
            hovertemplate="",
        )
        for each, method in zip(runs, methods, strict=True)
    ]
    colour = f"@{methods[-1]}"
    beats = [
        line("@muted", 1.6, "dot"),
        line("@bad", 2, "dash"),
        markers("x", 13, "@bad", hoverinfo="skip"),
    ]
    base = figure(
        [*_backdrop(), *edges, *tracks, *beats],
        (52, 4, 2, 42),
        xaxis=axis("P1, generator 1 (MW)", showgrid=False, showline=True),
        yaxis=axis("P2, generator 2 (MW)", showgrid=False, showline=True),
        dragmode=False,
    )
    legend = f"<span>{tinted('╍╍', 'good')} central path</span><span>★ optimum</span>"
    views = []
    for frames in run.recording.by_iteration():
        window = _window(runs, frames)
        zoom = float(np.ptp(WHOLE[:, 0]) / np.ptp(window[:, 0]))
        for position, frame in enumerate(frames):
            drawing, arrows = _beat(run, frames[: position + 1], colour)
            sides = [
                {"line": {"color": STYLES[Side(side)][2] if side > Side.PULLED_IN else "@muted"}}
                for side in frame.sides
            ]
            ran = "".join(_legend_entry(each, frame.point) for each in runs)
            views.append(
                {
                    "data": [
                        *[{}] * BACKDROP_TRACES,
                        *sides,
                        *(_track(each, frame.point) for each in runs),
                        *drawing,
                    ],
                    "layout": {
                        "xaxis": {"range": window[:, 0].tolist()},
                        "yaxis": {"range": window[:, 1].tolist()},
                        "annotations": [*_edge_names(window, frame), *arrows],
                    },
                    "title": "The feasible region" + f", zoomed in {number(zoom, 2)}×" * (zoom > 1),
                    "caption": legend + ran,
                }
            )
    thickened = [
        {"data": [*[{}] * (BACKDROP_TRACES + index), {"line": {"width": 9, "color": "@accent"}}]}
        for index in range(len(edges))
    ]
    key = "Click in the region to start there. Thin curves join points of equal cost."
    return Panel(
        "plane",
        figure=base,
        views=views,
        fixed={"picks": "start", "whenSelected": thickened, "key": key},
    )


def _xy(points: Sequence[Floats] | Floats) -> Json:
    x, y = np.reshape(points, (-1, 2)).T.tolist()
    return {"x": x, "y": y}


def _backdrop() -> list[Json]:
    across, up = np.linspace(WHOLE[0], WHOLE[1], 50).T
    path = np.array([point.x for point in dispatch.central_path()]) * dispatch.BASE
    contours = {
        "type": "contour",
        "x": across.tolist(),
        "y": up.tolist(),
        "z": dispatch.cost(np.stack(np.meshgrid(across, up), axis=-1)).round(1).tolist(),
        "ncontours": 22,
        "contours": {"coloring": "none"},
        "line": {"color": "@wire", "width": 0.7},
        "hoverinfo": "skip",
    }
    return [
        contours,
        line("@band", 0, fill="toself", fillcolor="@region", **_xy(CORNERS)),
        line("@good", 3, "dash", **_xy(path)),
        markers("star", 17, "@ink", hoverinfo="skip", **_xy(path[-1])),
    ]


def _edge(index: int) -> Json:
    """With invisible points along its middle, which catch the click that selects it."""
    points = np.linspace(CORNERS[index], CORNERS[(index + 1) % len(CORNERS)], 3)
    hover = f"{dispatch.EDGES[index].name}: click to select<extra></extra>"
    trace = line(
        "@muted",
        3,
        mode="lines+markers",
        marker={"opacity": 0},
        meta={"limit": index},
        **_xy(points),
    )
    return trace | {"hoverinfo": "all", "hovertemplate": hover}


def _edge_names(window: Floats, frame: Frame) -> list[Json]:
    """Each name goes on the middle of the part of its edge that is in view."""
    names = []
    for index, edge in enumerate(dispatch.EDGES):
        points = np.linspace(CORNERS[index], CORNERS[(index + 1) % len(CORNERS)], 2000)
        visible = points[((points > window[0]) & (points < window[1])).all(axis=1)]
        if len(visible):
            outward = np.sign(edge.normal) * (1 if edge.is_upper else -1)
            x, y = visible[len(visible) // 2].tolist()
            anchors = {
                "xanchor": ("right", "center", "left")[int(outward[0]) + 1],
                "yanchor": ("top", "middle", "bottom")[int(outward[1]) + 1],
            }
            text = f"<b>{edge.name}</b><br>blocks" if index == frame.reach.blocker else edge.name
            names.append(label(text, x, y, "@ink", **anchors))
    return names


def _track(run: PlaneRun, point: int) -> Json:
    return _xy([each.point.x * dispatch.BASE for each in run.recording.snapshots[: point + 1]])


def _legend_entry(run: PlaneRun, point: int) -> str:
    method, total = run.recording.settings.method, run.recording.outcome.iterations
    swatch = {"pd": "◆", "pc": "■", "mcc": "●", "hybrid": "★"}[method]
    done = f" took {total}" * (point >= total)
    return f"<span>{tinted(f'{swatch} {METHOD_LABELS[method]}', method)}{done}</span>"


def _along(step: Step, alpha: float) -> Floats:
    return (step.origin.x + alpha * step.direction.x) * dispatch.BASE


def _window(runs: Sequence[PlaneRun], frames: list[Frame]) -> Floats:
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
    if share > 0.12 or iteration <= 1:
        return WHOLE
    half = np.ptp(WHOLE, axis=0) * max(share, 0.5 / CLOSEST_ZOOM)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    return np.array([middle - half, middle + half])


def _beat(run: PlaneRun, so_far: list[Frame], colour: str) -> tuple[list[Json], list[Json]]:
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

    def tag(text: str, at: Floats, tint: str, rise: int) -> Json:
        box = {"bgcolor": "@paper", "bordercolor": tint, "borderpad": 2, "arrowcolor": tint}
        stem = {"showarrow": True, "ax": 0, "ay": -38 * rise, "arrowwidth": 1.5, "standoff": 8}
        return label(text, float(at[0]), float(at[1]), tint) | box | stem

    earlier = [
        run.states[each.state_index].move.step
        for each in so_far[:-1]
        if each.beat is not Beat.TRIAL
    ]
    drawing = [
        _xy([end for each in earlier for end in (origin, _along(each, each.primal))]),
        _xy([]),
        _xy([]),
    ]
    if frame.beat is Beat.START:
        return drawing, [tag("start", origin, colour, 1)]
    arrows = [
        arrow(origin, reached, colour if frame.accepted or frame.beat is Beat.TRIAL else "@wire", 3)
    ]
    if correction := move.correction:
        trial = _along(correction.before, correction.trial_alphas[0])
        drawing[2] = _xy(trial)
        if frame.beat is Beat.TRIAL:
            drawing[1] = _xy([reached, trial])
            return drawing, [*arrows, tag("trial point", trial, "@bad", 1)]
        arrows.append(arrow(trial, _along(step, correction.trial_alphas[0]), "@good", 2.4))
        return drawing, [*arrows, tag(f"corrector {correction.number}", trial, "@good", 1)]
    if frame.beat is not Beat.UPDATE:
        drawing[1] = _xy([reached, _along(step, 1)])
    words = {Beat.UPDATE: "step taken", Beat.MEHROTRA: "corrected", Beat.NEWTON: "Newton step"}
    return drawing, [*arrows, tag(words.get(frame.beat, "predictor"), reached, colour, -1)]
