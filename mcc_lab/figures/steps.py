"""Step lengths: this iteration's beats in large, the earlier iterations in small."""

from mcc_lab.figures.parts import axis, figure, level, markers
from mcc_lab.player.document import Json, Panel
from mcc_lab.runs.frames import Beat, Frame
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import ALPHA_DUAL, ALPHA_PRIMAL, EPSILON, length, tinted

BAR_WIDTH = 0.36
MOST_WITH_NUMBERS = 6


def short_length(alpha: float) -> str:
    """Narrow enough to stand on a bar."""
    return "1" if alpha == 1 else f"{alpha:.2f}".lstrip("0").replace("1.00", "≈1")


def alpha_bars(colour: str | list[str], **more: object) -> list[Json]:
    """Solid for the primal step and hatched for the dual one, wherever they are shown."""
    hatch = {"shape": "/", "fgcolor": colour, "bgcolor": "@paper", "size": 5, "solidity": 0.4}
    return [
        {
            "type": "bar",
            "name": name,
            "width": BAR_WIDTH,
            "offset": offset,
            "marker": {"color": colour, "line": {"color": colour, "width": 1}} | style,
            "hovertemplate": f"{name} = %{{y:.3~g}}<extra></extra>",
            "textposition": "outside",
            "textfont": {"size": 13},
            "constraintext": "none",
            "cliponaxis": False,
        }
        | more
        for name, offset, style in (
            (ALPHA_PRIMAL, -BAR_WIDTH, {}),
            (ALPHA_DUAL, 0, {"pattern": hatch}),
        )
    ]


def steps_panel(name: str, recording: Recording, iterations: int) -> Panel:
    """`iterations` is how many the small plot has room for."""
    colour = f"@{recording.settings.method}"
    base = figure(
        [
            *alpha_bars(colour, xaxis="x2"),
            *alpha_bars(colour),
            markers("line-ew", 18, "@ink", 2.2, hovertemplate="aim %{y:.2f}<extra></extra>"),
        ],
        (34, 4, 2, 40),
        xaxis=axis(domain=[0.3, 1], showgrid=False, showline=True, tickangle=0),
        xaxis2=axis("earlier iterations", domain=[0, 0.26], range=[0.4, max(iterations + 0.6, 2)])
        | {"showgrid": False, "showline": True, "nticks": 5, "tickformat": "d", "tickangle": 0},
        yaxis=axis(range=[0, 1.22], tickvals=[0, 0.5, 1], anchor="x2"),
    )
    taken = [snapshot.frame.reach for snapshot in recording.snapshots[1:]]
    views = []
    for frames in recording.by_iteration():
        slots = _slots(frames, recording)
        for position, frame in enumerate(frames):
            earlier = taken[: frame.point]
            view = _view(frames[: position + 1], slots, recording)
            view["data"][:0] = [
                {"x0": 1, "y": [round(reach.primal, 4) for reach in earlier]},
                {"x0": 1, "y": [round(reach.dual, 4) for reach in earlier]},
            ]
            views.append(view | {"caption": _caption(frame, recording)})
    return Panel(name, "Step lengths", figure=base, views=views)


def _slots(frames: list[Frame], recording: Recording) -> list[str]:
    """Room for every beat that the method may take, so that the plot gives nothing away."""
    opening = {"pd": ["Newton"], "mcc": ["Pred."]}.get(
        recording.settings.method, ["Pred.", "Mehrotra"]
    )
    allowed = max(frame.allowance.count for frame in frames)
    slots = opening + [f"Corr. {number}" for number in range(1, allowed + 1)]
    if len(slots) > MOST_WITH_NUMBERS:
        return [slot[0] + slot.partition(" ")[2] for slot in slots]
    return slots


def _view(so_far: list[Frame], slots: list[str], recording: Recording) -> Json:
    frame, roomy = so_far[-1], len(slots) <= MOST_WITH_NUMBERS
    landed = [each for each in so_far if each.beat not in (Beat.START, Beat.TRIAL, Beat.UPDATE)]
    first = sum(each.aim is None for each in landed) - 1
    ticks = [*slots]
    for slot, each in enumerate(landed[: len(slots)]):
        if each.aim:
            gain = f"{each.gain:+.2f} ".replace("-", "−") * roomy
            ticks[slot] += f"<br><b>{gain}{'✓' if each.accepted else '✗'}</b>"

    def bars(alphas: list[float]) -> Json:
        text = [short_length(alpha) * roomy for alpha in alphas]
        if frame.beat is Beat.CORRECTOR:
            text[-1] = ""  # The aim is drawn there, and the caption has the number.
        faded = [1 if each.accepted else 0.35 for each in landed]
        return {"y": alphas, "text": text, "marker": {"opacity": faded}}

    shapes = []
    aims: Json = {"x": [], "y": []}
    if frame.aim:
        slot = first + frame.aim.number
        needed = frame.aim.before.length + recording.settings.epsilon
        shapes = [level(needed, "@good", "dot", xref="x", x0=slot - 0.5, x1=slot + 0.5)]
        aims = {"x": [slot - BAR_WIDTH / 2, slot + BAR_WIDTH / 2], "y": [*frame.aim.alphas]}
    width = max(len(slots), 3)
    return {
        "data": [
            bars([each.reach.primal for each in landed]),
            bars([each.reach.dual for each in landed]),
            aims,
        ],
        "layout": {
            "xaxis": {
                "range": [-0.5, width - 0.5],
                "tickvals": [*range(len(slots))],
                "ticktext": ticks,
            },
            "shapes": shapes,
        },
    }


def _caption(frame: Frame, recording: Recording) -> str:
    if frame.beat is Beat.START:
        return "<span>No step yet</span>"
    reach, limits, method = frame.reach, recording.subject.limits, recording.settings.method
    rows = [
        f"<span>{tinted(f'{swatch} {name} {length(alpha)}', method)} "
        + ("" if blocker is None else f"blocked by {limits[blocker].name}")
        + "</span>"
        for swatch, name, alpha, blocker in (
            ("■", ALPHA_PRIMAL, reach.primal, reach.primal_blocker),
            ("▨", ALPHA_DUAL, reach.dual, reach.dual_blocker),
        )
    ]
    keys = ["", ""]
    if frame.aim:
        keys = [
            f"<b>━</b> aim {' and '.join(length(alpha) for alpha in frame.aim.alphas)}",
            f"{tinted('┅', 'good')} gain of {EPSILON} = {recording.settings.epsilon:g}",
        ]
    cells = "".join(f"{row}<span>{key}</span>" for row, key in zip(rows, keys, strict=True))
    return f'<div class="pairs">{cells}</div>'
