"""The model is a sum of terms. Each adds to some rows of the stacked function (f, g, h)."""

from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from mcc_core.arrays import Floats, Ints

OBJECTIVE_ROW = 0


class Term(Protocol):
    """Columns are places in the vector of all quantities."""

    rows: Ints
    jacobian_rows: Ints
    jacobian_columns: Ints
    hessian_rows: Ints
    hessian_columns: Ints

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        """What it adds to `rows`, and its Jacobian entries."""

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        """The Hessian entries of its contributions, each weighted by `weights[row]`."""


class LinearTerm:
    def __init__(self, entries: list[tuple[ArrayLike, ArrayLike, ArrayLike]]) -> None:
        """Entries are (rows, columns, coefficients), which broadcast against each other."""
        rows, columns, values = zip(
            *([np.full(np.broadcast(*entry).size, part) for part in entry] for entry in entries),
            strict=True,
        )
        self.rows = self.jacobian_rows = np.concatenate(rows)
        self.jacobian_columns = np.concatenate(columns)
        self._coefficients = np.concatenate(values, dtype=float)
        self.hessian_rows = self.hessian_columns = np.empty(0, dtype=int)

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        return self._coefficients * quantities[self.jacobian_columns], self._coefficients

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        return np.empty(0)


class PolynomialTerm:
    """Σₖ coefficients[k] · qᵏ for each column's quantity q: costs, and shunt conductances."""

    def __init__(self, rows: Ints, columns: Ints, coefficients: Floats) -> None:
        self.rows = self.jacobian_rows = rows
        self.jacobian_columns = self.hessian_rows = self.hessian_columns = columns
        self._value = coefficients
        self._slope = derivative(coefficients)
        self._curvature = derivative(self._slope)

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        return self._at(self._value, quantities), self._at(self._slope, quantities)

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        return weights[self.rows] * self._at(self._curvature, quantities)

    def _at(self, coefficients: Floats, quantities: Floats) -> Floats:
        argument, value = quantities[self.jacobian_columns], coefficients[-1]
        for coefficient in coefficients[-2::-1]:
            value = coefficient + value * argument
        return value


def derivative(coefficients: Floats) -> Floats:
    """Of polynomials, one a column. Row k multiplies the k-th power."""
    powers = np.arange(len(coefficients))[:, None]
    return (powers * coefficients)[min(1, len(coefficients) - 1) :]


class ShuntTerm:
    """−b·V²: the reactive power that a shunt draws from its bus."""

    def __init__(self, rows: Ints, voltage: Ints, susceptance: Ints) -> None:
        self.rows, self._voltage, self._susceptance = rows, voltage, susceptance
        self.jacobian_rows = np.tile(rows, 2)
        self.jacobian_columns = np.concatenate([voltage, susceptance])
        self.hessian_rows = np.concatenate([voltage, voltage, susceptance])
        self.hessian_columns = np.concatenate([voltage, susceptance, voltage])

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        voltage, susceptance = quantities[self._voltage], quantities[self._susceptance]
        jacobian = np.concatenate([-2 * susceptance * voltage, -(voltage**2)])
        return -susceptance * voltage**2, jacobian

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        weight = -2 * weights[self.rows]
        mixed = weight * quantities[self._voltage]
        return np.concatenate([weight * quantities[self._susceptance], mixed, mixed])
