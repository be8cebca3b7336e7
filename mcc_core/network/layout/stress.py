"""Sketches of one connected graph whose distances follow the graph's, in about linear time.

Distances are measured only to a few pivots: pivot MDS (Brandes and Pich) gives the start, and
sparse stress steps (Ortmann, Klimenta and Brandes) refine it.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from mcc_core.arrays import Complexes, Floats, Ints

PIVOTS = 60
STRESS_STEPS = 40
AXES = 5


def sketches(links: csr_array, random: np.random.Generator) -> Iterator[Complexes]:
    """Without end: the graph seen along its two longest axes, then from other sides."""
    pivots, distances = _pivots(links)
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = centred @ np.linalg.eigh(centred.T @ centred)[1][:, : -AXES - 1 : -1]
    # An eigenvector's sign is arbitrary, and would mirror the drawing from one library to the next.
    axes *= np.where(axes[0] < 0, -1, 1)
    view = np.array([1, 1j, *[0] * AXES])[: axes.shape[1]]
    start, end = links.nonzero()
    while True:
        points = axes @ view
        points /= np.abs(points[start] - points[end]).mean() or 1.0
        # Nodes with equal distances to every pivot would otherwise stay on one spot.
        points += 0.1 * np.exp(2.4j * np.arange(len(points)))
        yield _sparse_stress(points, links, pivots, distances)
        view = random.normal(size=(len(view), 2)) @ [1, 1j]


def _pivots(links: csr_array) -> tuple[Ints, Floats]:
    """Each pivot is the node farthest from those before it. Distances have a column a pivot."""
    pivots, columns = [], []
    nearest = np.full(links.shape[0], np.inf)
    for _ in range(min(PIVOTS, len(nearest))):
        pivots.append(nearest.argmax())
        columns.append(dijkstra(links, indices=pivots[-1]))
        nearest = np.minimum(nearest, columns[-1])
    return np.array(pivots), np.column_stack(columns)


def _sparse_stress(
    points: Complexes, links: csr_array, pivots: Ints, distances: Floats
) -> Complexes:
    # A pivot stands in for the nodes that are closest to it, the more so from far away.
    region_sizes = np.bincount(distances.argmin(axis=1), minlength=len(pivots))
    weights = np.minimum(region_sizes, distances**2) / np.maximum(distances, 1) ** 2
    total_weight = weights.sum(axis=1) + links.sum(axis=1)
    start, end = links.nonzero()
    for _ in range(STRESS_STEPS):
        gap = points[:, np.newaxis] - points[pivots]
        pull = (weights * (distances / (np.abs(gap) + 1e-9) - 1) * gap).sum(axis=1)
        span = points[start] - points[end]
        np.add.at(pull, start, (1 / (np.abs(span) + 1e-9) - 1) * span)
        points = points + 0.8 * pull / total_weight
    return points
