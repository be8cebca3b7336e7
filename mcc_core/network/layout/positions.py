"""Where to draw each bus."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from mcc_core.arrays import Complexes, Floats
from mcc_core.network.layout.spreading import fitted, spread, untangled
from mcc_core.network.layout.stress import stress_layout
from mcc_core.network.network import Network

# The drawing's box as width + height·j. Points are complex numbers until they are returned.
BOX = 1.5 + 1j


def bus_positions(network: Network, progress: Callable[[float], None] | None = None) -> Floats:
    """One (x, y) a bus row: the file's own, or else a layout that is the same on every call."""
    report = progress or (lambda share: None)
    positions = network.bus_xy
    if positions is None:
        points = _layout(_links(network), report)
        positions = np.column_stack([points.real, points.imag])
    report(1.0)
    return positions


def _links(network: Network) -> csr_array:
    topology, count = network.topology, len(network.bus)
    ends = topology.buses[np.stack([topology.from_bus, topology.to_bus])]
    ends = ends[:, ends[0] != ends[1]]
    links = coo_array((np.ones(ends.shape[1]), tuple(ends)), (count, count))
    return csr_array((links + links.T) > 0, dtype=float)


def _layout(links: csr_array, report: Callable[[float], None]) -> Complexes:
    island = connected_components(links, directed=False)[1]
    sizes = np.bincount(island)
    members = np.split(np.argsort(island, kind="stable"), np.cumsum(sizes)[:-1])
    members.sort(key=len, reverse=True)
    points, done = np.zeros(len(island), dtype=complex), 0
    for buses, (corner, box) in zip(members, _plots([len(m) for m in members]), strict=True):

        def report_island(share: float, before: int = done, size: int = len(buses)) -> None:
            report(0.8 * (before + share * size) / len(island))

        own = np.zeros(1, dtype=complex)
        if len(buses) > 1:
            own = stress_layout(links[buses][:, buses], report_island)
        # Half a bus's share of the width all round keeps neighbouring islands apart.
        margin = min(np.sqrt(box.real * box.imag / len(buses)), box.real, box.imag) * (0.45 + 0.45j)
        points[buses] = corner + margin + spread(own, box - 2 * margin)
        done += len(buses)
    return untangled(fitted(points, BOX), links, BOX, lambda share: report(0.8 + 0.2 * share))


def _plots(
    sizes: list[int], corner: complex = 0, box: complex = BOX
) -> list[tuple[complex, complex]]:
    """A rectangle (corner, box) for each island, with an area in proportion to its size."""
    if len(sizes) == 1:
        return [(corner, box)]
    shares = np.cumsum(sizes) / sum(sizes)
    cut = int(np.abs(shares[:-1] - 0.5).argmin())
    # A lone bus beside a large island still needs a strip wide enough to be seen.
    share = min(shares[cut], 0.94)
    side = box.real if box.real >= box.imag else box.imag * 1j
    return _plots(sizes[: cut + 1], corner, box - (1 - share) * side) + _plots(
        sizes[cut + 1 :], corner + share * side, box - share * side
    )
