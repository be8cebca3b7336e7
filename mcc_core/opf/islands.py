"""What each island's balance settles before any method runs.

A unit that an outage leaves alone would make the Newton matrix singular: its limits and the
balance say the same thing twice, or they contradict each other.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.network.columns import Branch, Bus
from mcc_core.opf.grid import Grid

Bounds = tuple[Floats, Floats]
ROUNDING = 1e-9  # In per unit.
HIGHEST_VOLTAGE = 10.0


@dataclass(frozen=True, eq=False)
class Imbalance:
    """An island whose generators cannot match what it draws. Powers are in per unit."""

    buses: Ints
    generators: Ints
    is_reactive: bool
    load: float
    shunts: float
    output: float  # The nearest that the generators can come.
    is_proof: bool  # Otherwise losses might close the gap.


@dataclass(frozen=True, eq=False)
class Balance:
    """One kind of power. Each array has the least in its first row and the most in its second."""

    is_reactive: bool
    loads: Floats  # A column a bus, as is the next.
    shunts: Floats
    outputs: Floats  # A column a generator.

    def demand(self, buses: Ints) -> Floats:
        return np.asarray((self.loads[:, buses] + self.shunts[:, buses]).sum(axis=1))


class Islands:
    """`active` and `reactive` are the generators' bounds, less those that a balance implies.

    `tied` are the dispatchable loads that still need an equation for their power factor.
    """

    def __init__(
        self,
        grid: Grid,
        active: Bounds,
        reactive: Bounds,
        voltage: Bounds,
        shunt: Bounds,
        served: Bounds,
    ) -> None:
        self._grid, self.tied = grid, grid.fixed_power_factor
        squared = np.clip(voltage, 0, HIGHEST_VOLTAGE) ** 2
        conductance, load = grid.bus[:, Bus.GS] / grid.base, grid.bus[:, [Bus.PD, Bus.QD]].T
        self.active, self.reactive = np.array(active), np.array(reactive)
        self.imbalances: list[Imbalance] = []
        of_p, of_q = (_products(np.array(served), part[None] / grid.base) for part in load)
        self._p = Balance(False, of_p, _products(squared, conductance[None]), self.active)
        self._q = Balance(True, of_q, _products(squared, -np.array(shunt)), self.reactive)
        for buses, generators, branches in _members(grid):
            self._settle(buses, generators, branches)

    @property
    def refutations(self) -> list[Imbalance]:
        """A whole network that lacks capacity is left to the methods: its run is a lesson."""
        grid = self._grid
        is_split = grid.topology.island.max() > 0 or not len(grid.branch)
        return [each for each in self.imbalances if each.is_proof and is_split]

    def _settle(self, buses: Ints, generators: Ints, branches: Ints) -> None:
        if not len(generators):
            load = self._grid.bus[buses][:, [Bus.PD, Bus.QD]].sum(axis=0) / self._grid.base
            is_reactive = not self._grid.bus[buses, Bus.PD].any()
            stranded = Imbalance(buses, generators, is_reactive, load[int(is_reactive)], 0, 0, True)
            self.imbalances.append(stranded)
            return
        resistance = self._grid.branch[branches, Branch.BR_R]
        is_still = self._is_still(buses, generators, branches)
        is_lossless = is_still or not resistance.any()
        if not self._can_match(self._p, buses, generators, is_lossless, (resistance >= 0).all()):
            return
        outputs = _forced(self._p, buses, generators) if is_lossless else None
        if outputs is not None:
            self._untie(generators, outputs)
            _drop_repeats(self._p, generators, outputs)
        if is_still and self._can_match(self._q, buses, generators, True, True):
            outputs = _forced(self._q, buses, generators)
            if outputs is not None and not np.isin(generators, self.tied).any():
                _drop_repeats(self._q, generators, outputs)

    def _is_still(self, buses: Ints, generators: Ints, branches: Ints) -> bool:
        """Nothing can flow: the island is one bus, or one bus with bare branches hanging on it."""
        grid = self._grid
        if len(branches) >= len(buses) or grid.branch[branches, Branch.BR_B].any():
            return False
        others = buses[buses != grid.topology.generator_bus[generators[0]]]
        drawn = self._p.loads, self._p.shunts, self._q.loads, self._q.shunts
        is_bare = not any(part[:, others].any() for part in drawn)
        return is_bare and not np.isin(grid.topology.generator_bus[generators], others).any()

    def _can_match(
        self, balance: Balance, buses: Ints, generators: Ints, is_lossless: bool, is_passive: bool
    ) -> bool:
        (lightest, heaviest), supply = balance.demand(buses), balance.outputs[:, generators].sum(1)
        if lightest <= supply[1] + ROUNDING and supply[0] <= heaviest + ROUNDING:
            return True
        is_short = bool(lightest > supply[1])
        side = 0 if is_short else 1
        load, shunts = (float(part[side, buses].sum()) for part in (balance.loads, balance.shunts))
        is_proof = bool(is_lossless or (is_short and is_passive))
        output = float(supply[1 - side])
        self.imbalances.append(
            Imbalance(buses, generators, balance.is_reactive, load, shunts, output, is_proof)
        )
        return False

    def _untie(self, generators: Ints, active: Floats) -> None:
        """A dispatchable load whose P is known has a known Q."""
        is_tied = np.isin(generators, self.tied)
        known = generators[is_tied]
        self.reactive[:, known] = active[is_tied] * self._grid.power_factors(known)
        self.tied = np.setdiff1d(self.tied, known)


def _members(grid: Grid) -> Iterator[tuple[Ints, ...]]:
    """The buses, generators and branches of each island."""
    topology, island = grid.topology, grid.topology.island
    cuts, groups = np.arange(1, island.max() + 1), []
    for labels in (island, island[topology.generator_bus], island[topology.from_bus]):
        order = np.argsort(labels, kind="stable")
        groups.append(np.split(order, np.searchsorted(labels[order], cuts)))
    return zip(*groups, strict=True)


def _products(first: Floats, second: Floats) -> Floats:
    """The range of a product, from the ranges of its factors. Zero times no limit is zero."""
    with np.errstate(invalid="ignore"):
        corners = (first[:, None] * second[None]).reshape(-1, first.shape[1])
    corners[np.isnan(corners)] = 0.0
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _forced(balance: Balance, buses: Ints, generators: Ints) -> Floats | None:
    """The generators' outputs, if the balance leaves them no choice."""
    lightest, heaviest = balance.demand(buses)
    if not heaviest - lightest <= ROUNDING:
        return None
    lower, upper = balance.outputs[:, generators]
    for bound in (lower, upper):
        if abs(bound.sum() - lightest) <= ROUNDING:
            return np.array(bound)
    is_free: Flags = lower < upper
    return (
        np.where(is_free, lightest - lower[~is_free].sum(), lower) if is_free.sum() == 1 else None
    )


def _drop_repeats(balance: Balance, generators: Ints, outputs: Floats) -> None:
    """If all are at a limit, they are held there, but for one that the balance alone holds."""
    lower, upper = balance.outputs[:, generators]
    if ((outputs == lower) | (outputs == upper)).all():
        balance.outputs[:, generators] = outputs
        balance.outputs[:, generators[np.argmax(lower < upper)]] = -np.inf, np.inf
