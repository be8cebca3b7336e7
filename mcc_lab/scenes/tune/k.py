"""What more correctors buy: effort against K, and the correctors really used."""

from collections.abc import Callable

from mcc_lab.figures.by_k import by_k_figure
from mcc_lab.figures.parts import axis, figure, legend_on_top, line
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import step_request
from mcc_lab.player.document import Grid, Panel, Scene
from mcc_lab.runs.frames import Beat
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.recording import Recording
from mcc_lab.runs.tuning import SWEPT_K, Tuning
from mcc_lab.scenes.swept import once_finished
from mcc_lab.words.markup import button, verdict_panel
from mcc_lab.words.text import method_title


def k_scene(tuning: Tuning) -> Scene:
    library, settings = tuning.library, tuning.settings
    swept = [*(tuning.with_k(count) for count in SWEPT_K), tuning.with_k("auto")]
    runs = [(each, library.known_outcome(each, timed=True), step_request(each)) for each in swept]
    references = {
        method: library.known_outcome(tuning.reference(method), timed=True)
        for method in ("pc", "pd")
    }

    def against_k(name: str, title: str, read: Callable[[Outcome], float]) -> Panel:
        return Panel(name, title, figure=by_k_figure(runs, references, read, settings.correctors))

    name = METHOD_LABELS[settings.method]
    panels = [
        verdict_panel(once_finished(tuning.k_sweep(), lambda: _summary(tuning))),
        against_k("iterations", f"{name}: iterations", lambda outcome: outcome.iterations),
        against_k(
            "work",
            f"Work: {library.factorisation_cost:g} × factorisations + solves",
            library.work,
        ),
        against_k("time", "Time on this server, ms", lambda outcome: 1e3 * outcome.work.seconds),
        _used(library.recording(settings)),
    ]
    grid = Grid(
        ["verdict verdict verdict", "iterations work time", "used used used"],
        "1fr 1fr 1fr",
        "auto 1.25fr 1fr",
    )
    title = library.subject().title
    return Scene("correctors", title, title, grid, panels)


def _summary(tuning: Tuning) -> str:
    library = tuning.library
    outcomes = {count: library.outcome(tuning.with_k(count)) for count in SWEPT_K}
    solved = {count: outcome for count, outcome in outcomes.items() if outcome.converged}
    repeat = step_request(tuning.chosen, page="tune", view="family")
    invitation = f"One study is mostly noise: {button('Repeat on its neighbours', repeat)}"
    if not solved:
        return f"No K converges on this study. {invitation}"
    fewest = min(solved, key=lambda count: solved[count].iterations)
    cheapest = min(solved, key=lambda count: library.work(solved[count]))
    pc = library.outcome(tuning.reference("pc"))
    rival = f"PC takes {pc.iterations} and {library.work(pc)}" if pc.converged else "PC fails"
    return (
        f"Fewest iterations: <b>K = {fewest}</b> ({solved[fewest].iterations}). Least work: "
        f"<b>K = {cheapest}</b> ({library.work(solved[cheapest])} solves' worth). "
        f"{rival}. {invitation}"
    )


def _used(run: Recording) -> Panel:
    groups = run.by_iteration()[1:]
    landed = [[frame for frame in group if frame.beat is Beat.CORRECTOR] for group in groups]
    allowed = [max(frame.allowance.count for frame in group) for group in groups]
    requests = [step_request(run.settings, frame=group[0].key) for group in groups]

    def bars(name: str, accepted: bool, marker: dict[str, object]) -> dict[str, object]:
        return {
            "type": "bar",
            "name": name,
            "x0": 1,
            "y": [sum(frame.accepted == accepted for frame in own) or None for own in landed],
            "marker": marker,
            "customdata": requests,
            "hovertemplate": f"Iteration %{{x}}: %{{y}} {name}<extra></extra>",
        }

    hatch = {"shape": "x", "fgcolor": "@bad", "bgcolor": "@paper", "solidity": 0.25}
    edges = [edge for number in range(len(groups)) for edge in (number + 0.5, number + 1.5)]
    base = figure(
        [
            bars("kept", True, {"color": f"@{run.settings.method}"}),
            bars(
                "rejected",
                False,
                {"color": "@bad", "pattern": hatch, "line": {"color": "@bad", "width": 1}},
            ),
            line(
                "@ink",
                2,
                "dash",
                name="K allowed",
                x=edges,
                y=[count for count in allowed for _ in range(2)],
            ),
        ],
        (40, 6, 4, 42),
        barmode="stack",
        xaxis=axis("iteration", showgrid=False, tickformat="d", dtick=max(len(groups) // 20, 1)),
        yaxis=axis(range=[0, max(allowed) + 0.4], dtick=1 + max(allowed) // 6),
        **legend_on_top(),
    )
    base["layout"]["legend"]["traceorder"] = "normal"
    return Panel(
        "used",
        f"Correctors computed at each iteration by {method_title(run.settings)}",
        figure=base,
    )
