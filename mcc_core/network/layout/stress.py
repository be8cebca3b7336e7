"""A drawing of one connected graph whose distances follow the graph's, in about linear time.

Distances are measured only to a few pivots: pivot MDS (Brandes and Pich) gives the start, and
sparse stress steps (Ortmann, Klimenta and Brandes) refine it.
"""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mcc_core.arrays import Complexes, Floats, Ints

PIVOTS = 80
STRESS_STEPS = 100
# Between these sizes a drawing gains from the distances of all pairs, and can afford them.
ALL_PAIRS_SIZES = range(5, 121)


def stress_layout(links: csr_array, report: Callable[[float], None]) -> Complexes:
    pivots, distances = _pivots(links)
    points = _pivot_mds(distances, links)
    if len(points) in ALL_PAIRS_SIZES:
        points = _kamada_kawai(points, links)
    else:
        points = _sparse_stress(points, links, pivots, distances, report)
    points -= points.mean()
    # Lay the longest axis along x.
    return points * np.exp(-0.5j * np.angle((points**2).sum()))


def _pivots(links: csr_array) -> tuple[Ints, Floats]:
    """Each pivot is the node farthest from those before it. Distances have a column a pivot."""
    pivots, columns = [], []
    nearest = np.full(links.shape[0], np.inf)
    for _ in range(min(PIVOTS, len(nearest))):
        pivots.append(nearest.argmax())
        columns.append(dijkstra(links, indices=pivots[-1]))
        nearest = np.minimum(nearest, columns[-1])
    return np.array(pivots), np.column_stack(columns)


def _pivot_mds(distances: Floats, links: csr_array) -> Complexes:
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, [-1, -2]]
    points = centred @ axes @ np.array([1, 1j])
    start, end = links.nonzero()
    points /= np.abs(points[start] - points[end]).mean() or 1.0
    # Nodes with equal distances to every pivot would otherwise stay on one spot.
    return points + 0.1 * np.exp(2.4j * np.arange(len(points)))


def _kamada_kawai(points: Complexes, links: csr_array) -> Complexes:
    # Imported here because it is slow to load, and a case with stored positions never needs it.
    import networkx as nx

    start = {node: (point.real, point.imag) for node, point in enumerate(points)}
    placed = nx.kamada_kawai_layout(nx.from_scipy_sparse_array(links), pos=start)
    return np.array([complex(*placed[node]) for node in range(len(points))])


def _sparse_stress(
    points: Complexes,
    links: csr_array,
    pivots: Ints,
    distances: Floats,
    report: Callable[[float], None],
) -> Complexes:
    # A pivot stands in for the nodes that are closest to it, the more so from far away.
    region_sizes = np.bincount(distances.argmin(axis=1), minlength=len(pivots))
    weights = np.minimum(region_sizes, distances**2) / np.maximum(distances, 1) ** 2
    total_weight = weights.sum(axis=1) + links.sum(axis=1)
    start, end = links.nonzero()
    steps = min(STRESS_STEPS, len(points))
    for step in range(steps):
        gap = points[:, np.newaxis] - points[pivots]
        pull = (weights * (distances / (np.abs(gap) + 1e-9) - 1) * gap).sum(axis=1)
        span = points[start] - points[end]
        np.add.at(pull, start, (1 / (np.abs(span) + 1e-9) - 1) * span)
        points = points + 0.8 * pull / total_weight
        report((step + 1) / steps)
    return points
