"""One problem's pair of tables, recomputed beside the published figures, and their chart."""

from collections.abc import Sequence
from dataclasses import replace

from mcc_core.ipm.settings import READINGS, Settings
from mcc_lab.figures.by_k import READING_KEY, k_axis, pc_label, pc_level, reading_curve
from mcc_lab.figures.parts import axis, figure, label
from mcc_lab.paper.download import table_number
from mcc_lab.paper.published import MCC_ROWS, PC_ROW, ROWS
from mcc_lab.paper.studies import EXTENSIONS, USUAL, PaperStudy, mcc_rows, readings_of, sweep_of
from mcc_lab.player.document import Control, Grid, Panel, Scene
from mcc_lab.runs.sweep import Sweep
from mcc_lab.scenes.swept import PENDING, once_finished
from mcc_lab.words.markup import button, heading_row, published, table, text_panel
from mcc_lab.words.text import method_label, number, tinted

RESULTS = {"iterations": "Iterations", "time": "Time"}


def tables_sweep(studies: Sequence[PaperStudy], result: str) -> Sweep:
    rows = (USUAL, PC_ROW, *reversed(ROWS), *EXTENSIONS)
    runs = dict.fromkeys(run for row in rows for run in readings_of(row))
    return replace(sweep_of(studies, runs), timed=result == "time")


def tables_scene(studies: Sequence[PaperStudy], result: str = "iterations") -> Scene:
    problem, timed = studies[0].paper.problem, result == "time"
    charts = [_chart(f"chart{index}", study, timed) for index, study in enumerate(studies)]
    areas = ["effort"] * 7 + ["binding"] * 5, [chart.id for chart in charts for _ in range(4)]
    grid = Grid([" ".join(row) for row in areas], "repeat(12, 1fr)", "auto 1fr")
    aside = once_finished(tables_sweep(studies, result), lambda: _aside(timed))
    panels = [
        text_panel("effort", _effort(studies, timed)),
        text_panel("binding", f'{_binding(studies)}<p class="aside">{aside}</p>'),
        *charts,
    ]
    control = Control("result", RESULTS, result, asks_server=True)
    return Scene(problem, "", "paper", grid, panels, controls=[control])


def _aside(timed: bool) -> str:
    differs = "Its times are from a 1.7 GHz Pentium IV" if timed else "See Systems for why"
    return (
        "Click a figure of ours to open its run. * marks our extensions. "
        f"Our data are not the paper's. {differs}."
    )


def _effort(studies: Sequence[PaperStudy], timed: bool) -> str:
    def ours(study: PaperStudy, run: Settings) -> str:
        outcome = study.library.known_outcome(run, timed)
        if outcome is None:
            return PENDING
        if not outcome.converged:
            why = outcome.status_words
            return button("✗", study.request(run), class_="failed", title=why, aria_label=why)
        effort = f"{1e3 * outcome.work.seconds:.0f}" if timed else str(outcome.iterations)
        return button(effort, study.request(run))

    def cells(study: PaperStudy, row: Settings) -> list[str]:
        paper, printed = study.paper, "diverged" * (row in ROWS)
        if row in paper.iterations:
            printed = f"{1e3 * paper.seconds[row]:.0f}" if timed else str(paper.iterations[row])
        # A method that has no readings shows its one run under both.
        return [*(ours(study, replace(row, reading=each)) for each in READINGS), published(printed)]

    rows = [
        [
            tinted(method_label(row), row.method) + " *" * (row in EXTENSIONS),
            *(cell for study in studies for cell in cells(study, row)),
        ]
        for row in (*ROWS, *EXTENSIONS)
    ]
    title = f"Table {table_number(studies[0].paper.problem)}: {_quantity(timed)}"
    return f"<h2>{title}</h2>{table(_head(studies, READINGS), rows)}"


def _binding(studies: Sequence[PaperStudy]) -> str:
    outcomes = [study.library.known_outcome(USUAL) for study in studies]
    found = [
        {kind.symbol: count for kind, count in outcome.binding.items() if count}
        if outcome and outcome.converged
        else {}
        for outcome in outcomes
    ]
    papers = [study.paper for study in studies]
    symbols = dict.fromkeys([*papers[0].binding, *(symbol for own in found for symbol in own)])

    def row(name: str, ours: Sequence[object], theirs: Sequence[object]) -> list[str]:
        cells = [name]
        for study, outcome, here, printed in zip(studies, outcomes, ours, theirs, strict=True):
            shown = PENDING
            if outcome:
                opens = study.request(USUAL, frame=f"{outcome.iterations}-update")
                shown = button(str(here) if outcome.converged else "✗", opens)
            cells += [shown, published(printed)]
        return cells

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
            [_optimum(outcome.objective if outcome else None) for outcome in outcomes],
            [_optimum(paper.optimum) for paper in papers],
        ),
    ]
    title = f"Table {table_number(papers[0].problem) + 1}: binding limits, and the optimum"
    return f"<h2>{title}</h2>{table(_head(studies, ['here']), rows)}"


def _optimum(value: float | None) -> str:
    return "–" if value is None else number(round(value, 1) + 0.0, 4)


def _quantity(timed: bool) -> str:
    return "time, ms" if timed else "iterations"


def _head(studies: Sequence[PaperStudy], ours: Sequence[str]) -> str:
    systems = heading_row([study.system for study in studies], span=len(ours) + 1)
    return systems + heading_row([*ours, published("paper")] * len(studies))


def _chart(name: str, study: PaperStudy, timed: bool) -> Panel:
    """Against each side's own PC, so that the paper's machine and data drop out."""

    def ours(run: Settings) -> float | None:
        outcome = study.library.known_outcome(run, timed)
        if not (outcome and outcome.converged):
            return None
        return outcome.work.seconds if timed else outcome.iterations

    def over(efforts: Sequence[float | None], pc: float | None) -> list[float | None]:
        return [effort / pc if effort and pc else None for effort in efforts]

    printed = study.paper.seconds if timed else study.paper.iterations
    theirs = over([printed.get(run) for run in MCC_ROWS], printed[PC_ROW])
    traces = [reading_curve("paper", theirs)]
    for reading in READINGS:
        runs = mcc_rows(reading)
        ratios = over([*map(ours, runs)], ours(PC_ROW))
        traces.append(reading_curve(reading, ratios, customdata=[*map(study.request, runs)]))
    drawn = [1, *(ratio for trace in traces for ratio in trace["y"] if ratio)]
    diverged = label("the paper's MCC diverged", 1, 1, xref="paper", yref="paper")
    base = figure(
        traces,
        (34, 30, 4, 40),
        xaxis=k_axis(len(MCC_ROWS)),
        yaxis=axis(range=[min(drawn) - 0.08, max(drawn) + 0.08], nticks=5),
        shapes=[pc_level()],
        annotations=[
            pc_label(),
            *[diverged] * (not any(theirs)),
        ],
    )
    title = f"{study.system}: {'time' if timed else 'iterations'} ÷ PC's"
    return Panel(name, title, figure=base, views=[{"caption": READING_KEY}])
