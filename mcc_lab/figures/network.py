"""The network diagram, with a mark for every limit that binds at the current iterate."""

from html import escape

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.ipm.point import Point
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.network import Network
from mcc_core.network.topology import rows_of
from mcc_core.opf.catalogue import KINDS, binding, element_name
from mcc_core.opf.kinds import Kind
from mcc_core.opf.model import Model
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.parts import axis, figure, line, markers, scatter_type
from mcc_lab.palette import HOLLOW_KINDS, KIND_COLOURS, SLIM_KINDS
from mcc_lab.player.document import Json, Panel
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import counted, tinted

MOST_NUMBERED = 30
SMALLEST_BUS = 3
NEAR = 0.2
# A mark grows to full size as multiplier / slack goes from 1 to 10 to this power.
DECADES_TO_FULL_SIZE = 4
# Where a kind's mark sits around its bus, in degrees, so that marks at one bus stay apart.
BEARINGS = {
    Kind.VOLTAGE: 90,
    Kind.PG: 150,
    Kind.QG: 18,
    Kind.SHUNT: 200,
    Kind.SHED: 306,
    Kind.SEGMENT: 306,
}
KEY = "◯ generator &nbsp;■ load &nbsp;━◇━ transformer &nbsp;▲ upper &nbsp;▼ lower limit"


def network_panel(model: Model, positions: Floats, recording: Recording, drawn: Drawn) -> Panel:
    network, catalogue = model.network, model.catalogue
    ends = rows_of(network.bus, network.branch[:, [Branch.F_BUS, Branch.T_BUS]])
    sites = np.concatenate([positions, positions[ends].mean(axis=1)])
    size = float(np.clip(70 / np.sqrt(len(positions)), SMALLEST_BUS, 17))
    kinds = [kind for kind in KINDS if catalogue.of_kind(kind).any()]
    scatter = scatter_type(len(sites))

    low, high = positions.min(axis=0), positions.max(axis=0)
    span = float((high - low).max()) or 1.0
    site_of = _sites_of_limits(model)[drawn.indices]
    bearing = np.radians([BEARINGS.get(KINDS[kind], 270) for kind in catalogue.kind[drawn.indices]])
    reach = span * size / 330 * (site_of < len(positions))
    marks = sites[site_of] + (reach * np.array([np.cos(bearing), np.sin(bearing)])).T

    pad = span * (0.015 + size / 220)
    hidden: Json = {"visible": False, "fixedrange": False}
    base = figure(
        [
            *_wiring(network, positions, ends, size, scatter),
            *_elements(network, sites, size, scatter),
            *(_mark_trace(kind, size, scatter) for kind in kinds),
        ],
        (0, 0, 0, 0),
        xaxis=axis(range=[low[0] - 1.6 * pad, high[0] + 1.6 * pad], **hidden),
        yaxis=axis(range=[low[1] - 1.25 * pad, high[1] + pad], **hidden),
        dragmode="zoom",
    )
    last = len(recording.snapshots) - 1
    stages = [
        _stage(model, snapshot.point, kinds, drawn, number == last and recording.outcome.converged)
        for number, snapshot in enumerate(recording.snapshots)
    ]
    views = [
        {"point": frame.point, "blockers": drawn.blockers(frame.reach)[:1]}
        for frame in recording.frames
    ]
    fixed = {
        "stages": stages,
        "siteNames": _site_names(network),
        "siteOf": site_of,
        "x": marks[:, 0],
        "y": marks[:, 1],
        "kindOf": catalogue.kind[drawn.indices],
        "isUpper": catalogue.is_upper[drawn.indices],
        "rowOf": model.problem.limits.row[drawn.indices],
        "key": KEY,
    }
    return Panel("network", "Network", "network", base, views, fixed=fixed, note=drawn.note)


def _sites_of_limits(model: Model) -> Ints:
    """A site is a bus row or, after all of those, a branch row."""
    network, catalogue = model.network, model.catalogue
    element = np.array([kind.element for kind in KINDS])[catalogue.kind]
    sites = catalogue.element + len(network.bus) * (element == "branch")
    at_generator = element == "generator"
    sites[at_generator] = rows_of(network.bus, network.gen[sites[at_generator], Gen.GEN_BUS])
    return sites


def _site_names(network: Network) -> list[str]:
    names = network.bus_names or [""] * len(network.bus)
    buses = [
        f"{element_name(network, 'bus', row)} {escape(name[:40])}".strip()
        for row, name in enumerate(names)
    ]
    return buses + [element_name(network, "branch", row) for row in range(len(network.branch))]


def _is_transformer(network: Network) -> Flags:
    return np.asarray((network.branch[:, [Branch.TAP, Branch.SHIFT]] != 0).any(axis=1))


