"""The paper's main result in one picture, and when MCC pays."""

from collections.abc import Sequence

from mcc_core.ipm.settings import READINGS
from mcc_lab.figures.by_k import k_axis, pc_level, reading_curve
from mcc_lab.figures.parts import axis, figure, label
from mcc_lab.naming.labels import PROBLEM_LABELS
from mcc_lab.paper.finding import DOES_NOT_PAY, PAYS, Example, Totals, against_pc
from mcc_lab.paper.published import MCC_ROWS, PC_ROW
from mcc_lab.paper.studies import PaperStudy, mcc_rows, sweep_of
from mcc_lab.player.document import Grid, Json, Panel, Scene
from mcc_lab.runs.sweep import Sweep
from mcc_lab.scenes.swept import PENDING, once_finished
from mcc_lab.words.markup import button, heading_row, table, text_panel, verdict_panel
from mcc_lab.words.text import method_label, tinted

# For the paper and for each reading, one entry a K: None until all its studies are solved.
Curves = dict[str, list[Totals | None]]


def finding_sweep(studies: Sequence[PaperStudy]) -> Sweep:
    examples = [
        (_study_of(example, studies).library, run)
        for example in (PAYS, DOES_NOT_PAY)
        for run in (example.pc, example.mcc)
    ]
    by_k = zip(*map(mcc_rows, READINGS), strict=True)
    swept = [run for runs in reversed([*by_k]) for run in runs]
    return Sweep([*examples, *sweep_of(studies, [PC_ROW, *swept]).runs])


def finding_curves(studies: Sequence[PaperStudy]) -> Curves:
    printed = [study.paper.iterations for study in studies]
    curves: Curves = {"paper": [against_pc(printed, run) for run in MCC_ROWS]}
    for reading in READINGS:
        curves[reading] = []
        for run in mcc_rows(reading):
            known = [study.iterations([run, PC_ROW]) for study in studies]
            ours = [each for each in known if each is not None]
            curves[reading].append(against_pc(ours, run) if len(ours) == len(known) else None)
    return curves


def finding_scene(studies: Sequence[PaperStudy]) -> Scene:
    curves = finding_curves(studies)
    panels = [
        verdict_panel(once_finished(finding_sweep(studies), lambda: _summary(curves))),
        _picture(curves, len(studies)),
        text_panel("pays", _when_it_pays(studies)),
    ]
    grid = Grid(["verdict verdict", "finding pays"], "1.7fr 1fr", "auto 1fr")
    return Scene("finding", "", "paper", grid, panels)


def _summary(curves: Curves) -> str:
    last = {name: _ratio_words(own[-1]) for name, own in curves.items()}
    return (
        f"With K = {len(MCC_ROWS)}, MCC takes <b>{last['paper']}</b> of PC's iterations in the "
        f"paper. Here it takes <b>{last['steady']}</b> if μ holds for the whole iteration "
        f"(<i>steady</i>), and <b>{last['chained']}</b> if μ follows each corrector "
        "(<i>chained</i>). The paper's text allows both readings."
    )


def _ratio_words(totals: Totals | None) -> str:
    if totals is None:
        return PENDING
    return "no share" if totals.ratio is None else f"{totals.ratio:.2f}"


