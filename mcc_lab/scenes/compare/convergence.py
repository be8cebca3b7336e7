"""Two runs' convergence curves, overlaid."""

from collections.abc import Callable

from mcc_core.ipm.linear.cost import factorisation_cost, work_in_solves
from mcc_core.ipm.linear.work import Work
from mcc_core.ipm.problem import Problem
from mcc_lab.figures.parts import axis, figure, log_axis, method_curve
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.recording import Recording, Snapshot
from mcc_lab.scenes.settings import run_summaries, side_dials
from mcc_lab.words.markup import heading_row, table, text_panel, verdict_panel
from mcc_lab.words.text import ALPHA_DUAL, ALPHA_PRIMAL, duration, tinted
from mcc_lab.words.verdict import side_names, verdict

Reading = Callable[[Snapshot], float]

AXES: dict[str, tuple[str, Callable[[int, Work, Problem], float]]] = {
    "iterations": ("iteration", lambda iteration, work, problem: iteration),
    "work": ("work, in solves", lambda iteration, work, problem: work_in_solves(work, problem)),
    "time": ("time, ms", lambda iteration, work, problem: 1e3 * work.seconds),
}
AXIS = Control("axis", {name: name.capitalize() for name in AXES}, "iterations", label="Against:")


def convergence_scene(left: Recording, right: Recording) -> Scene:
    runs, subject = (left, right), left.subject
    objective = f"Objective, {subject.objective_unit}"
    plots: list[tuple[str, str, Reading, Json | None]] = [
        ("gap", "Complementarity gap", lambda each: each.measures.gap, None),
        ("mu", "Barrier μ", lambda each: each.frame.barrier.mu, None),
        ("primal", "Primal infeasibility", lambda each: each.measures.primal_infeasibility, None),
        ("dual", "Dual infeasibility", lambda each: each.measures.dual_infeasibility, None),
        ("objective", objective, lambda each: subject.objective(each.measures.objective), axis()),
        (
            "lengths",
            f"Step, min({ALPHA_PRIMAL}, {ALPHA_DUAL})",
            lambda each: each.frame.reach.length,
            axis(range=[-0.04, 1.04]),
        ),
        (
            "band",
            "Products in the band",
            lambda each: each.frame.share_inside,
            axis(range=[-0.04, 1.04], tickformat=".0%"),
        ),
    ]
    panels = [_curves(runs, *plot) for plot in plots]
    grid = Grid(
        ["verdict verdict verdict verdict", "gap mu primal dual", "objective lengths band totals"],
        "repeat(4, 1fr)",
        "auto 1fr 1fr",
    )
    panels = [verdict_panel(verdict(left, right)), *panels, text_panel("totals", _totals(runs))]
    return Scene(
        "convergence",
        subject.title,
        subject.title,
        grid,
        panels,
        controls=[AXIS],
        dials=side_dials(left.settings, right.settings),
        runs=run_summaries(left, right),
    )


def _curves(
    runs: tuple[Recording, Recording], name: str, title: str, read: Reading, y_axis: Json | None
) -> Panel:
    first = int(name == "lengths")  # No step leads to the start.
    values = [[read(each) for each in run.snapshots[first:]] for run in runs]
    traces = [
        method_curve(run.settings.method, label, dash, y=own)
        for run, label, dash, own in zip(
            runs, side_names(*runs), ("dot", "solid"), values, strict=True
        )
    ]
    traces[0]["marker"]["symbol"] += "-open"
    variants = {
        choice: {
            "data": [
                {
                    "x": [
                        across(*each, run.subject.problem) for each in enumerate(run.outcome.spent)
                    ][first:]
                }
                for run in runs
            ],
            "layout": {"xaxis": {"title": {"text": words}}},
        }
        for choice, (words, across) in AXES.items()
    }
    base = figure(
        traces,
        (48, 6, 4, 42),
        xaxis=axis(showgrid=False, showline=True, rangemode="tozero", tickangle=0, nticks=6),
        yaxis=y_axis or log_axis([*values[0], *values[1]]),
    )
    return Panel(name, title, figure=base, fixed={"variantOf": AXIS.id, "variants": variants})


def _totals(runs: tuple[Recording, Recording]) -> str:
    names = [
        tinted(f"{stroke}<br>{name}", run.settings.method)
        for run, name, stroke in zip(runs, side_names(*runs), ("┅┅┅", "━━━"), strict=True)
    ]
    outcomes, problem = [run.outcome for run in runs], runs[0].subject.problem
    rows = [
        ["Iterations", *(str(each.iterations) for each in outcomes)],
        ["Factorisations", *(str(each.work.factorisations) for each in outcomes)],
        ["Solves", *(str(each.work.solves) for each in outcomes)],
        ["Work", *(str(work_in_solves(each.work, problem)) for each in outcomes)],
        ["Time", *(duration(each.work.seconds) for each in outcomes)],
    ]
    aside = (
        f"Work counts a factorisation as {factorisation_cost(problem):g} solves. Times are "
        "measured on this server."
    )
    return f'{table(heading_row(names), rows)}<p class="aside">{aside}</p>'
