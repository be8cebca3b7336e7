"""One problem's pair of tables, recomputed beside the published figures, and their chart."""

from collections.abc import Sequence

from mcc_core.ipm.settings import Settings
from mcc_lab.figures.parts import axis, figure, label, level, method_curve
from mcc_lab.paper.download import table_number
from mcc_lab.paper.published import ROWS
from mcc_lab.paper.studies import EXTENSIONS, TABLE_RUNS, TIGHT, PaperStudy, sweep_of
from mcc_lab.player.document import Grid, Panel, Scene
from mcc_lab.words.markup import button, heading_row, progress_bar, published, table, text_panel
from mcc_lab.words.text import method_label, number, tinted

PENDING = "…"


def tables_scene(studies: Sequence[PaperStudy]) -> Scene:
    problem = studies[0].paper.problem
    charts = [_chart(f"chart{index}", study) for index, study in enumerate(studies)]
    areas = ["effort"] * 7 + ["binding"] * 5, [chart.id for chart in charts for _ in range(4)]
    grid = Grid([" ".join(row) for row in areas], "repeat(12, 1fr)", "auto 1fr")
    panels = [
        text_panel("effort", _effort(studies)),
        text_panel("binding", _binding(studies)),
        *charts,
    ]
    return Scene(problem, "", "paper", grid, panels)


def _effort(studies: Sequence[PaperStudy]) -> str:
    def cells(study: PaperStudy, run: Settings) -> list[str]:
        outcome, paper = study.library.known_outcome(run), study.paper
        here = PENDING
        if outcome and outcome.converged:
            milliseconds = f" <small>({1e3 * outcome.work.seconds:.0f} ms)</small>"
            here = button(f"{outcome.iterations}{milliseconds}", study.request(run))
        elif outcome:
            here = button(outcome.status_words, study.request(run), class_="failed")
        if run in paper.iterations:
            return [
                here,
                published(f"{paper.iterations[run]} <small>({paper.seconds[run]:.2f} s)</small>"),
            ]
        return [here, published("diverged" * (run in ROWS))]

    rows = [
        [
            tinted(method_label(run), run.method) + " *" * (run in EXTENSIONS),
            *(cell for study in studies for cell in cells(study, run)),
        ]
        for run in (*ROWS, *EXTENSIONS)
    ]
    title = f"Table {table_number(studies[0].paper.problem)}: iterations (and time)"
    return f"<h2>{title}</h2>{table(_head(studies), rows)}"


def _binding(studies: Sequence[PaperStudy]) -> str:
    outcomes = [study.library.known_outcome(TIGHT) for study in studies]
    found = [
        {kind.symbol: count for kind, count in outcome.binding.items() if count} if outcome else {}
        for outcome in outcomes
    ]
    symbols = dict.fromkeys(
        [*studies[0].paper.binding, *(symbol for own in found for symbol in own)]
    )

    def row(name: str, ours: Sequence[object], theirs: Sequence[object]) -> list[str]:
        cells = [name]
        for study, outcome, here, printed in zip(studies, outcomes, ours, theirs, strict=True):
            opens = study.request(TIGHT, frame=f"{outcome.iterations}-update") if outcome else {}
            cells += [button(str(here), opens) if outcome else PENDING, published(printed)]
        return cells

    papers = [study.paper for study in studies]
    rows = [
        *(
            row(
                symbol,
                [own.get(symbol, 0) for own in found],
                [paper.binding.get(symbol, "–") for paper in papers],
            )
            for symbol in symbols
        ),
        row(
            "total",
            [sum(own.values()) for own in found],
            [sum(paper.binding.values()) for paper in papers],
        ),
        row(
            studies[0].library.subject().objective_unit,
            [
                number(round(outcome.objective, 1) + 0.0, 4) if outcome else ""
                for outcome in outcomes
            ],
            ["–" if paper.optimum is None else number(paper.optimum, 4) for paper in papers],
        ),
    ]
    sweep = sweep_of(studies, TABLE_RUNS)
    aside = (
        "Click a blue figure to open its run. Binding limits are counted at tolerance "
        f"{number(TIGHT.tolerance)}. "
        "Our data are not the paper's (see Systems), and its times are from a 1.7 GHz Pentium IV. "
        "* marks our extensions."
    )
    title = f"Table {table_number(papers[0].problem) + 1}: binding limits, and the optimum"
    ending = aside if sweep.finished else progress_bar(sweep.done, len(sweep.runs))
    return f'<h2>{title}</h2>{table(_head(studies), rows)}<p class="aside">{ending}</p>'


def _head(studies: Sequence[PaperStudy]) -> str:
    systems = heading_row([study.system for study in studies], span=2)
    return systems + heading_row(["here", published("paper")] * len(studies))


def _chart(name: str, study: PaperStudy) -> Panel:
    *swept, pc, _ = ROWS
    outcomes = {run: study.library.known_outcome(run) for run in (*swept, pc)}
    ours = {run: each.iterations for run, each in outcomes.items() if each and each.converged}
    theirs = {run: count for run, count in study.paper.iterations.items() if run in outcomes}
    requests = [study.request(run) for run in swept]
    traces = [
        method_curve("mcc", "paper", "dot", x0=1, y=[theirs.get(run) for run in swept]),
        method_curve("mcc", "here", x0=1, y=[ours.get(run) for run in swept], customdata=requests),
    ]
    traces[0]["marker"]["symbol"] += "-open"
    counts = [*ours.values(), *theirs.values()]
    diverged = [label("the paper's MCC diverged", 0.5, 0.75, xref="paper", yref="paper")] * (
        len(theirs) == 1
    )
    base = figure(
        traces,
        (30, 6, 4, 40),
        xaxis=axis("K", dtick=1, range=[0.6, len(swept) + 0.4], showgrid=False, showline=True),
        yaxis=axis(range=[min(counts) - 1, max(counts) + 1], nticks=5, tickformat="d"),
        shapes=[
            level(own[pc], "@pc", dash)
            for own, dash in ((ours, "solid"), (theirs, "dot"))
            if pc in own
        ],
        annotations=diverged,
    )
    caption = (
        f"{tinted('● MCC', 'mcc')} {tinted('━ PC', 'pc')}<span>solid: here</span><span>dotted: "
        "paper</span>"
    )
    return Panel(name, f"{study.system}: iterations", figure=base, views=[{"caption": caption}])
