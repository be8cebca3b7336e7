"""The paper's rule for K (section 3.3), with the ratio r_f/s measured here."""

from mcc_lab.figures.parts import axis, curve, figure, label, legend_on_top, level
from mcc_lab.parameters import step_request
from mcc_lab.player.document import Grid, Json, Panel, Scene
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.tuning import SWEPT_K, Tuning, factorise_to_solve_ratio, rule_for_k
from mcc_lab.words.markup import progress_bar, verdict_panel
from mcc_lab.words.text import METHOD_LABELS, number

RATIO = "r<sub>f/s</sub>"
PARTS = (
    ("derivatives", "derivative_seconds", "@wire", ""),
    ("factorising", "factorising_seconds", "@muted", "/"),
    ("solving", "solving_seconds", "@sky", ""),
)


def rule_scene(tuning: Tuning, dearer: float) -> Scene:
    """`dearer` multiplies the measured cost of a factorisation."""
    library, sweep = tuning.library, tuning.k_sweep()
    title, pc = library.subject().title, library.known_outcome(tuning.reference("pc"))
    known = {count: library.known_outcome(tuning.with_k(count)) for count in SWEPT_K}
    solved = {count: outcome for count, outcome in known.items() if outcome and outcome.converged}
    words = progress_bar(sweep.done, len(sweep.runs))
    if not (pc and pc.converged and solved):
        if sweep.finished:
            words = "The rule compares runs that converge, and here PC or every K fails."
        return Scene("rule", title, title, Grid(["verdict"], "1fr", "auto"), [verdict_panel(words)])

    ratio = factorise_to_solve_ratio([pc, *solved.values()])
    sides = {
        factor: [
            rule_for_k(outcome.iterations, pc.iterations, count, factor * ratio)
            for count, outcome in solved.items()
        ]
        for factor in {1.0, dearer}
    }
    if sweep.finished:
        paying = [str(count) for count, side in zip(solved, sides[dearer], strict=True) if side < 1]
        supposing = (
            f" Were it {dearer:g} times dearer, {RATIO} would be {number(dearer * ratio, 2)}."
            * (dearer != 1)
        )
        words = (
            f"Here one factorisation takes as long as <b>{RATIO} = {number(ratio, 2)}</b> "
            f"solves.{supposing} "
            + (
                f"The rule then accepts <b>K = {', '.join(paying)}</b>."
                if paying
                else "The rule then accepts <b>no K</b>: PC should be faster."
            )
        )
    failed = [count for count, outcome in known.items() if outcome and not outcome.converged]
    panels = [
        verdict_panel(words),
        _inequality(tuning, pc, solved, failed, sides),
        _split(pc, solved),
    ]
    return Scene(
        "rule",
        title,
        title,
        Grid(["verdict verdict", "rule split"], "1.4fr 1fr", "auto 1fr"),
        panels,
    )


def _inequality(
    tuning: Tuning,
    pc: Outcome,
    solved: dict[int, Outcome],
    failed: list[int],
    sides: dict[float, list[float]],
) -> Panel:
    colour = f"@{tuning.settings.method}"
    clickable: Json = {
        "x": [*solved],
        "customdata": [step_request(tuning.with_k(count)) for count in solved],
    }
    measured = [outcome.work.seconds / pc.work.seconds for outcome in solved.values()]
    traces = [
        curve(colour, "circle", "left side", y=sides[1.0], **clickable),
        curve("@muted", "x", "measured time ÷ PC's", "dot", y=measured, **clickable),
        *(
            curve("@good", "diamond-open", f"if {factor:g}× dearer", "dash", y=values, **clickable)
            for factor, values in sides.items()
            if factor != 1
        ),
    ]
    everything = [1, *measured, *(value for values in sides.values() for value in values)]
    bottom = min(everything) - 0.15
    base = figure(
        traces,
        (44, 8, 4, 44),
        xaxis=axis("K", dtick=1, range=[0.6, SWEPT_K[-1] + 0.4], showgrid=False, showline=True),
        yaxis=axis(range=[bottom, max(everything) + 0.08]),
        shapes=[
            level(
                bottom,
                "@band",
                y1=1,
                type="rect",
                layer="below",
                fillcolor="@band",
                line={"width": 0},
            ),
            level(1, "@pc"),
        ],
        annotations=[
            label(
                "under 1: K correctors should beat PC",
                0.01,
                bottom,
                "@good",
                xref="paper",
                xanchor="left",
                yanchor="bottom",
            ),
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
        xaxis=axis("K", type="category"),
        yaxis=axis(),
        **legend_on_top(),
    )
    base["layout"]["legend"]["traceorder"] = "normal"
    caption = "<span>The rule counts only factorising and solving</span>"
    return Panel("split", "Where the time goes, ms", figure=base, views=[{"caption": caption}])
