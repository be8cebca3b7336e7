"""Two runs on one timeline."""

from dataclasses import replace

from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.history import history_panel
from mcc_lab.figures.product_axes import extent, union
from mcc_lab.figures.products import ORDER, products_panel
from mcc_lab.figures.steps import steps_panel
from mcc_lab.player.document import Grid, Json, Panel, Scene, Tick
from mcc_lab.runs.frames import Frame
from mcc_lab.runs.recording import Recording
from mcc_lab.scenes.step import spoken
from mcc_lab.scenes.timeline import opening_frame, tick
from mcc_lab.words.markup import verdict_panel
from mcc_lab.words.text import extension_note
from mcc_lab.words.verdict import side_names, verdict


def side_by_side_scene(left: Recording, right: Recording) -> Scene:
    timeline, pairs = _aligned(left, right)
    drawn = Drawn([left, right])
    extents = [
        [extent(group, run.settings) for group in run.by_iteration()] for run in (left, right)
    ]
    shared = [
        union([own[min(iteration, len(own) - 1)] for own in extents])
        for iteration in range(timeline[-1].iteration + 1)
    ]
    names = dict(zip(("left", "right"), side_names(left, right), strict=True))
    panels = []
    for side, run, frames in zip(
        ("left", "right"), (left, right), zip(*pairs, strict=True), strict=True
    ):
        place = {frame: index for index, frame in enumerate(run.frames)}
        shots = [
            (frame, shared[now.iteration]) for frame, now in zip(frames, timeline, strict=True)
        ]
        distinct = {shot: index for index, shot in enumerate(dict.fromkeys(shots))}
        products = products_panel(
            f"{side}-products",
            f"Products of {names[side]}",
            [*distinct],
            run.settings,
            drawn,
            ORDER if side == "right" else None,
        )
        views = [
            _spoken(frame, now, run, names[side])
            for frame, now in zip(frames, timeline, strict=True)
        ]
        panels += [
            Panel(f"{side}-narration", kind="narration", views=views),
            replace(products, at=[distinct[shot] for shot in shots]),
            replace(
                steps_panel(f"{side}-steps", run, timeline[-1].iteration),
                at=[place[frame] for frame in frames],
            ),
        ]
    # On a phone they stack in this order: like next to like.
    panels = [panel for pair in zip(panels[:3], panels[3:], strict=True) for panel in pair]
    panels += [
        history_panel([left, right], [max(one.point, other.point) for one, other in pairs]),
        verdict_panel(verdict(left, right)),
    ]

    def row(*names: str) -> str:
        return " ".join(name for name in names for _ in range(6 // len(names)))

    top = [row(f"left-{name}", f"right-{name}") for name in ("narration", "products")]
    grid = Grid(
        [*top, row("left-steps", "right-steps"), row("verdict")],
        "repeat(6, 1fr)",
        "auto 1.4fr 1fr auto",
        [*top, row("left-steps", "history", "right-steps"), row("verdict")],
    )
    opening = right.frames[opening_frame(right)]
    return Scene(
        "side-by-side",
        left.subject.title,
        left.subject.title,
        grid,
        panels,
        timeline,
        [pair[1] for pair in pairs].index(opening),
        drawn.table(),
    )


def _aligned(left: Recording, right: Recording) -> tuple[list[Tick], list[tuple[Frame, Frame]]]:
    """Beats of the same iteration and rank go together. A side without one holds its last."""
    beats = [
        {(tick(frame).iteration, tick(frame).rank): frame for frame in run.frames}
        for run in (left, right)
    ]
    timeline, pairs = [], []
    held = left.frames[0], right.frames[0]
    for moment in sorted({*beats[0], *beats[1]}):
        held = beats[0].get(moment, held[0]), beats[1].get(moment, held[1])
        timeline.append(tick(held[moment in beats[1]]))
        pairs.append(held)
    return timeline, pairs


def _spoken(frame: Frame, now: Tick, run: Recording, name: str) -> Json:
    view = spoken(frame, run)
    if now.iteration > frame.iteration:
        beat = f"Finished at iteration {frame.iteration}; waiting"
    else:
        beat = f"Iteration {frame.iteration} · {view['beat']}"
    return view | {"heading": name + extension_note(run.settings), "beat": beat}
