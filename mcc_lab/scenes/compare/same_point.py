"""At each iterate of a run, the one step that PD, PC, MCC and the hybrid would take from there."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from mcc_core.ipm.settings import METHOD_NAMES, Settings
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.parts import axis, figure
from mcc_lab.figures.products import ORDER, compact_panel, core_of
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene, Tick
from mcc_lab.runs.library import Progress, silently
from mcc_lab.runs.recording import Recording
from mcc_lab.runs.same_point import Attempt, attempts_from
from mcc_lab.words.text import ALPHA_DUAL, ALPHA_PRIMAL, length, method_label, number, tinted

BAR_WIDTH = 0.36
NAMES = [METHOD_LABELS[method] for method in METHOD_NAMES]
COLOURS = [f"@{method}" for method in METHOD_NAMES]


def same_point_scene(
    run: Recording,
    shared: Settings,
    controls: Sequence[Control] = (),
    progress: Progress = silently,
) -> Scene:
    rounds = []
    for point in range(len(run.snapshots) - 1):
        progress("Trying every method from each iterate", point / len(run.snapshots))
        rounds.append(attempts_from(run.subject.problem, run.iterate(point), shared))
    drawn = Drawn([run])
    cores = [core_of((each.frame, each.settings) for each in tried) for tried in rounds]
    views = [_spoken(run, point, tried) for point, tried in enumerate(rounds)]
    panels = [Panel("narration", kind="narration", views=views)]
    for column in zip(*rounds, strict=True):
        settings = column[0].settings
        shots = [(each.frame, core) for each, core in zip(column, cores, strict=True)]
        title = tinted(METHOD_LABELS[settings.method], settings.method)
        title += " (extension)" if settings.method == "hybrid" else ", after its step"
        panels.append(compact_panel(settings.method, title, shots, settings, drawn))
    panels += [
        _lengths(rounds),
        _bars(
            "gap",
            "Gap left",
            "Of the gap before: lower is better",
            rounds,
            lambda each: 100 * each.gap_left,
            "%",
        ),
        _bars(
            "spread",
            "Spread of the products",
            "Decades from smallest to largest",
            rounds,
            lambda each: math.log10(each.frame.spread),
            "",
        ),
    ]
    grid = Grid(
        [
            " ".join(["narration"] * 12),
            " ".join(name for name in METHOD_NAMES for _ in range(3)),
            " ".join(name for name in ("lengths", "gap", "spread") for _ in range(4)),
        ],
        "repeat(12, 1fr)",
        "auto 1.35fr 1fr",
    )
    timeline = [
        Tick(f"{number}-predictor", number, "◆", "Four methods, one step", "predictor")
        for number in (snapshot.frame.iteration for snapshot in run.snapshots[1:])
    ]
    title = run.subject.title
    opening = timeline[min(2, len(rounds) - 1)].key
    return Scene(
        "same-point",
        title,
        title,
        grid,
        panels,
        timeline,
        opening,
        drawn.table(),
        controls=[*controls, replace(ORDER, choices={"kind": "By kind", "sorted": "Sorted"})],
    )


def _spoken(run: Recording, point: int, tried: list[Attempt]) -> dict[str, str]:
    def best(score: Callable[[Attempt], float]) -> tuple[str, Attempt]:
        winner = min(tried, key=score)
        tied = [each.settings.method for each in tried if math.isclose(score(each), score(winner))]
        return " and ".join(tinted(METHOD_LABELS[method], method) for method in tied), winner

    (longest, far), (lowest, low) = (
        best(lambda each: -each.frame.reach.length),
        best(lambda each: each.gap_left),
    )
    tightest = best(lambda each: each.frame.spread)[0]
    solves = ", ".join(f"{name} {each.solves}" for name, each in zip(NAMES, tried, strict=True))
    return {
        "heading": f"Iteration {run.snapshots[point + 1].frame.iteration}",
        "beat": "From here",
        "colour": run.settings.method,
        "html": (
            f"All start where {method_label(run.settings)} stands. Longest step: {longest} "
            f"(α = {length(far.frame.reach.length)}). Smallest gap: {lowest} "
            f"({number(100 * low.gap_left, 2)}% left). Tightest products: {tightest}. "
            f"Solves spent: {solves}."
        ),
    }


def _by_method(traces: list[Json], **y_axis: Any) -> Json:
    across = axis(tickvals=[*range(len(NAMES))], ticktext=NAMES, showgrid=False, showline=True)
    return figure(traces, (40, 4, 4, 24), xaxis=across, yaxis=axis(**y_axis))


def _alpha_bars() -> list[Json]:
    """Solid for the primal step and hatched for the dual one."""
    hatch = {"shape": "/", "fgcolor": COLOURS, "bgcolor": "@paper", "size": 5, "solidity": 0.4}
    return [
        {
            "type": "bar",
            "width": BAR_WIDTH,
            "offset": offset,
            "marker": {"color": COLOURS, "line": {"color": COLOURS, "width": 1}} | style,
            "hoverinfo": "skip",
            "textposition": "outside",
            "constraintext": "none",
            "cliponaxis": False,
        }
        for offset, style in ((-BAR_WIDTH, {}), (0, {"pattern": hatch}))
    ]


def _lengths(rounds: list[list[Attempt]]) -> Panel:
    views = [
        {
            "data": [
                {"y": alphas, "text": [length(alpha).removeprefix("0") for alpha in alphas]}
                for alphas in (
                    [each.frame.reach.primal for each in tried],
                    [each.frame.reach.dual for each in tried],
                )
            ],
            "caption": f"<span>■ {ALPHA_PRIMAL}</span><span>▨ {ALPHA_DUAL}</span>",
        }
        for tried in rounds
    ]
    base = _by_method(_alpha_bars(), range=[0, 1.18], tickvals=[0, 0.5, 1])
    return Panel("lengths", "Step lengths", figure=base, views=views)


def _bars(
    name: str,
    title: str,
    caption: str,
    rounds: list[list[Attempt]],
    read: Callable[[Attempt], float],
    unit: str,
) -> Panel:
    trace = {
        "type": "bar",
        "marker": {"color": COLOURS},
        "textposition": "outside",
        "hoverinfo": "skip",
    }
    views = []
    for tried in rounds:
        values = [read(each) for each in tried]
        views.append(
            {
                "data": [{"y": values, "text": [number(value, 2) + unit for value in values]}],
                "layout": {"yaxis": {"range": [0, 1.2 * max(values) or 1]}},
                "caption": caption,
            }
        )
    return Panel(name, title, figure=_by_method([trace], nticks=4), views=views)
