"""The axes of the products plot: where each limit sits, the band, and the strip under it."""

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
    label,
    level,
)
from mcc_lab.player.document import Json
from mcc_lab.runs.frames import Frame
from mcc_lab.words.text import BETA_MAX, BETA_MIN, power_of_ten

MOST_LABELLED = 44
STRIP_SHARE = 0.13
# Smaller products sit on the axis's last tick, marked ≤, or one of them would squash the band.
DECADES_UNDER_THE_BAND = 4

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


def grouped_by_kind(drawn: Drawn, compact: bool) -> tuple[Floats, Json]:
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
    layout = x_axis(((edges[1:] + edges[:-1]) / 2).tolist(), names)
    layout["shapes"] = [
        {"type": "line", "layer": "below", "line": {"color": "@wire", "width": 1}}
        | {"x0": edge, "x1": edge, "yref": "paper", "y0": 0, "y1": 1}
        for edge in edges[1:-1].tolist()
    ]
    return np.concatenate([np.empty(0), *positions]), layout


def x_axis(places: list[float], names: list[str]) -> Json:
    ticks: Json = {"tickvals": places, "ticktext": names, "tickangle": 0}
    return {"xaxis": axis(range=[-0.008, 1.008], showgrid=False, **ticks), "shapes": []}


def stage(mu: float, span: Extent, settings: Settings, compact: bool) -> Json:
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
