"""The whole method: each island gets a plot, and is sketched, relaxed, spread and annealed."""

from collections.abc import Callable
from itertools import islice

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from mcc_core.arrays import Complexes, Floats, Ints
from mcc_core.network.layout.annealing import annealed
from mcc_core.network.layout.crossings import count_crossings
from mcc_core.network.layout.forces import relaxed
from mcc_core.network.layout.graph import Graph
from mcc_core.network.layout.spreading import fitted, parted, spread
from mcc_core.network.layout.stress import sketches
from mcc_core.network.network import Network

# The drawing's box as width + height·j. Points are complex numbers until they are returned.
BOX = 1.5 + 1j
# Effort is counted and never timed, so that a slow machine draws the same picture.
MOST_SKETCHES, LINKS_SKETCHED = 8, 1300
MOST_ROUNDS, ROUNDS_A_LINK, LINKS_ANNEALED = 1200, 8, 100_000
FEWEST_ROUNDS = 50

Report = Callable[[float], None]


def bus_positions(network: Network, progress: Report | None = None) -> Floats:
    """One (x, y) a bus row: the file's own, or else a layout that is the same on every call."""
    report = progress or (lambda share: None)
    positions = lay_out(network, 1, report) if network.bus_xy is None else network.bus_xy
    report(1.0)
    return positions


def linked_buses(network: Network) -> Ints:
    """A row for each pair of bus rows that a branch in service joins."""
    topology = network.topology
    ends = np.sort(topology.buses[np.column_stack([topology.from_bus, topology.to_bus])])
    return np.unique(ends[ends[:, 0] != ends[:, 1]], axis=0)


def lay_out(network: Network, attempts: int, report: Report) -> Floats:
    """The best of so many attempts, which also grow longer. Stored positions are ignored."""
    ends, count = linked_buses(network), len(network.bus)
    # SciPy's graph routines before 1.14 take 32-bit indices only.
    one_way = coo_array((np.ones(len(ends)), tuple(ends.T.astype(np.int32))), (count, count))
    links = csr_array(one_way + one_way.T)
    island = connected_components(links, directed=False)[1]
    sizes = np.bincount(island)
    members = np.split(np.argsort(island, kind="stable"), np.cumsum(sizes)[:-1])
    members.sort(key=len, reverse=True)
    points, done = np.zeros(count, dtype=complex), 0
    for buses, (corner, box) in zip(members, _plots([len(m) for m in members]), strict=True):

        def report_island(share: float, before: int = done, size: int = len(buses)) -> None:
            report((before + share * size) / count)

        # Half a bus's share of the width all round keeps neighbouring islands apart.
        margin = min(np.sqrt(box.real * box.imag / len(buses)), box.real, box.imag) * (0.45 + 0.45j)
        if len(buses) > 2:
            own_links = links[buses][:, buses]
            own = _island(own_links, box - 2 * margin, len(ends), attempts, report_island)
        else:
            own = spread(np.arange(len(buses), dtype=complex), box - 2 * margin)
        points[buses] = corner + margin + own
        done += len(buses)
    points = fitted(points, BOX)
    return np.column_stack([points.real, points.imag])


def _island(
    links: csr_array, box: complex, all_links: int, attempts: int, report: Report
) -> Complexes:
    """The effort falls as the whole network grows, however many islands share it."""
    random, graph = np.random.default_rng(0), Graph.of(links)
    size = len(graph.ends)
    sketched = attempts * max(min(LINKS_SKETCHED // all_links, size // 4, MOST_SKETCHES), 1)
    rounds = min(MOST_ROUNDS, ROUNDS_A_LINK * size, attempts * LINKS_ANNEALED // all_links)

    def flaws(points: Complexes) -> float:
        """Among drawings with equally few crossings, the one with the most even links is best."""
        lengths = np.abs(np.diff(points[graph.ends]))
        return count_crossings(points, graph.ends) + float(lengths.std() / lengths.mean())

    drawings: list[Complexes] = []
    for sketch in islice(sketches(links, random), sketched):
        report(0.5 * len(drawings) / sketched)
        drawings.append(spread(relaxed(sketch, graph), box))
    drawings.sort(key=flaws)
    if rounds < FEWEST_ROUNDS:
        return parted(drawings[0], box, 0.7)
    finished: list[Complexes] = []

    def report_attempt(share: float) -> None:
        report(0.5 + 0.5 * (len(finished) + share) / attempts)

    for drawing in drawings[:attempts]:
        finished.append(annealed(drawing, graph, box, rounds, random, report_attempt))
    # Nodes that moved in the same round may have met.
    return parted(min(finished, key=flaws), box, 0.45)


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
