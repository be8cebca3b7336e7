"""The objective, the gap and the infeasibilities so far."""

from mcc_lab.figures.parts import axis, curve, figure, log_axis
from mcc_lab.player.document import Json, Panel
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import amount, number, tinted

SERIES = (
    ("gap", "gap", "@ink", "circle", "●"),
    ("primal_infeasibility", "primal", "@bad", "triangle-up", "▲"),
    ("dual_infeasibility", "dual", "@sky", "square", "■"),
)


def progress_panel(recording: Recording) -> Panel:
    subject, outcome = recording.subject, recording.outcome
    measures = [snapshot.measures for snapshot in recording.snapshots]
    objectives = [subject.objective(each.objective) for each in measures]
    series = [[getattr(each, name) for each in measures] for name, *_ in SERIES]
    margin = 0.12 * (max(objectives) - min(objectives)) or 1.0
    across: Json = {"range": [-0.5, len(measures) - 0.5], "showgrid": False, "showline": True}
    across |= {"nticks": 5, "tickformat": "d", "tickangle": 0}
    base = figure(
        [
            curve(f"@{recording.settings.method}", "diamond", subject.objective_name),
            *(
                curve(colour, shape, word, xaxis="x2", yaxis="y2")
                for _, word, colour, shape, _ in SERIES
            ),
        ],
        (50, 4, 2, 24),
        xaxis=axis(domain=[0, 0.34], **across),
        yaxis=axis(range=[min(objectives) - margin, max(objectives) + margin], nticks=4),
        xaxis2=axis(domain=[0.47, 1], anchor="y2", **across),
        yaxis2=log_axis((value for values in series for value in values), 4, anchor="x2"),
    )
    views = []
    for point in range(len(measures)):
        objective = f"◆ {amount(objectives[point])} {subject.objective_unit}"
        ending = ""
        if point == len(measures) - 1:
            ending = tinted(outcome.status_words, "good" if outcome.converged else "bad")
        gap, primal, dual = (
            f"{tinted(swatch, colour)} {word} {number(values[point], 2)}"
            for (_, word, colour, _, swatch), values in zip(SERIES, series, strict=True)
        )
        views.append(
            {
                "data": [{"y": values[: point + 1]} for values in (objectives, *series)],
                "caption": (
                    f"<span>{tinted(objective, recording.settings.method)}</span>"
                    f"<span>{gap}</span><span>{ending}</span>"
                    f'<span class="row">infeasibility: {primal} &nbsp;{dual}</span>'
                ),
            }
        )
    at = [frame.point for frame in recording.frames]
    return Panel("progress", "Progress by iteration", figure=base, views=views, at=at)
