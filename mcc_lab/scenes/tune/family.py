"""The sweep over K on a family of studies: the spread, the trend against PC, and the failures."""

import math
from collections.abc import Callable, Mapping, Sequence

from mcc_lab.figures.by_k import k_axis, pc_label, pc_level
from mcc_lab.figures.parts import axis, figure, label, markers, method_curve
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import step_request
from mcc_lab.player.document import Control, Grid, Json, Panel, Scene
from mcc_lab.runs.family import (
    LOAD_FACTOR,
    START_FACTOR,
    Duel,
    Family,
    Standing,
    quartiles,
    tally,
)
from mcc_lab.runs.tuning import MEASURES, SWEPT_K
from mcc_lab.scenes.swept import PENDING, once_finished
from mcc_lab.words.markup import verdict_panel
from mcc_lab.words.text import counted, tinted

FAMILIES = {str(seed): str(seed) for seed in (1, 2, 3)}
RATIO_TICKS = (0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.4, 2, 3, 5, 10)
WINS = (Standing.BETTER, Standing.ONLY_PC_FAILS)
LOSSES = (Standing.WORSE, Standing.FAILS)

DuelsByK = Mapping[int, Sequence[Duel]]


def family_scene(family: Family, measure: str = "iterations") -> Scene:
    duels = {count: family.duels(count, measure) for count in SWEPT_K}
    finished = family.sweep().finished
    panels = [
        verdict_panel(once_finished(family.sweep(), lambda: _summary(family, duels, measure))),
        _spread(family, duels, measure, finished),
        _standings(family, duels, finished),
    ]
    control = Control("measure", MEASURES, measure, asks_server=True)
    grid = Grid(["verdict verdict", "spread standings"], "1.7fr 1fr", "auto 1fr")
    title = family.centre.library.subject().title
    return Scene("family", title, title, grid, panels, controls=[control])


def _summary(family: Family, duels: DuelsByK, measure: str) -> str:
    settings = family.centre.settings
    count = settings.correctors if settings.correctors in duels else SWEPT_K[-1]
    standings = tally(duels[int(count)])
    wins, losses = (sum(standings[each] for each in side) for side in (WINS, LOSSES))
    every = tally([duel for own in duels.values() for duel in own])
    own_failures = every[Standing.FAILS] + every[Standing.BOTH_FAIL]
    pc_failures = standings[Standing.ONLY_PC_FAILS] + standings[Standing.BOTH_FAIL]
    name, size = METHOD_LABELS[settings.method], len(family.neighbours)
    failures = "No run fails."
    if own_failures or pc_failures:
        failures = (
            f"Failures: {own_failures} of {name}'s {counted(every.total(), 'run')}, and "
            f"{pc_failures} of PC's {size}."
        )
    ratings = f", ratings ±{family.rating_factor - 1:.0%}" * (family.rating_factor != 1)
    return (
        f"With K = {count}, {name} beats PC in {measure} on <b>{wins} of {size}</b> neighbouring "
        f"studies and loses on <b>{losses}</b>. {failures} The neighbours vary the load by "
        f"±{LOAD_FACTOR - 1:.0%}{ratings} and μ₀ by up to {START_FACTOR} times."
    )


def _spread(family: Family, duels: DuelsByK, measure: str, finished: bool) -> Panel:
    """Heights are logarithms of ratios, with a row for failures beyond each end."""
    method = family.centre.settings.method
    name, colour = METHOD_LABELS[method], f"@{method}"
    placed = [(count, duel) for count, own in duels.items() for duel in own]
    finite = [math.log(duel.ratio) for _, duel in placed if 0 < duel.ratio < math.inf]
    low, high = min([-0.4, *finite]), max([0.4, *finite])
    row = (high - low) / 11
    failure_rows = {
        Standing.FAILS: (high + row, f"{name} fails"),
        Standing.BOTH_FAIL: (high + 2 * row, "both fail"),
        Standing.ONLY_PC_FAILS: (low - row, "PC fails"),
    }
    used = dict(failure_rows[duel.standing] for _, duel in placed if duel.standing in failure_rows)

    def height(ratio: float) -> float:
        return min(math.log(ratio), high + row) if ratio else low - row

    def dots(failed: bool, symbol: str, ink: str) -> Json:
        own = [each for each in placed if (each[1].standing in failure_rows) == failed]
        order = {id(each): index for index, each in enumerate(family.neighbours)}
        return markers(
            symbol,
            9,
            ink,
            x=[count + 0.6 * (order[id(d.neighbour)] / (len(order) - 1) - 0.5) for count, d in own],
            y=[failure_rows[d.standing][0] if failed else height(d.ratio) for _, d in own],
            opacity=1 if failed else 0.45,
            hovertext=[f"K = {count}: {_duel_words(duel, name)}" for count, duel in own],
            customdata=[_request(duel, count) for count, duel in own],
            hovertemplate="%{hovertext}<br>Click to step through this run<extra></extra>",
        )

    traces = [dots(False, "circle", colour), dots(True, "x", "@bad")]
    if finished:
        traces += _trend(method, duels, height)
    ticks = {math.log(each): f"{each:g}" for each in RATIO_TICKS if low <= math.log(each) <= high}
    ticks |= used
    base = figure(
        traces,
        (86 if used else 36, 32, 6, 46),
        xaxis=k_axis(SWEPT_K[-1], "K, the correctors allowed"),
        yaxis=axis(
            range=[min([low, *used]) - row / 2, max([high, *used]) + row / 2],
            tickvals=[*ticks],
            ticktext=[*ticks.values()],
        ),
        shapes=[pc_level(0)],
        annotations=[pc_label(0)],
    )
    key = ("a dot: one study", "line: the median", "shade: the middle half")
    caption = "".join(f"<span>{words}</span>" for words in key)
    title = f"{MEASURES[measure]} of {name} ÷ PC: lower is better"
    seeds = Control("family", FAMILIES, str(family.seed), asks_server=True, label="Seed")
    return Panel("spread", title, figure=base, views=[{"caption": caption}], controls=[seeds])


