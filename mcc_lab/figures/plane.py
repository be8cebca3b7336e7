"""The feasible region, the cost's contours, the central path and the iterates."""

from collections.abc import Sequence

import numpy as np

from mcc_core import dispatch
from mcc_core.arrays import Floats
from mcc_lab.figures.parts import axis, figure, label, line, markers, method_curve
from mcc_lab.figures.plane_beats import WHOLE, beat_drawing, coordinates, window_on
from mcc_lab.palette import METHOD_SYMBOLS, SYMBOL_GLYPHS
from mcc_lab.player.document import Json, Panel
from mcc_lab.runs.frames import Frame, Side
from mcc_lab.runs.plane import PlaneRun
from mcc_lab.words.text import METHOD_LABELS, number, tinted

CORNERS = dispatch.corners()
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
    legend = (
        f"<span>{tinted('╍╍', 'good')} central path</span><span>★ optimum</span><span>◠ equal "
        "cost</span>"
    )
    views = []
    for frames in run.recording.by_iteration():
        close_up = window_on(runs, frames)
        for position, frame in enumerate(frames):
            # The start and the first direction are seen in the whole region.
            window = WHOLE if frame.iteration <= 1 and not frame.aim else close_up
            zoom = float(np.ptp(WHOLE[:, 0]) / np.ptp(window[:, 0]))
            drawing, arrows = beat_drawing(run, frames[: position + 1], colour)
            sides = [
                {"line": {"color": "@bad" if side > Side.PULLED_IN else "@muted"}}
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
    key = "Click in the region to start there. An edge takes the colour of its product."
    return Panel(
        "plane",
        figure=base,
        views=views,
        fixed={"picks": "start", "whenSelected": thickened, "key": key},
    )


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
        line("@band", 0, fill="toself", fillcolor="@region", **coordinates(CORNERS)),
        line("@good", 3, "dash", **coordinates(path)),
        markers("star", 17, "@ink", hoverinfo="skip", **coordinates(path[-1])),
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
        **coordinates(points),
    )
    return trace | {"hoverinfo": "all", "hovertemplate": hover}


def _edge_names(window: Floats, frame: Frame) -> list[Json]:
    """Each name goes on the middle of the part of its edge that is in view."""
    names, part = [], "slack" if frame.reach.blocked_by_slack else "multiplier"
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
            text = (
                f"<b>{edge.name}</b><br>{part} blocks"
                if index == frame.reach.blocker
                else edge.name
            )
            names.append(label(text, x, y, "@ink", **anchors))
    return names


def _track(run: PlaneRun, point: int) -> Json:
    return coordinates(
        [each.point.x * dispatch.BASE for each in run.recording.snapshots[: point + 1]]
    )


def _legend_entry(run: PlaneRun, point: int) -> str:
    method, total = run.recording.settings.method, run.recording.outcome.iterations
    swatch = SYMBOL_GLYPHS[METHOD_SYMBOLS[method]]
    done = f" took {total}" * (point >= total)
    return f"<span>{tinted(f'{swatch} {METHOD_LABELS[method]}', method)}{done}</span>"
