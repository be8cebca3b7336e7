"""The in-service part of a network under a study: scaled tables, and who plays which role."""

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.errors import InputError
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.network import Network
from mcc_core.network.topology import rows_of
from mcc_core.opf.edits import parse_edit
from mcc_core.opf.sizes import apparent_loads, working_base
from mcc_core.opf.study import Study, available_problems

TAP_RANGE = (0.9, 1.1)


class Grid:
    """`bus`, `gen` and `branch` hold the in-service rows. Powers are in the file's units, and
    impedances in per unit of `base`."""

    def __init__(self, network: Network, study: Study) -> None:
        if study.problem not in available_problems(network):
            raise InputError(
                f"{network.why_no_costs}, so the cost problem cannot be posed. "
                "Choose losses, loadability or shedding."
            )
        self.network, self.topology, self.base = network, network.topology, working_base(network)
        self.study = study = study.on(network)
        self.bus = network.bus[self.topology.buses]
        self.gen = network.gen[self.topology.generators]
        self.branch = network.branch[self.topology.branches]
        self.branch[:, [Branch.BR_R, Branch.BR_X]] *= self.base / network.base_mva
        self.branch[:, Branch.BR_B] *= network.base_mva / self.base
        load = apparent_loads(self.bus).sum() * max(study.load_scale or 1.0, 1.0)
        self.total_load = max(float(load) / self.base, 1.0)
        self.bus[:, [Bus.PD, Bus.QD]] *= study.load_scale or 1.0
        self.branch[:, Branch.RATE_A] *= study.rating_scale or 1.0
        self.ratio = np.where(self.branch[:, Branch.TAP] == 0, 1.0, self.branch[:, Branch.TAP])
        self.is_load = (self.gen[:, Gen.PMIN] < 0) & (self.gen[:, Gen.PMAX] == 0)

    @property
    def rated(self) -> Ints:
        """Branches with a flow limit, which only the cost problem has."""
        rating = np.abs(self.branch[:, Branch.RATE_A])
        return np.flatnonzero((rating > 0) & (rating < 1e10) & (self.study.problem == "cost"))

    @property
    def fixed_power_factor(self) -> Ints:
        """Dispatchable loads with exactly one Q limit at zero."""
        lowest, highest = self.gen[:, Gen.QMIN], self.gen[:, Gen.QMAX]
        finite = np.isfinite(self.gen[:, [Gen.PMIN, Gen.QMIN, Gen.QMAX]]).all(axis=1)
        return np.flatnonzero(self.is_load & finite & ((lowest == 0) != (highest == 0)))

    @property
    def slack_generators(self) -> Ints:
        """The first generator at each reference bus, or else the largest of its island."""
        at, island = self.topology.generator_bus, self.topology.island
        best_first = np.lexsort((-self.gen[:, Gen.PMAX], island[at]))
        largest = best_first[np.unique(island[at[best_first]], return_index=True)[1]]
        candidates = np.flatnonzero(np.isin(at, self.topology.references) & ~self.is_load)
        slack = candidates[np.unique(at[candidates], return_index=True)[1]]
        return np.union1d(slack, largest[~np.isin(island[at[largest]], island[at[slack]])])

    @property
    def island_angle(self) -> Floats:
        """At each bus, the file's angle of its island's first reference bus, in radians."""
        references, island = self.topology.references, self.topology.island
        first = references[np.unique(island[references], return_index=True)[1]]
        return np.radians(self.bus[first, Bus.VA])[island]

    def power_factors(self, loads: Ints) -> Floats:
        """Q over P: a dispatchable load keeps the ratio of its non-zero Q limit to Pmin."""
        gen = self.gen[loads]
        return (gen[:, Gen.QMIN] + gen[:, Gen.QMAX]) / gen[:, Gen.PMIN]

    def voltage_range(self) -> tuple[Floats, Floats]:
        """The file's limits in the cost problem. The others have the study's band and edits."""
        if self.study.problem == "cost":
            return self.bus[:, Bus.VMIN], self.bus[:, Bus.VMAX]
        lowest = np.full(len(self.bus), self.study.voltage_min, dtype=float)
        highest = np.full(len(self.bus), self.study.voltage_max, dtype=float)
        if self.study.problem == "shedding":
            held = self.topology.generator_bus[~self.is_load]
            lowest[held] = highest[held] = self.gen[~self.is_load, Gen.VG]
        for edit in map(parse_edit, self.study.edits):
            if edit.field in ("vmin", "vmax"):
                at = self.bus[:, Bus.BUS_I] == edit.number
                # The other side of the band gives way to an edit that passes it.
                lowest[at] = np.minimum(lowest[at], edit.value)
                highest[at] = np.maximum(highest[at], edit.value)
                (lowest if edit.field == "vmin" else highest)[at] = edit.value
        return lowest, highest

    def tap_range(self) -> tuple[Floats, Floats]:
        """The file's adjustable taps or, if it names none, its off-nominal ones."""
        lowest, highest = self.ratio.copy(), self.ratio.copy()
        control = self.network.tap_control
        if self.study.adjust_taps and len(control):
            _assign(lowest, highest, self.topology.branches, control[:, 0].astype(int) - 1, control)
        elif self.study.adjust_taps:
            off_nominal = self.ratio != 1
            lowest[off_nominal] = np.minimum(self.ratio[off_nominal], TAP_RANGE[0])
            highest[off_nominal] = np.maximum(self.ratio[off_nominal], TAP_RANGE[1])
        return lowest, highest

    def shunt_range(self) -> tuple[Floats, Floats]:
        """The file's adjustable shunts or, if it names none, each between 0 and its Bs."""
        lowest, highest = self.bus[:, Bus.BS].copy(), self.bus[:, Bus.BS].copy()
        control = self.network.shunt_control
        if self.study.adjust_shunts and len(control):
            rows = rows_of(self.network.bus, control[:, 0])
            _assign(lowest, highest, self.topology.buses, rows, control)
        elif self.study.adjust_shunts:
            lowest, highest = np.minimum(lowest, 0), np.maximum(highest, 0)
        return lowest / self.base, highest / self.base

    def angle_range(self) -> tuple[Floats, Floats]:
        """Limits on θ_from − θ_to in radians, by MATPOWER's conventions (makeAang)."""
        lowest, highest = self.branch[:, Branch.ANGMIN], self.branch[:, Branch.ANGMAX]
        applies = ((lowest != 0) | (highest != 0)) & (self.study.problem == "cost")
        return (
            np.where(applies & (lowest > -360), np.radians(lowest), -np.inf),
            np.where(applies & (highest < 360), np.radians(highest), np.inf),
        )


def _assign(lowest: Floats, highest: Floats, in_service: Ints, rows: Ints, control: Floats) -> None:
    live = np.isin(rows, in_service)
    places = np.searchsorted(in_service, rows[live])
    lowest[places], highest[places] = control[live, 1], control[live, 2]