def _trend(method: str, duels: DuelsByK, height: Callable[[float], float]) -> list[Json]:
    known = {count: found for count, own in duels.items() if (found := quartiles(own))}
    lower, middle, upper = ([height(own[part]) for own in known.values()] for part in range(3))
    shade = {
        "type": "scatter",
        "mode": "none",
        "x": [*known, *reversed(known)],
        "y": [*lower, *reversed(upper)],
        "fill": "toself",
        "fillcolor": f"@{method}",
        "opacity": 0.16,
        "hoverinfo": "skip",
    }
    median = method_curve(method, "median", x=[*known], y=middle, hoverinfo="skip")
    del median["hovertemplate"]
    median["line"]["width"], median["marker"]["size"] = 4, 12
    return [shade, median]


def _duel_words(duel: Duel, name: str) -> str:
    study, start = duel.neighbour.library.study, duel.neighbour.chosen.initial_mu
    own, pc = ("fails" if math.isinf(each) else f"{each:.0f}" for each in (duel.own, duel.pc))
    ratings = f", ratings × {study.rating_scale:g}" * (study.problem == "cost")
    return f"{name} {own}, PC {pc}<br>load × {study.load_scale:g}{ratings}, μ₀ = {start:g}"


def _request(duel: Duel, count: int) -> dict[str, str]:
    study = duel.neighbour.library.study
    scales = {"load-scale": str(study.load_scale), "rating-scale": str(study.rating_scale)}
    return step_request(duel.neighbour.with_k(count), **scales)


def _standings(family: Family, duels: DuelsByK, finished: bool) -> Panel:
    method = family.centre.settings.method
    name, size = METHOD_LABELS[method], len(family.neighbours)
    # From the bottom: words, fill, hatching.
    looks = {
        Standing.ONLY_PC_FAILS: ("PC fails", method, "x"),
        Standing.BETTER: (f"{name} wins", method, ""),
        Standing.TIE: ("tie", "muted", ""),
        Standing.BOTH_FAIL: ("both fail", "bad", "x"),
        Standing.WORSE: ("PC wins", "pc", ""),
        Standing.FAILS: (f"{name} fails", "pc", "x"),
    }
    tallies = [tally(own) for own in duels.values()] if finished else []
    seen = {each: look for each, look in looks.items() if any(own[each] for own in tallies)}

    def bars(standing: Standing, words: str, colour: str, hatching: str) -> Json:
        counts = [own[standing] or None for own in tallies]
        pattern = {"shape": hatching, "fgcolor": f"@{colour}", "bgcolor": "@paper", "solidity": 0.1}
        return {
            "type": "bar",
            "name": words,
            "x0": 1,
            "y": counts,
            "texttemplate": "%{y}",
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textangle": 0,
            "textfont": {"size": 15, "weight": "bold", "color": "@ink" if hatching else "@paper"},
            "marker": {
                "color": f"@{colour}",
                "pattern": pattern,
                "line": {"color": "@paper", "width": 1},
            },
            "hovertemplate": f"K = %{{x}}: {words} on %{{y}} of {size}<extra></extra>",
        }

    waiting = label(PENDING, 0.5, 0.5, xref="paper", yref="paper")
    base = figure(
        [bars(standing, *look) for standing, look in seen.items()],
        (28, 4, 6, 46),
        barmode="stack",
        bargap=0.12,
        uniformtext={"mode": "hide", "minsize": 12},
        xaxis=k_axis(SWEPT_K[-1]),
        yaxis=axis(range=[0, size], dtick=size // 4),
        annotations=[] if finished else [waiting],
    )
    caption = "".join(
        f"<span>{tinted('▩' if hatching else '■', colour)} {words}</span>"
        for words, colour, hatching in seen.values()
    )
    title = f"Who wins, on {size} studies"
    return Panel("standings", title, figure=base, views=[{"caption": caption}])
