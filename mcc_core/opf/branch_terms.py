"""What branches add to the model: flows in the power balance, losses and flow limits."""

import numpy as np

from mcc_core.arrays import Floats, Ints
from mcc_core.network.columns import Branch
from mcc_core.opf.branch_forms import Flows
from mcc_core.opf.grid import Grid
from mcc_core.opf.variables import Variables


class BranchTerm:
    """Adds scale · form to a row, for each form (first axis) of each branch (last axis)."""

    def __init__(
        self,
        grid: Grid,
        variables: Variables,
        branches: Ints,
        forms: Floats,
        rows: Ints,
        scale: Floats | float = 1.0,
        twin: "BranchTerm | None" = None,
    ) -> None:
        """A `twin` has the same branches and forms, so its flows serve here too."""
        self._twin = twin
        self._latest: tuple[bytes, Flows] | None = None
        start, end = grid.topology.from_bus[branches], grid.topology.to_bus[branches]
        angle, voltage, ratio = variables.angle, variables.voltage, variables.ratio[branches]
        self._local = np.array([angle[start], angle[end], voltage[start], voltage[end], ratio])
        self._shift = np.radians(grid.branch[branches, Branch.SHIFT])
        self._forms, self._row_table, self._scale = forms, rows, scale
        self._with_ratio = bool((variables.lower[ratio] < variables.upper[ratio]).any())

        columns = self._local if self._with_ratio else self._local[:4]
        self.rows = rows.ravel()
        self.jacobian_rows = np.tile(self.rows, len(columns))
        self.jacobian_columns = np.repeat(columns, len(rows), axis=0).ravel()
        self.hessian_rows = np.repeat(columns, len(columns), axis=0).ravel()
        self.hessian_columns = np.tile(columns.ravel(), len(columns))

    def flows(self, quantities: Floats) -> Flows:
        """Values and second derivatives are asked for at the same point, one after the other."""
        if self._twin:
            return self._twin.flows(quantities)
        latest, key = self._latest, quantities.tobytes()
        if latest is None or latest[0] != key:
            flows = Flows(self._forms, quantities[self._local], self._shift, self._with_ratio)
            latest = self._latest = key, flows
        return latest[1]

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        flows = self.flows(quantities)
        return (self._scale * flows.values).ravel(), (self._scale * flows.gradients).ravel()

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        return self.flows(quantities).hessian(self._scale * weights[self._row_table]).ravel()


class ApparentPowerTerm(BranchTerm):
    """Adds scale · (P² + Q²) to the row of each end. Its forms are the four power forms."""

    def evaluate(self, quantities: Floats) -> tuple[Floats, Floats]:
        flows = self.flows(quantities)
        squares = self._scale * flows.values**2
        gradients = 2 * self._scale * flows.values * flows.gradients
        by_end = gradients[:, 0::2] + gradients[:, 1::2]
        return (squares[0::2] + squares[1::2]).ravel(), by_end.ravel()

    def hessian(self, quantities: Floats, weights: Floats) -> Floats:
        flows = self.flows(quantities)
        weight = np.repeat(2 * self._scale * weights[self._row_table], 2, axis=0)
        outer = np.einsum("ifb,jfb->ijb", flows.gradients * weight, flows.gradients)
        return (flows.hessian(weight * flows.values) + outer).ravel()
