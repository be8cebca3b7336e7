"""Making a drawing fill its box evenly. Points and boxes are complex: x + y·j."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from mcc_core.arrays import Complexes, Floats

# How far each point moves towards its place in a perfectly even drawing, which has more crossings.
# Small drawings have room to spare, so they get less of it.
EVENNESS = 0.6
CROWDED_SIZE = 200
RELAXATION_STEPS = 60
NEIGHBOURS = 7
SPRING = 0.06


def fitted(points: Complexes, box: complex) -> Complexes:
    return box.real * _unit_range(points.real) + 1j * box.imag * _unit_range(points.imag)


def spread(points: Complexes, box: complex) -> Complexes:
    points = fitted(points * 1j if box.imag > box.real else points, box)
    evenness = EVENNESS * min(len(points) / CROWDED_SIZE, 1)
    return points + evenness * (_even(points, box) - points)


def untangled(
    points: Complexes, links: csr_array, box: complex, report: Callable[[float], None]
) -> Complexes:
    """Long links pull their ends together, and points that crowd push each other apart."""
    if len(points) < 3:
        return points
    spacing = np.sqrt(box.real * box.imag / len(points))
    start, end = links.nonzero()
    others = range(2, min(NEIGHBOURS + 1, len(points)) + 1)
    for step in range(RELAXATION_STEPS):
        xy = np.column_stack([points.real, points.imag])
        distance, neighbour = KDTree(xy).query(xy, k=others)
        away = (points[:, np.newaxis] - points[neighbour]) / (distance + 1e-12)
        move = 0.4 * (away * np.maximum(0.85 * spacing - distance, 0)).sum(axis=1)
        span = points[end] - points[start]
        stretch = np.clip(np.abs(span) - spacing, 0, 2 * spacing)
        cooling = 1 - step / RELAXATION_STEPS
        np.add.at(move, start, SPRING * cooling * stretch * span / (np.abs(span) + 1e-12))
        points = points + move / np.maximum(np.abs(move) / spacing * 2, 1)
        report((step + 1) / RELAXATION_STEPS)
    return fitted(points, box)


def _unit_range(values: Floats) -> Floats:
    extent = np.ptp(values)
    return (values - values.min()) / extent if extent > 1e-9 else np.full(len(values), 0.5)


def _even(points: Complexes, box: complex) -> Complexes:
    """Halve the points and the box together until each point has a cell of its own."""
    centres = np.empty_like(points)
    cells = [(np.arange(len(points)), 0j, box)]
    while cells:
        members, corner, size = cells.pop()
        if len(members) == 1:
            centres[members] = corner + size / 2
            continue
        side = size.real if size.real >= size.imag else size.imag * 1j
        members = members[np.argsort((points[members] / side).real, kind="stable")]
        half = len(members) // 2
        share = half / len(members)
        cells.append((members[:half], corner, size - (1 - share) * side))
        cells.append((members[half:], corner + share * side, size - share * side))
    return fitted(centres, box)
