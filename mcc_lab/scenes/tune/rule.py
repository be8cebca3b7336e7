"""The paper's rule for K (section 3.3), beside the time that it sets out to predict."""

from mcc_lab.figures.by_k import k_axis, pc_label, pc_level
from mcc_lab.figures.parts import axis, curve, figure, label, legend_on_top
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import step_request
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.tuning import SWEPT_K, Tuning, rule_for_k
from mcc_lab.scenes.swept import once_finished
from mcc_lab.words.markup import verdict_panel

RATIO = "r<sub>f/s</sub>"
# A link may ask for more factors than the toolbar has room for.
DEARER = ("1", "2", "3", "5", "10", "20", "50", "100")
DEARER_BUTTONS = (1, 2, 5, 20)
PARTS = (
    ("derivatives", "derivative_seconds", "@wire", ""),
    ("factorising", "factorising_seconds", "@muted", "/"),
    ("solving", "solving_seconds", "@ink", ""),
)


def rule_scene(tuning: Tuning, dearer: int = 1) -> Scene:
    """`dearer` multiplies the cost of a factorisation, and leaves the iterations as they are."""
    library, sweep = tuning.library, tuning.k_sweep()
    title, ratio = library.subject().title, library.factorisation_cost
    pc = library.known_outcome(tuning.reference("pc"), timed=True)
    known = {count: library.known_outcome(tuning.with_k(count), timed=True) for count in SWEPT_K}
    solved = {count: outcome for count, outcome in known.items() if outcome and outcome.converged}
    if not (pc and pc.converged and solved):
        why = "The rule compares runs that converge, and here PC or every K fails."
        verdict = verdict_panel(once_finished(sweep, lambda: why))
        return Scene("rule", title, title, Grid(["verdict"], "1fr", "auto"), [verdict])

    sides = {
        factor: [
            rule_for_k(outcome.iterations, pc.iterations, count, factor * ratio)
            for count, outcome in solved.items()
        ]
        for factor in (1, dearer)
    }
    paying = [count for count, side in zip(solved, sides[dearer], strict=True) if side < 1]
    failed = [count for count, outcome in known.items() if outcome and not outcome.converged]
    panels = [
        verdict_panel(once_finished(sweep, lambda: _summary(ratio, dearer, paying))),
        _inequality(tuning, pc, solved, failed, sides),
        _split(pc, solved),
    ]
    grid = Grid(["verdict verdict", "rule split"], "1.4fr 1fr", "auto 1fr")
    offered = {str(factor): f"{factor}×" for factor in sorted({*DEARER_BUTTONS, dearer})}
    control = Control("dearer", offered, str(dearer), asks_server=True, label="Dearer")
    return Scene("rule", title, title, grid, panels, controls=[control])


def _summary(ratio: float, dearer: int, paying: list[int]) -> str:
    supposing = f" Were it {dearer} times as dear, {RATIO} would be {dearer * ratio:g}."
    accepted = f"<b>K = {', '.join(map(str, paying))}</b>.".replace(" ", "&nbsp;")
    return (
        f"Here one factorisation costs <b>{RATIO} = {ratio:g}</b> solves, counted in "
        f"multiplications.{supposing * (dearer != 1)} The rule then accepts "
        + (accepted if paying else "<b>no K</b>: PC should be faster.")
    )


def _inequality(
    tuning: Tuning,
    pc: Outcome,
    solved: dict[int, Outcome],
    failed: list[int],
    sides: dict[int, list[float]],
) -> Panel:
    colour = f"@{tuning.settings.method}"
    clickable: Json = {
        "x": [*solved],
        "customdata": [step_request(tuning.with_k(count)) for count in solved],
    }
    measured = [outcome.work.seconds / pc.work.seconds for outcome in solved.values()]
    words = [f"{side:.2f}" for side in sides[1]]
    traces = [
        curve(colour, "circle", "the rule, all K used", y=sides[1], text=words, **clickable),
        curve("@muted", "x", "measured time ÷ PC's", "dot", y=measured, **clickable),
        *(
            curve(colour, "diamond-open", f"if {factor}× as dear", "dash", y=values, **clickable)
            for factor, values in sides.items()
            if factor != 1
        ),
    ]
    everything = [1, *measured, *(value for values in sides.values() for value in values)]
    bottom = min(everything) - 0.15
    base = figure(
        traces,
        (44, 32, 4, 44),
        xaxis=k_axis(SWEPT_K[-1]),
        yaxis=axis(range=[bottom, max(everything) + 0.08]),
        shapes=[pc_level()],
        annotations=[
            pc_label(),
            label("↓ should beat PC", 0.01, 1, "@pc", xref="paper", xanchor="left", yanchor="top"),
            *(label("✗ fails", count, 1, "@bad", yanchor="bottom") for count in failed),
        ],
        **legend_on_top(),
    )
    name = METHOD_LABELS[tuning.settings.method]
    caption = (
        f"<span>(iterations of {name} ÷ iterations of PC) × [1 + K ÷ ({RATIO} + 2)] &lt; 1</span>"
    )
    return Panel(
        "rule", "The paper's rule for K (section 3.3)", figure=base, views=[{"caption": caption}]
    )


def _split(pc: Outcome, solved: dict[int, Outcome]) -> Panel:
    works = [outcome.work for outcome in (pc, *solved.values())]
    parts = [
        (name, [getattr(work, field) for work in works], colour, shape)
        for name, field, colour, shape in PARTS
    ]
    rest = [
        work.seconds - sum(part[1][index] for part in parts) for index, work in enumerate(works)
    ]
    traces = [
        {
            "type": "bar",
            "name": name,
            "x": ["PC", *map(str, solved)],
            "y": [1e3 * each for each in seconds],
            "marker": {"color": colour, "pattern": {"shape": shape, "fillmode": "overlay"}},
            "hovertemplate": f"{name}: %{{y:.3~g}} ms<extra></extra>",
        }
        for name, seconds, colour, shape in (*parts, ("other", rest, "@rule", "."))
    ]
    base = figure(
        traces,
        (44, 4, 4, 44),
        barmode="stack",
        xaxis=axis("K", type="category", showgrid=False),
        yaxis=axis(range=[0, 1.05e3 * max(work.seconds for work in works)]),
        **legend_on_top(),
    )
    base["layout"]["legend"]["traceorder"] = "normal"
    caption = "<span>The rule counts only factorising and solving</span>"
    return Panel("split", "Where the time goes, ms", figure=base, views=[{"caption": caption}])
