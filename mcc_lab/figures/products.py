"""Complementarity products against the band. The player sorts them into these traces by side."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.settings import Settings
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.parts import (
    axis,
    decades,
    figure,
    label,
    level,
    line,
    markers,
    scatter_type,
)
from mcc_lab.player.document import Control, Json, Panel
from mcc_lab.runs.frames import Beat, Frame, Side
from mcc_lab.words.text import BETA_MAX, BETA_MIN, power_of_ten, tinted

MOST_LABELLED = 44
MOST_LEVEL_LABELS = 8
STRIP_SHARE = 0.13
# Smaller products sit on the axis's last tick, marked ≤, or one of them would squash the band.
DECADES_UNDER_THE_BAND = 4
ORDER = Control("order", {"kind": "By kind", "sorted": "Sorted"}, "kind")
STYLES = {
    Side.INSIDE: ("circle", 0.8, "@inside"),
    Side.PULLED_IN: ("diamond", 1.15, "@good"),
    Side.ABOVE: ("triangle-up", 1.3, "@above"),
    Side.BELOW: ("triangle-down", 1.3, "@below"),
    Side.NEGATIVE: ("x", 1.35, "@bad"),
}

Extent = tuple[float, float]


def extent(frames: Sequence[Frame], settings: Settings) -> Extent:
    """The exponents between which the band and the positive products are drawn."""
    low, high = math.inf, -math.inf
    for frame in frames:
        bottom, top = settings.band(frame.barrier.mu)
        smallest = float(frame.products.min(where=frame.products > 0, initial=bottom / 3))
        deepest = math.ceil(math.log10(bottom)) - DECADES_UNDER_THE_BAND
        low = min(low, max(math.floor(math.log10(smallest or bottom)), deepest))
        high = max(high, math.log10(frame.products.max(initial=top * 3)))
    return low, high


def union(extents: Sequence[Extent]) -> Extent:
    return min(low for low, _ in extents), max(high for _, high in extents)


def products_panel(
    name: str,
    title: str,
    shots: Sequence[tuple[Frame, Extent]],
    settings: Settings,
    drawn: Drawn,
    control: Control | None = ORDER,
    compact: bool = False,
) -> Panel:
    """One view for each frame, on the given extent. `compact` is for four panels in a row."""
    stages: dict[tuple[float, Extent], int] = {}
    views = [
        _view(frame, drawn, compact)
        | {"stage": stages.setdefault((frame.barrier.mu, span), len(stages))}
        for frame, span in shots
    ]
    positions, by_kind = _by_kind(drawn, compact)
    count = len(drawn.limits)
    labelled = count <= MOST_LABELLED and not compact
    longest = max((len(limit.label) for limit in drawn.limits), default=0)
    upright = labelled and count > MOST_LEVEL_LABELS
    margin = (52, 22 if compact else 66, 4, 12 + 6 * longest if upright else 26 + 14 * labelled)
    return Panel(
        name,
        title,
        "products",
        figure(_traces(count, compact), margin, dragmode=False),
        views,
        fixed={
            "positions": positions,
            "labels": [
                limit.label.replace(" ", " " if upright else "<br>") for limit in drawn.limits
            ]
            if labelled
            else None,
            "byKind": by_kind,
            "sorted": _x_axis([0.5], ["smallest → largest"]),
            "labelAxis": {"tickangle": -90 * upright, "tickfont": {"size": 13}},
            "stages": [_stage(mu, span, settings, compact) for mu, span in stages],
        },
        control=control,
        note=drawn.note,
    )


def _traces(count: int, compact: bool) -> list[Json]:
    size = (12 if count <= MOST_LABELLED else 7 if count <= 600 else 5.5) * (0.8 if compact else 1)
    kind = scatter_type(count)
    hover = "%{text}<br>product %{customdata:.3~g}<extra></extra>"
    return [
        line("@wire", 2 if count <= MOST_LABELLED else 1, type=kind, name="pulls", opacity=0.6),
        markers("circle-open", size, "@ink", 1, type=kind, name="targets", hoverinfo="skip"),
        *(
            markers(symbol, size * factor, colour, type=kind, name=side.name.lower())
            | {"hovertemplate": hover}
            for side, (symbol, factor, colour) in STYLES.items()
        ),
    ]


def _by_kind(drawn: Drawn, compact: bool) -> tuple[Floats, Json]:
    """Places between 0 and 1. A rare kind gets more than its share, so that it can be seen."""
    groups = [(name, len([*same])) for name, same in groupby(each.group for each in drawn.limits)]
    total = len(drawn.limits)
    widths = np.array(
        [count + (0.06 * total if total > MOST_LABELLED else 0) for _, count in groups]
    )
    edges = np.concatenate([[0], np.cumsum(widths) / widths.sum()])
    positions = [
        edges[index] + (np.arange(count) + 0.5) / count * (edges[index + 1] - edges[index])
        for index, (_, count) in enumerate(groups)
    ]
    names = [name if compact else f"<b>{name}</b>" for name, _ in groups]
    layout = _x_axis(((edges[1:] + edges[:-1]) / 2).tolist(), names)
    layout["shapes"] = [
        {"type": "line", "layer": "below", "line": {"color": "@wire", "width": 1}}
        | {"x0": edge, "x1": edge, "yref": "paper", "y0": 0, "y1": 1}
        for edge in edges[1:-1].tolist()
    ]
    return np.concatenate([np.empty(0), *positions]), layout


def _x_axis(places: list[float], names: list[str]) -> Json:
    ticks: Json = {"tickvals": places, "ticktext": names, "tickangle": 0}
    return {"xaxis": axis(range=[-0.008, 1.008], showgrid=False, **ticks), "shapes": []}


def _stage(mu: float, span: Extent, settings: Settings, compact: bool) -> Json:
    """All that stays still during an iteration. A log axis has no zero, hence the strip."""
    height = span[1] - span[0]
    low, high = span[0] - 0.05 * height, span[1] + 0.04 * height
    bottom = low - STRIP_SHARE * height
    strip = 10 ** ((low + bottom) / 2)
    above = decades(span[0] + 0.09 * height, high)
    ticks: Json = {
        "tickvals": [strip, 10 ** span[0], *above["tickvals"]],
        "ticktext": ["≤ 0", f"≤{power_of_ten(round(span[0]))}", *above["ticktext"]],
    }
    band = settings.band(mu)

    def shade(lowest: float, highest: float, colour: str) -> Json:
        area = {"type": "rect", "layer": "below", "fillcolor": colour}
        return level(lowest, colour, y1=highest) | area | {"line": {"width": 0}}

    def beside(text: str, value: float, colour: str, anchor: str = "middle") -> Json:
        return label(
            text, 1, math.log10(value), colour, xref="paper", xanchor="left", yanchor=anchor
        )

    labels = [beside("<b>μ</b>", mu, "@good")]
    if not compact:
        tight = math.log10(band[1] / band[0]) < 0.2 * height
        labels += [
            beside(f"{BETA_MAX} μ", max(band[1], mu * 10 ** (0.08 * height * tight)), "@good"),
            beside(f"{BETA_MIN} μ", min(band[0], mu / 10 ** (0.08 * height * tight)), "@good"),
            beside("negative", strip, "@bad"),
        ]
    return {
        "strip": strip,
        "floor": 10 ** span[0],
        "yaxis": axis(type="log", range=[bottom, high], **ticks),
        "shapes": [
            shade(*band, "@band"),
            shade(10**bottom, 10**low, "@danger"),
            level(mu, "@good"),
            level(10**low, "@bad", "solid"),
        ],
        "annotations": labels,
    }


def _view(frame: Frame, drawn: Drawn, compact: bool) -> Json:
    view = {
        "products": frame.products[drawn.indices],
        "sides": frame.sides[drawn.indices],
        "blocker": -1 if compact else drawn.place_of(frame.reach.blocker),
        "caption": _counts(frame, compact),
    }
    if frame.aim and frame.beat is Beat.TRIAL:
        places = drawn.place[frame.aim.moved]
        view |= {"moved": places[places >= 0], "targets": frame.aim.targets[places >= 0]}
    return view


def _counts(frame: Frame, compact: bool) -> str:
    """The legend, with exact counts."""
    entries = [
        ("▲", frame.count(Side.ABOVE), "above", "above"),
        ("●", frame.inside, "inside", "inside"),
        ("▼", frame.count(Side.BELOW), "below", "below"),
    ]
    if not compact:
        entries.append(("✖", frame.count(Side.NEGATIVE), "negative", "bad"))
    if frame.beat is Beat.CORRECTOR:
        entries.append(("◆", frame.count(Side.PULLED_IN), "pulled in", "good"))
    if frame.aim and frame.beat is Beat.TRIAL:
        entries.append(("○", len(frame.aim.moved), "targets", "ink"))
    return "".join(
        f"<span>{tinted(f'{symbol} {count:,}', colour)} {'' if compact else word}</span>"
        for symbol, count, word, colour in entries
    )
