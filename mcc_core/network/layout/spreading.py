"""Making a drawing fill its box evenly. Points and boxes are complex: x + y·j."""

import numpy as np
import scipy  # scipy.spatial is slow to load, and this way only a layout loads it.

from mcc_core.arrays import Complexes, Floats

# How far each point moves towards its place in a perfectly even drawing. That fills the corners,
# but more of it would close the gaps that tell regions apart.
EVENNESS = 0.35
CROWDED_SIZE = 50  # Smaller drawings have room to spare, so they get less of it.
TURNS = 36
PARTING_STEPS = 12


def fitted(points: Complexes, box: complex) -> Complexes:
    return box.real * _unit_range(points.real) + 1j * box.imag * _unit_range(points.imag)


def spread(points: Complexes, box: complex) -> Complexes:
    """Turned so that it fits the box most closely, then stretched and evened out."""
    turned = points * np.exp(1j * np.pi * np.arange(TURNS) / TURNS)[:, np.newaxis]
    width, height = np.ptp(turned.real, axis=1) / box.real, np.ptp(turned.imag, axis=1) / box.imag
    points = fitted(turned[(np.maximum(width, height) * width * height).argmin()], box)
    return points + EVENNESS * min(len(points) / CROWDED_SIZE, 1) * (_even(points, box) - points)


def parted(points: Complexes, box: complex, spacings: float) -> Complexes:
    """Points closer than so many spacings of an even drawing push each other apart."""
    room = spacings * np.sqrt(box.real * box.imag / len(points))
    for _ in range(min(PARTING_STEPS, len(points) // 4)):
        xy = np.column_stack([points.real, points.imag])
        distance, neighbour = scipy.spatial.KDTree(xy).query(xy, k=[2, 3, 4])
        away = (points[:, np.newaxis] - points[neighbour]) / (distance + 1e-12)
        points = points + 0.45 * (away * np.maximum(room - distance, 0)).sum(axis=1)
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