def _wiring(
    network: Network, positions: Floats, ends: Ints, size: float, scatter: str
) -> list[Json]:
    """A few traces for all branches: one trace a branch would be several times slower."""
    closed = np.isin(np.arange(len(ends)), network.topology.branches)
    transformer, width = _is_transformer(network), min(size / 6, 2.2) + 0.3
    traces = []
    for chosen, style in (
        (closed & ~transformer, line("@wire", width)),
        (closed & transformer, line("@muted", width * 1.4)),
        (~closed, line("@wire", width, "dot")),
    ):
        # A NaN after each pair of ends lifts the pen.
        path = np.pad(positions[ends[chosen]], ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
        traces.append(
            style | {"type": scatter, "x": path[..., 0].ravel(), "y": path[..., 1].ravel()}
        )
    return traces


def _elements(network: Network, sites: Floats, size: float, scatter: str) -> list[Json]:
    buses = np.arange(len(network.bus))
    branches = len(buses) + np.arange(len(network.branch))
    generators = np.unique(network.topology.buses[network.topology.generator_bus])
    loaded, transformer = network.bus[:, Bus.PD] != 0, _is_transformer(network)
    hollow = {"color": "@paper", "line": {"color": "@muted", "width": 1.3}}
    traces = []
    for name, chosen, symbol, factor, style in (
        ("lines", branches[~transformer], "circle", 0.8, {"opacity": 0}),
        ("transformers", branches[transformer], "diamond", 0.72, hollow),
        ("generators", generators, "circle", 1.45, hollow),
        ("buses", buses[~loaded], "circle", 0.45, {}),
        ("loads", buses[loaded], "square", 0.7, {}),
    ):
        trace = markers(symbol, size * factor, "@muted", type=scatter, name=name, meta="sites")
        trace["marker"] |= style
        trace |= {"x": sites[chosen, 0], "y": sites[chosen, 1], "customdata": chosen}
        traces.append(trace | {"hoverinfo": "none"})
    if len(buses) <= MOST_NUMBERED:
        numbers = markers(
            "circle", size * 1.1, "rgba(0,0,0,0)", x=sites[buses, 0], y=sites[buses, 1]
        )
        numbers |= {"mode": "markers+text", "textposition": "bottom center", "hoverinfo": "skip"}
        traces.append(numbers | {"text": [f"{number:.0f}" for number in network.bus[:, Bus.BUS_I]]})
    return traces


def _mark_trace(kind: Kind, size: float, scatter: str) -> Json:
    """The player turns the symbol upside down for a lower limit."""
    symbol = ("arrow-up" if kind in SLIM_KINDS else "triangle-up") + "-open" * (
        kind in HOLLOW_KINDS
    )
    outline = 1.8 if kind in HOLLOW_KINDS else 0.5
    trace = markers(
        symbol,
        max(6 + size * 0.7, 11 if size > SMALLEST_BUS else 8),
        KIND_COLOURS[kind],
        outline,
        type=scatter,
    )
    trace["marker"]["opacity"] = 1
    return trace | {
        "name": kind.symbol,
        "meta": KINDS.index(kind),
        "textfont": {"size": 14, "color": KIND_COLOURS[kind], "weight": "bold"},
        "textposition": "middle left" if 90 < BEARINGS.get(kind, 0) < 270 else "middle right",
        "hoverinfo": "none",
    }


def _stage(model: Model, point: Point, kinds: list[Kind], drawn: Drawn, solved: bool) -> Json:
    """Early on, s < π holds even in mid-range, so a mark also needs its limit to be near."""
    catalogue, problem = model.catalogue, model.problem
    span = (problem.upper - problem.lower)[problem.limits.row]
    span = np.where(np.isfinite(span), span, np.abs(problem.limits.bound) + NEAR)
    marked = binding(point) & (solved | (point.slacks < NEAR * span))
    shown = np.flatnonzero(marked[drawn.indices])
    index = drawn.indices[shown]
    strength = (np.log10(point.multipliers[index]) - np.log10(point.slacks[index])).clip(
        0, DECADES_TO_FULL_SIZE
    )

    def entry(kind: Kind) -> str:
        upper, lower = (
            int((marked & catalogue.of_kind(kind) & side).sum())
            for side in (catalogue.is_upper, ~catalogue.is_upper)
        )
        shapes = [
            f'<i class="{"slim" * (kind in SLIM_KINDS)}">{shape}</i>'
            for shape in ("△▽" if kind in HOLLOW_KINDS else "▲▼")
        ]
        counts = (
            " ".join(
                f"{shape}{count}"
                for shape, count in zip(shapes, (upper, lower), strict=True)
                if count
            )
            or "0"
        )
        return (
            f'<button data-only="{KINDS.index(kind)}" title="Show only {kind.quantity} limits">'
            f"<b>{kind.symbol}</b> {tinted(counts, KIND_COLOURS[kind])}</button>"
        )

    state = "binding" if solved else "becoming binding"
    return {
        "marked": shown,
        "strength": np.ones(len(shown)) if solved else strength / DECADES_TO_FULL_SIZE,
        "title": f"Network: {counted(int(marked.sum()), 'limit')} {state}",
        "caption": "".join(map(entry, kinds)),
    }
