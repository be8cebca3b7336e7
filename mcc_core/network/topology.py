"""Which elements are in service, and how they connect."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Branch, Bus, BusType, Gen


@dataclass(frozen=True, eq=False)
class Topology:
    """`buses`, `generators` and `branches` are rows of the file's tables.

    Everything else counts buses by their position in `buses`.
    """

    buses: Ints
    generators: Ints
    branches: Ints
    generator_bus: Ints
    from_bus: Ints
    to_bus: Ints
    island: Ints
    references: Ints


def rows_of(bus: Floats, numbers: Floats) -> Ints:
    """The rows of the bus table that carry these bus numbers."""
    order = np.argsort(bus[:, Bus.BUS_I])
    return order[np.searchsorted(bus[:, Bus.BUS_I], numbers, sorter=order)]


def find_topology(bus: Floats, gen: Floats, branch: Floats) -> Topology:
    at = rows_of(bus, gen[:, Gen.GEN_BUS])
    start, end = rows_of(bus, branch[:, Branch.F_BUS]), rows_of(bus, branch[:, Branch.T_BUS])
    live = bus[:, Bus.BUS_TYPE] != BusType.NONE
    running = (gen[:, Gen.GEN_STATUS] > 0) & live[at]
    closed = (branch[:, Branch.BR_STATUS] != 0) & live[start] & live[end]

    # The csgraph of SciPy 1.13 takes only 32-bit indices.
    ends = (start[closed].astype(np.int32), end[closed].astype(np.int32))
    links = coo_array((np.ones(closed.sum()), ends), (len(bus), len(bus)))
    component = connected_components(links, directed=False)[1]
    # An island with neither load nor generation is dead: it has no voltage to solve for.
    loaded = live & ((bus[:, Bus.PD] != 0) | (bus[:, Bus.QD] != 0))
    live &= np.isin(component, np.concatenate([component[loaded], component[at[running]]]))
    closed &= live[start]

    position = np.cumsum(live) - 1
    island = np.unique(component[live], return_inverse=True)[1]
    generator_bus = position[at[running]]
    return Topology(
        buses=np.flatnonzero(live),
        generators=np.flatnonzero(running),
        branches=np.flatnonzero(closed),
        generator_bus=generator_bus,
        from_bus=position[start[closed]],
        to_bus=position[end[closed]],
        island=island,
        references=_references(bus[live, Bus.BUS_TYPE], generator_bus, island),
    )


def _references(bus_type: Floats, generator_bus: Ints, island: Ints) -> Ints:
    """The type 3 buses, and for an island without one its first PV bus with a generator."""
    declared = np.flatnonzero(bus_type == BusType.REF)
    has_generator = np.isin(np.arange(len(island)), generator_bus)
    best_first = np.lexsort((bus_type != BusType.PV, ~has_generator, island))
    best = best_first[np.unique(island[best_first], return_index=True)[1]]
    return np.union1d(declared, best[~np.isin(island[best], island[declared])])
