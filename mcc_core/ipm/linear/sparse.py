"""Sparse matrices whose pattern is fixed once and whose values are refilled."""

from dataclasses import dataclass

import numpy as np

from mcc_core.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Pattern:
    """Where a matrix has entries. Entries listed at the same place add up."""

    rows: Ints
    columns: Ints
    shape: tuple[int, int]

    def times(self, values: Floats, vector: Floats) -> Floats:
        return add_up(self.rows, values * vector[self.columns], self.shape[0])

    def transposed_times(self, values: Floats, vector: Floats) -> Floats:
        return add_up(self.columns, values * vector[self.rows], self.shape[1])


def add_up(places: Ints, values: Floats, size: int) -> Floats:
    """A vector with each value added at its place."""
    return np.bincount(places, values, size).astype(float, copy=False)
