"""A measure of effort against K, as bars beside PC and PD, or as a curve for each reading."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.parts import axis, curve, figure, label, level
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.player.document import Json
from mcc_lab.runs.outcome import Outcome
from mcc_lab.words.text import number

REFERENCE_DASHES = {"pc": "dash", "pd": "dot"}
# What the paper printed is in ink, and what is solved here in colour.
PRINTED, SOLVED = ("@ink", "triangle-up", "dot"), ("@mcc", "circle", "solid")
K_TITLE = "K, the most correctors in one iteration"


def k_axis(highest: int, title: str = K_TITLE, **more: Any) -> Json:
    return axis(title, dtick=1, range=[0.55, highest + 0.45], showgrid=False, showline=True, **more)


def pc_level(height: float = 1) -> Json:
    """Where a ratio to PC is 1."""
    return level(height, "@pc", line={"color": "@pc", "width": 2.5})


def pc_label(height: float = 1) -> Json:
    return label("<b>PC</b>", 1, height, "@pc", xref="paper", xanchor="left")


def ratio_curve(
    name: str,
    ratios: Sequence[float | None],
    look: tuple[str, str, str],
    boldness: float = 1,
    **more: Any,
) -> Json:
    """From K = 1 on. `look` is a colour, a symbol and a dash."""
    colour, symbol, dash = look
    trace = curve(colour, symbol, name, dash, x0=1, y=ratios)
    trace["line"]["width"] *= boldness
    trace["marker"] |= {"size": 8 * boldness, "line": {"width": 1.6 * boldness, "color": colour}}
    return trace | {"hovertemplate": f"{name}, K = %{{x}}: %{{y:.2f}}<extra></extra>"} | more


def by_k_figure(
    runs: Sequence[tuple[Settings, Outcome | None, Mapping[str, str]]],
    references: Mapping[str, Outcome | None],
    read: Callable[[Outcome], float],
    current: object = None,
) -> Json:
    """Each run comes with what a click on its bar asks for. A failure is a hatched, named bar."""
    solved = [
        read(each)
        for each in (*(run[1] for run in runs), *references.values())
        if each and each.converged
    ]
    top = 1.18 * max(solved, default=1)
    known = [(slot, *run) for slot, run in enumerate(runs) if run[1]]
    heights, words, failed = [], [], []
    for _, _, outcome, _ in known:
        assert outcome
        failed.append(not outcome.converged)
        heights.append(top / 1.18 if failed[-1] else read(outcome))
        words.append(f"✗ {outcome.status_words}" if failed[-1] else _short(read(outcome)))
    colour = f"@{runs[0][0].method}"
    bars = {
        "type": "bar",
        "x": [slot for slot, *_ in known],
        "y": heights,
        "width": 0.72,
        "text": words,
        "textposition": "inside",
        "insidetextanchor": "start",
        "textangle": -90 if any(failed) or top > 118 else 0,
        "constraintext": "none",
        "textfont": {
            "size": 15,
            "weight": "bold",
            "color": ["@bad" if each else "@paper" for each in failed],
        },
        "marker": {
            "color": ["@danger" if each else colour for each in failed],
            "line": {
                "color": "@ink",
                "width": [3 * (settings.correctors == current) for _, settings, *_ in known],
            },
        },
        "customdata": [dict(request) for *_, request in known],
        "hovertemplate": "%{text}<br>Click to step through this run<extra></extra>",
    }
    shapes, labels = [], []
    for method, outcome in references.items():
        if not outcome:
            continue
        height = read(outcome) if outcome.converged else top * (0.96 if method == "pd" else 0.86)
        text = f"<b>{METHOD_LABELS[method]}</b> {_short(height) if outcome.converged else 'fails'}"
        others = [read(each) for each in references.values() if each and each.converged]
        anchor = "bottom" if height >= max(others, default=0) else "top"
        labels.append(
            label(
                text,
                1,
                height,
                f"@{method}",
                xref="paper",
                xanchor="left",
                yanchor=anchor,
                yshift=6 if anchor == "top" else -6,
            )
        )
        if outcome.converged:
            shapes.append(level(height, f"@{method}", REFERENCE_DASHES[method]))
    waiting = [label("…", slot, 0, yanchor="bottom") for slot, run in enumerate(runs) if not run[1]]
    ticks = {"tickangle": 0} | {
        "tickvals": [*range(len(runs))],
        "ticktext": [str(run[0].correctors) for run in runs],
    }
    return figure(
        [bars],
        (34, 52, 8, 42),
        xaxis=axis(
            "K, the correctors allowed", range=[-0.6, len(runs) - 0.4], showgrid=False, **ticks
        ),
        yaxis=axis(range=[0, top], nticks=6),
        shapes=shapes,
        annotations=[*labels, *waiting],
    )


def _short(value: float) -> str:
    return str(value) if isinstance(value, int) else number(value, 2)