def _picture(curves: Curves, studies: int) -> Panel:
    ratios = {name: [each.ratio if each else None for each in own] for name, own in curves.items()}
    drawn = [1.0, *(ratio for own in ratios.values() for ratio in own if ratio)]
    low, high = min(drawn) - 0.07, max(drawn) + 0.04
    traces = [
        reading_curve(
            name,
            ratios[name],
            1.5,
            text=[
                each and f"{each.own} iterations against PC's {each.pc}, on {each.studies} studies"
                for each in own
            ],
            hovertemplate=f"{name}, K = %{{x}}: %{{y:.2f}}<br>%{{text}}<extra></extra>",
        )
        for name, own in curves.items()
    ]
    ends = {name: end for name, own in ratios.items() if (end := own[-1])}
    names = [
        _end_label(f"{name} {ends[name]:.2f}", height, "@ink" if name == "paper" else "@mcc")
        for name, height in _spread_apart(ends, (high - low) / 20).items()
    ]
    pc = label(
        "<b>PC</b>", 0.6, 1, font={"size": 17, "color": "@pc"}, xanchor="left", yanchor="bottom"
    )
    base = figure(
        traces,
        (44, 116, 6, 48),
        xaxis=k_axis(len(MCC_ROWS), "K, the correctors allowed", tickfont={"size": 16}),
        yaxis=axis(range=[low, high], dtick=0.1, tickformat=".1f", tickfont={"size": 16}),
        shapes=[pc_level()],
        annotations=[*names, pc],
    )
    fewest = {
        name: min((each.studies for each in own if each), default=studies)
        for name, own in curves.items()
    }
    short = [
        f"; {name}: the {count} that converge" for name, count in fewest.items() if count < studies
    ]
    caption = f"<span>Summed over the {studies} studies{''.join(short)}</span>"
    return Panel(
        "finding",
        "Iterations of MCC ÷ PC: lower is better",
        figure=base,
        views=[{"caption": caption}],
    )


def _spread_apart(heights: dict[str, float], gap: float) -> dict[str, float]:
    """Heights for labels, each lowered as far as it takes to clear the one above."""
    placed: dict[str, float] = {}
    for name, height in sorted(heights.items(), key=lambda item: -item[1]):
        placed[name] = min([height, *(above - gap for above in placed.values())])
    return placed


def _end_label(text: str, height: float, colour: str) -> Json:
    font = {"size": 17, "color": colour}
    return label(f"<b>{text}</b>", 1, height, font=font, xref="paper", xanchor="left", xshift=4)


def _when_it_pays(studies: Sequence[PaperStudy]) -> str:
    """The first paragraph is the finding of benchmarks/mcc_against_pc.py."""
    pays = _example("<b>It can pay where PC jams</b> in a run of tiny steps.", PAYS, studies)
    loses = _example("<b>It loses where PC runs freely.</b>", DOES_NOT_PAY, studies)
    return (
        '<div style="font-size:1.1em"><h2>When does MCC pay?</h2>'
        "<p>Less often than it saves iterations: on these networks a factorisation is worth only "
        "a few solves, and each corrector costs one. In our benchmark, to 3,100 buses, PC does "
        f"less work on average at every size, congested or not.</p>{pays}{loses}"
        '<p class="aside">Work is counted in solves, factorisations included.</p></div>'
    )


def _example(heading: str, example: Example, studies: Sequence[PaperStudy]) -> str:
    study = _study_of(example, studies)
    library, rows = study.library, []
    for run in (example.pc, example.mcc):
        outcome, cells = library.known_outcome(run), [PENDING, PENDING]
        if outcome and outcome.converged:
            cells = [str(outcome.iterations), str(library.work(outcome))]
        elif outcome:
            cells = [outcome.status_words, "–"]
        rows.append([tinted(method_label(run), run.method), *cells])
    start = f", μ₀ = {example.mcc.initial_mu:g}" * (example.pc != PC_ROW)
    name = f"{study.system}, {PROBLEM_LABELS[example.problem].lower()}{start}"
    opens = button(f"Open {name}", study.comparison(example.pc, example.mcc), class_="primary")
    return (
        f'<p style="margin-top:1em">{heading}</p>'
        f"{table(heading_row(['iterations', 'work']), rows)}"
        f'<p class="aside">{opens}</p>'
    )


def _study_of(example: Example, studies: Sequence[PaperStudy]) -> PaperStudy:
    wanted = example.case, example.problem
    return next(each for each in studies if (each.paper.case, each.paper.problem) == wanted)
