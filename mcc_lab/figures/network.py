"""What the network picture needs: the diagram once, and the state of its elements an iterate.

Buses, generators and branches are counted among those in service.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Branch, Bus
from mcc_core.network.topology import rows_of
from mcc_core.opf.catalogue import KINDS
from mcc_core.opf.model import Model
from mcc_lab.figures.drawn import Drawn
from mcc_lab.figures.network_scales import colour_scales
from mcc_lab.player.document import Control, Json, Panel
from mcc_lab.runs.frames import single_precision
from mcc_lab.runs.operating_points import OperatingPoint, operating_point, ratings
from mcc_lab.runs.recording import Recording

COLOURINGS = {"limits": "Limits", "price": "Price", "voltage": "Voltage", "loading": "Loading"}
# Most limits start just below this heat, which says nothing yet.
FIRST_WARMTH = 0.35
# Beyond this many buses and branches over all iterates, only some iterates send their values.
ELEMENTS_A_PANEL = 150_000


def network_panel(
    model: Model,
    positions: Floats,
    recording: Recording,
    drawn: Drawn,
) -> Panel:
    panel = _panel(model, positions, recording, drawn, range(len(recording.snapshots)))
    views = [
        {"point": frame.point, "blockers": drawn.blockers(frame.reach)}
        for frame in recording.frames
    ]
    if recording.outcome.converged:
        views[-1]["blockers"] = []
    return replace(panel, views=views)


def final_network_panel(
    model: Model,
    positions: Floats,
    recording: Recording,
    drawn: Drawn,
) -> Panel:
    """One view: the network as the run left it."""
    last = len(recording.snapshots) - 1
    panel = _panel(model, positions, recording, drawn, [last])
    return replace(panel, views=[{"point": last, "blockers": []}])


def _panel(
    model: Model,
    positions: Floats,
    recording: Recording,
    drawn: Drawn,
    numbers: Sequence[int],
) -> Panel:
    last, grid = numbers[-1], model.grid
    stride = 1 + len(numbers) * (len(grid.bus) + len(grid.branch)) // ELEMENTS_A_PANEL
    stages = {}
    for number in numbers:
        point = operating_point(model, recording, number)
        stages[number] = _stage(point) | {
            "solved": number == last and recording.outcome.converged,
            "values": _values(point) if number % stride == 0 or number == last else None,
        }
    fixed = {
        "diagram": _diagram(model, positions),
        "limits": _limits(model, drawn),
        "stages": stages,
        "scales": colour_scales(model, point),
        "run": drawn.recordings.index(recording),
    }
    control = Control("colour", COLOURINGS, "limits")
    return Panel("network", "Network", "network", fixed=fixed, controls=[control])


def _diagram(model: Model, positions: Floats) -> Json:
    network, grid, topology = model.network, model.grid, model.network.topology
    opened = np.delete(network.branch, topology.branches, axis=0)
    open_ends = rows_of(network.bus, opened[:, [Branch.F_BUS, Branch.T_BUS]])
    # A file's own coordinates may be of any size, and are sent in single precision.
    placed = (positions - positions.min(axis=0)) / (np.ptp(positions, axis=0).max() or 1.0)
    return {
        "x": placed[topology.buses, 0],
        "y": placed[topology.buses, 1],
        "numbers": [f"{number:.0f}" for number in grid.bus[:, Bus.BUS_I]],
        "names": [network.bus_names[row][:40] for row in topology.buses if network.bus_names],
        "kilovolts": single_precision(grid.bus[:, Bus.BASE_KV]),
        "hasLoad": grid.bus[:, Bus.PD] != 0,
        "from": topology.from_bus,
        "to": topology.to_bus,
        "isTransformer": (grid.branch[:, [Branch.TAP, Branch.SHIFT]] != 0).any(axis=1),
        "rating": ratings(model),
        "ratingsApply": model.study.problem == "cost",
        "generatorBus": topology.generator_bus,
        "generatorRow": topology.generators,
        "openLines": placed[open_ends].ravel(),
    }


def _limits(model: Model, drawn: Drawn) -> Json:
    """All of them, even where the other pictures draw a sample."""
    catalogue = model.catalogue
    return {
        "kinds": [
            {"name": kind.name.lower(), "symbol": kind.symbol, "quantity": kind.quantity}
            for kind in KINDS
        ],
        "kind": catalogue.kind.astype(np.uint8),
        "isUpper": catalogue.is_upper,
        "element": _elements(model),
        "drawn": drawn.indices,
    }


def _elements(model: Model) -> Ints:
    catalogue, topology = model.catalogue, model.network.topology
    table = np.array([kind.element for kind in KINDS])[catalogue.kind]
    elements = np.empty_like(catalogue.element)
    for name, rows in (
        ("bus", topology.buses),
        ("generator", topology.generators),
        ("branch", topology.branches),
    ):
        elements[table == name] = np.searchsorted(rows, catalogue.element[table == name])
    return elements


def _stage(point: OperatingPoint) -> Json:
    """Only the warm limits are sent, coolest first, with their heat from 0 to 255."""
    warm = np.flatnonzero(point.heat > FIRST_WARMTH)
    warm = warm[np.argsort(point.heat[warm], kind="stable")]
    heat = (point.heat[warm] - FIRST_WARMTH) / (1 - FIRST_WARMTH)
    return {"warm": warm, "heat": (255 * heat).astype(np.uint8), "marked": int(point.marked.sum())}


def _values(point: OperatingPoint) -> Json:
    return {name: single_precision(array) for name, array in vars(point).items() if name != "heat"}
