"""Links pull and all nodes repel, so that meshed regions draw together and part from each other.

The forces are Fruchterman and Reingold's. In a large graph the repulsion is summed on a mesh, by
a Fourier transform, and only each node's nearest neighbours repel it directly.
"""

from functools import cache

import numpy as np
import scipy  # scipy.spatial is slow to load, and this way only a layout loads it.
from scipy import fft

from mcc_core.arrays import Complexes
from mcc_core.network.layout.graph import Graph

STEPS = 120
MOST_SUMMED_DIRECTLY = 350
NEIGHBOURS = 6
# The repulsion falls as distance to this power. At 1 the rim is crushed and the middle is empty.
FALL = 1.6
INERTIA = 0.7
# A weak link is drawn long: ties become corridors, and trees stay close to their roots.
TIE_STRENGTH, TREE_STRENGTH = 0.15, 2.0


def relaxed(points: Complexes, graph: Graph) -> Complexes:
    start, end = graph.arcs.T
    strength = np.where(graph.is_tie(graph.arcs), TIE_STRENGTH, 1.0)
    strength *= np.where(graph.radial[start] | graph.radial[end], TREE_STRENGTH, 1)
    count, degree = len(points), np.bincount(start)
    points = points * 2.5 / np.abs(points[start] - points[end]).mean()
    repulsion = _direct_repulsion if count <= MOST_SUMMED_DIRECTLY else _mesh_repulsion
    velocity = np.zeros(count, dtype=complex)
    for longest in np.geomspace(2, 0.1, min(STEPS, 9 * count)):
        span = points[end] - points[start]
        force = repulsion(points)
        np.add.at(force, start, strength * span * np.abs(span) / 4)
        stiffness = 1 + np.bincount(start, strength * np.abs(span)) / 2 + degree / 4
        velocity = INERTIA * velocity + force / stiffness
        velocity /= np.maximum(np.abs(velocity) / longest, 1)
        points = points + velocity
    return points


def _push(gap: Complexes, softening: float = 0.01) -> Complexes:
    return gap * (gap.real**2 + gap.imag**2 + softening) ** (-(FALL + 1) / 2)


def _direct_repulsion(points: Complexes) -> Complexes:
    single = points.astype(np.complex64)
    return _push(single[:, np.newaxis] - single).sum(axis=1).astype(complex)


def _mesh_repulsion(points: Complexes) -> Complexes:
    xy = np.column_stack([points.real, points.imag])
    cells = fft.next_fast_len(int(2 * np.sqrt(len(points))))
    cell = np.ptp(xy, axis=0).max() / (cells - 1)
    column, row = np.rint((xy - xy.min(axis=0)) / cell).astype(int).T
    charge = np.zeros((2 * cells, 2 * cells), dtype=np.float32)
    np.add.at(charge, (column, row), 1)
    far = fft.ifft2(fft.fft2(charge) * _kernel(cells))[column, row] / cell**FALL
    gap = points[:, np.newaxis] - points[scipy.spatial.KDTree(xy).query(xy, NEIGHBOURS + 1)[1]]
    return far + (_push(gap) - _push(gap, cell**2)).sum(axis=1)


@cache
def _kernel(cells: int) -> Complexes:
    offsets = fft.fftfreq(2 * cells, 1 / (2 * cells))
    return fft.fft2(_push(offsets[:, np.newaxis] + 1j * offsets, 1).astype(np.complex64))
