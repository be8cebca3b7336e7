"""Where straight links cross. Points are complex: x + y·j."""

import numpy as np

from mcc_core.arrays import Complexes, Flags, Floats, Ints

LINKS_AT_ONCE = 200


def cross(a: Complexes, b: Complexes, c: Complexes, d: Complexes) -> Flags:
    """Whether a–b crosses c–d. Segments that only touch, as at a shared bus, do not."""
    return (_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)


def _side(start: Complexes, end: Complexes, point: Complexes) -> Floats:
    along, out = end - start, point - start
    return along.real * out.imag - along.imag * out.real


def count_crossings(points: Complexes, ends: Ints) -> int:
    """`ends` has a row a link. Only links that overlap along x are compared."""
    segments = np.sort(points[ends], axis=1)
    start, end = segments[np.argsort(segments[:, 0].real)].T
    count = 0
    for first in range(0, len(start), LINKS_AT_ONCE):
        own = slice(first, first + LINKS_AT_ONCE)
        later = slice(first, np.searchsorted(start.real, end[own].real.max(), side="right"))
        crossed = cross(start[own, None], end[own, None], start[later], end[later])
        count += int(np.triu(crossed).sum())
    return count
