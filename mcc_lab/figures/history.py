"""The selected limit's slack and multiplier over the run. The player fills in the values."""

from collections.abc import Sequence

from mcc_lab.figures.parts import axis, curve, figure, legend_on_top
from mcc_lab.player.document import Panel
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import METHOD_LABELS


def history_panel(recordings: Sequence[Recording], points: Sequence[int]) -> Panel:
    """`points` is the iterate that each frame stands on."""
    traces = []
    for recording in recordings:
        method = recording.settings.method
        owner = f"{METHOD_LABELS[method]} " * (len(recordings) > 1)
        traces += [
            curve(f"@{method}", "circle", f"{owner}s" if owner else "slack s"),
            curve(f"@{method}", "square-open", f"{owner}π" if owner else "multiplier π", "dot"),
        ]
    base = figure(
        traces,
        (62, 6, 2, 38),
        xaxis=axis("iteration", showgrid=False, showline=True, tickformat="d", nticks=8),
        yaxis=axis("scaled", type="log", exponentformat="power", nticks=4, minorloglabels="none"),
        **legend_on_top(),
    )
    now = {
        "type": "line",
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": "@ink", "width": 1.5},
    }
    views = [
        {"point": point, "layout": {"shapes": [now | {"x0": point, "x1": point}]}}
        for point in range(max(points) + 1)
    ]
    return Panel("history", "Selected limit", "history", base, views, at=points)
