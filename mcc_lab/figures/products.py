"""Complementarity products against the band. The player sorts them into these traces by side."""

from collections.abc import Sequence

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.parts import (
    figure,
    line,
    markers,
    scatter_type,
)
from mcc_lab.figures.product_axes import MOST_LABELLED, Extent, grouped_by_kind, stage, x_axis
from mcc_lab.player.document import Control, Json, Panel
from mcc_lab.runs.frames import Beat, Frame, Side
from mcc_lab.words.text import tinted

MOST_LEVEL_LABELS = 8
ORDER = Control("order", {"kind": "By kind", "sorted": "Sorted"}, "kind")
STYLES = {
    Side.INSIDE: ("circle", 0.8, "@inside"),
    Side.PULLED_IN: ("diamond", 1.15, "@good"),
    Side.ABOVE: ("triangle-up", 1.3, "@above"),
    Side.BELOW: ("triangle-down", 1.3, "@below"),
    Side.NEGATIVE: ("x", 1.35, "@bad"),
}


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
    positions, by_kind = grouped_by_kind(drawn, compact)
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
            "sorted": x_axis([0.5], ["smallest → largest"]),
            "labelAxis": {"tickangle": -90 * upright, "tickfont": {"size": 13}},
            "stages": [stage(mu, span, settings, compact) for mu, span in stages],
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


def _view(frame: Frame, drawn: Drawn, compact: bool) -> Json:
    view = {
        "products": frame.products[drawn.indices],
        "sides": frame.sides[drawn.indices],
        "blockers": [] if compact else drawn.blockers(frame.reach),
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
