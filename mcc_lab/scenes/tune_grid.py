"""Effort over δ_α × ε_α, as a heat map."""

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.parts import axis, figure, label
from mcc_lab.parameters import step_request
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.tuning import NAMED_SETTINGS, Tuning
from mcc_lab.words.markup import progress_bar, verdict_panel
from mcc_lab.words.text import DELTA, EPSILON, method_title

MEASURES = {"iterations": "Iterations", "work": "Work"}


def grid_scene(tuning: Tuning, measure: str) -> Scene:
    library, cells = tuning.library, tuning.grid()
    outcomes = {each: library.known_outcome(each) for row in cells for each in row}
    values = {
        each: _effort(outcome, measure)
        for each, outcome in outcomes.items()
        if outcome and outcome.converged
    }
    failed = {
        each: outcome for each, outcome in outcomes.items() if outcome and not outcome.converged
    }

    def layer(heights: dict[Settings, int], words: dict[Settings, str], **style: object) -> Json:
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

    scale = {
        "colorscale": [[0, "@cool"], [1, "@warm"]],
        "colorbar": {"thickness": 14, "outlinewidth": 0, "tickformat": "d", "nticks": 5},
    }
    words = {each: str(value) for each, value in values.items()}
    words |= {each: f"✗ {outcome.status_words}" for each, outcome in failed.items()}
    layers = (
        [layer(values, words, textfont={"size": 19, "color": "@ink"}, **scale)] if values else []
    )
    if failed:
        flat = [[0, "@danger"], [1, "@danger"]]
        failures = {each: words[each] for each in failed}
        layers.append(
            layer(
                dict.fromkeys(failed, 0),
                failures,
                textfont={"size": 14, "color": "@bad"},
                colorscale=flat,
                showscale=False,
            )
        )
    shapes, labels = _marks(tuning)

    def along(title: str, names: list[float | str]) -> Json:
        ticks = {
            "tickvals": [*range(len(names))],
            "ticktext": [str(name) for name in names],
            "tickfont": {"size": 16},
        }
        return axis(title, range=[-0.52, len(names) - 0.48], showgrid=False, **ticks)

    base = figure(
        layers,
        (66, 6, 6, 48),
        xaxis=along(f"{DELTA}: how much further a corrector aims", [*tuning.deltas]),
        yaxis=along(f"{EPSILON}: the gain that a corrector must make", [*tuning.epsilons]),
        shapes=shapes,
        annotations=labels,
    )
    heading = f"{MEASURES[measure]} of {method_title(tuning.settings)}: lower is better"
    panels = [verdict_panel(_summary(tuning, values, measure)), Panel("map", heading, figure=base)]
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


def _effort(outcome: Outcome, measure: str) -> int:
    return outcome.iterations if measure == "iterations" else outcome.work.in_solves


def _marks(tuning: Tuning) -> tuple[list[Json], list[Json]]:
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
    labels = []
    own = tuning.settings.delta, tuning.settings.epsilon
    for name, (delta, epsilon) in {**NAMED_SETTINGS, "your sliders": own}.items():
        x, y, named = (
            tuning.deltas.index(delta),
            tuning.epsilons.index(epsilon),
            name in NAMED_SETTINGS,
        )
        half, colour = (0.48, "@ink") if named else (0.44, "@bad")
        box = {"x0": x - half, "x1": x + half, "y0": y - half, "y1": y + half}
        shapes.append(
            {
                "type": "rect",
                "line": {"color": colour, "width": 2.4, "dash": "solid" if named else "dot"},
            }
            | box
        )
        labels.append(label(f"<b>{name}</b>", x, y + (0.3 if named else -0.28), "@ink"))
    return shapes, labels


def _summary(tuning: Tuning, values: dict[Settings, int], measure: str) -> str:
    sweep = tuning.grid_sweep()
    if not sweep.finished:
        return progress_bar(sweep.done, len(sweep.runs))
    invitation = "Click a cell to step through its run."
    if not values:
        return f"No setting converges on this study. {invitation}"
    best, pc = min(values.values()), tuning.library.outcome(tuning.reference("pc"))
    by_pair = {(each.delta, each.epsilon): f"takes {value}" for each, value in values.items()}
    paper, gondzio = (by_pair.get(pair, "fails") for pair in NAMED_SETTINGS.values())
    named = f"the paper's setting {paper}, Gondzio's {gondzio}"
    rival = f"PC takes {_effort(pc, measure)}" if pc.converged else "PC fails"
    return (
        f"{MEASURES[measure]} from <b>{best}</b> to <b>{max(values.values())}</b>: {named}, "
        f"{rival}. {invitation}"
    )
