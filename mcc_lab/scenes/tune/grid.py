"""Effort over δ_α × ε_α, as a heat map."""

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.parts import axis, figure, label
from mcc_lab.naming.parameters import step_request
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.tuning import MEASURES, NAMED_SETTINGS, Tuning
from mcc_lab.scenes.swept import PENDING, once_finished
from mcc_lab.words.markup import verdict_panel
from mcc_lab.words.text import DELTA, EPSILON, method_title, tinted

# A cell on a phone has room for its figure alone, so frames mark it and the caption names them.
FRAMES = {"paper": "solid", "Gondzio": "dash", "your settings": "dot"}
BORDER_STYLES = {"solid": "solid", "dash": "dashed", "dot": "dotted"}


def grid_scene(tuning: Tuning, measure: str) -> Scene:
    library, cells = tuning.library, tuning.grid()
    outcomes = {each: library.known_outcome(each) for row in cells for each in row}
    values = {
        each: tuning.effort(outcome, measure)
        for each, outcome in outcomes.items()
        if outcome and outcome.converged
    }
    failed = {
        each: outcome for each, outcome in outcomes.items() if outcome and not outcome.converged
    }

    def layer(heights: dict[Settings, float], words: dict[Settings, str], **style: object) -> Json:
        return {
            "type": "heatmap",
            "z": [[heights.get(each) for each in row] for row in cells],
            "text": [[words.get(each, "") for each in row] for row in cells],
            "customdata": [[step_request(each) for each in row] for row in cells],
            "texttemplate": "%{text}",
            "hovertemplate": "%{text}<br>Click to step through this run<extra></extra>",
            "hoverongaps": False,
            "xgap": 3,
            "ygap": 3,
        } | style

    scale = {"colorscale": [[0, "@cool"], [1, "@warm"]], "showscale": False}
    words = {each: str(value) for each, value in values.items()}
    layers = (
        [layer(values, words, textfont={"size": 19, "color": "@ink"}, **scale)] if values else []
    )
    if failed:
        flat = [[0, "@danger"], [1, "@danger"]]
        layers.append(
            layer(
                dict.fromkeys(failed, 0),
                dict.fromkeys(failed, "✗"),
                textfont={"size": 19, "color": "@bad"},
                colorscale=flat,
                showscale=False,
            )
        )
    waiting = [
        label(PENDING, x, y)
        for y, row in enumerate(cells)
        for x, each in enumerate(row)
        if outcomes[each] is None
    ]
    key = [_key(name, dash) for name, dash in FRAMES.items()]
    if failed:
        statuses = dict.fromkeys(outcome.status_words for outcome in failed.values())
        key.append(f"<span>{tinted('✗', 'bad')} {', '.join(statuses)}</span>")

    def along(title: str, names: list[float | str]) -> Json:
        ticks = {
            "tickvals": [*range(len(names))],
            "ticktext": ["adapt." if name == "adaptive" else f"{name:g}" for name in names],
            "tickfont": {"size": 15},
            "tickangle": 0,
        }
        return axis(title, range=[-0.52, len(names) - 0.48], showgrid=False, **ticks)

    base = figure(
        layers,
        (60, 6, 6, 48),
        xaxis=along(f"{DELTA}: how much further a corrector aims", [*tuning.deltas]),
        yaxis=along(f"{EPSILON}: the gain required", [*tuning.epsilons]),
        shapes=_frames(tuning),
        annotations=waiting,
    )
    heading = f"{MEASURES[measure]} of {method_title(tuning.settings)}: lower is better"
    panels = [
        verdict_panel(
            once_finished(tuning.grid_sweep(), lambda: _summary(tuning, values, measure))
        ),
        Panel("map", heading, figure=base, views=[{"caption": "".join(key)}]),
    ]
    title, control = (
        library.subject().title,
        Control("measure", MEASURES, measure, asks_server=True),
    )
    return Scene(
        "delta-epsilon",
        title,
        title,
        Grid(["verdict", "map"], "1fr", "auto 1fr"),
        panels,
        controls=[control],
    )


def _key(name: str, dash: str) -> str:
    frame = f"padding:0 0.4em;line-height:1.1;border:2px {BORDER_STYLES[dash]}"
    return f'<span style="{frame}">{name}</span>'


def _frames(tuning: Tuning) -> list[Json]:
    """Frames around the named settings, and a rule that sets the adaptive column apart."""
    wall = len(tuning.deltas) - 1.5
    shapes: list[Json] = [
        {
            "type": "line",
            "x0": wall,
            "x1": wall,
            "yref": "paper",
            "y0": 0,
            "y1": 1,
            "line": {"color": "@paper", "width": 12},
        }
    ]
    own = tuning.settings.delta, tuning.settings.epsilon
    for name, (delta, epsilon) in {**NAMED_SETTINGS, "your settings": own}.items():
        x, y = tuning.deltas.index(delta), tuning.epsilons.index(epsilon)
        half = 0.48 if name in NAMED_SETTINGS else 0.39
        box = {"x0": x - half, "x1": x + half, "y0": y - half, "y1": y + half}
        line = {"color": "@ink", "width": 2.4, "dash": FRAMES[name]}
        shapes.append({"type": "rect", "line": line} | box)
    return shapes


def _summary(tuning: Tuning, values: dict[Settings, float], measure: str) -> str:
    invitation = "Click a cell to step through its run."
    if not values:
        return f"No setting converges on this study. {invitation}"
    best, pc = min(values.values()), tuning.library.outcome(tuning.reference("pc"))
    by_pair = {(each.delta, each.epsilon): f"takes {value}" for each, value in values.items()}
    paper, gondzio = (by_pair.get(pair, "fails") for pair in NAMED_SETTINGS.values())
    named = f"the paper's setting {paper}, Gondzio's {gondzio}"
    rival = f"PC takes {tuning.effort(pc, measure)}" if pc.converged else "PC fails"
    worst = max(values.values())
    span = f"always <b>{best}</b>" if best == worst else f"from <b>{best}</b> to <b>{worst}</b>"
    return f"{MEASURES[measure]} {span}: {named}, {rival}. {invitation}"
