"""The network at each iterate of a run: what binds, and the prices, voltages and flows."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from mcc_core.arrays import Flags, Floats
from mcc_core.ipm.point import Point
from mcc_core.network.columns import Branch
from mcc_core.opf.binding import binding_limits, bindingness
from mcc_core.opf.model import Model
from mcc_lab.runs.recording import Recording

BECOMING_BINDING = 0.5


@dataclass(frozen=True, eq=False)
class OperatingPoint:
    """Arrays follow the buses, generators and branches in service. `heat` has one a product."""

    heat: Floats  # From 0, free, to 1, binding.
    price: Floats
    voltage: Floats
    output: Floats  # MW.
    flow: Floats  # MW, from the first bus to the second, halfway along.
    carried: Floats  # In the unit of the ratings, at the end that carries more.

    @property
    def marked(self) -> Flags:
        return self.heat > BECOMING_BINDING


# Finding what binds takes a few iterations, and a page asks again whenever it is redrawn.
_ends = WeakKeyDictionary[Recording, OperatingPoint]()


def operating_point(model: Model, recording: Recording, number: int) -> OperatingPoint:
    if number < len(recording.snapshots) - 1 or not recording.outcome.converged:
        return _at(model, recording.snapshots[number].point)
    if recording not in _ends:
        binding = binding_limits(model, recording.iterate(number), converged=True)
        _ends[recording] = _at(model, binding.iterate.point, binding.flags.astype(np.float32))
    return _ends[recording]


def ratings(model: Model) -> Floats:
    """Of the branches in service, as scaled; NaN where there is none."""
    rating = np.abs(model.grid.branch[:, Branch.RATE_A])
    return np.where((rating > 0) & (rating < 1e10), rating, np.nan)


@np.errstate(all="ignore")
def _at(model: Model, point: Point, heat: Floats | None = None) -> OperatingPoint:
    grid, variables, topology = model.grid, model.variables, model.network.topology
    quantities = variables.expand(point.x)
    voltage = quantities[variables.voltage]
    flows = model.branch_flows.flows(quantities).values * grid.base
    carried = np.hypot(flows[0::2], flows[1::2])
    if model.study.flow_limit == "current":
        carried /= np.abs(voltage[[topology.from_bus, topology.to_bus]])
    return OperatingPoint(
        heat=np.nan_to_num(bindingness(model.problem, point)) if heat is None else heat,
        price=-point.equality_multipliers[: len(voltage)] / model.objective_scale / grid.base,
        voltage=voltage,
        output=quantities[variables.active] * grid.base,
        flow=(flows[0] - flows[2]) / 2,
        carried=carried.max(axis=0),
    )
