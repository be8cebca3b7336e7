"""One iteration run again, and written down as one matrix with a right-hand side for each solve."""

from dataclasses import dataclass, replace

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm.hybrid.safeguard import SafeguardKind
from mcc_core.ipm.iterate import Iterate, largest
from mcc_core.ipm.iteration import iteration
from mcc_core.ipm.linear.unreduced import Layout, unreduced_matrix
from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import Logbook, Solve
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.step import Step, longest_step

KINDS = {
    MoveKind.NEWTON: "newton",
    MoveKind.AFFINE: "predictor",
    MoveKind.MEHROTRA: "mehrotra",
    MoveKind.CENTRALITY: "centrality",
}
BEND = "bend"  # The hybrid's second-order correction, which is part of its update.
MOST_REFINEMENTS = 3


@dataclass(frozen=True, eq=False)
class Column:
    """One solve. `step` goes along the columns kept so far, plus `weight` times this `dy`.

    `move` is None for a solve that the hybrid makes without yielding a state for it.
    """

    kind: str
    rhs: Floats
    dy: Floats
    step: Step
    mu: float
    kept: bool
    weight: float = 1.0
    move: Move | None = None


class UnreducedIteration:
    """Where the hybrid factorises more than once, this holds its last matrix and that one's solves.

    Nothing is lost by that, since the hybrid then begins again from its predictor.
    """

    @np.errstate(all="ignore")
    def __init__(self, problem: Problem, iterate: Iterate, settings: Settings) -> None:
        self.iterate, self.settings, self.layout = iterate, settings, Layout(problem)
        self.number = iterate.number + 1
        self.columns: list[Column] = []
        logbook = Logbook()
        for state in iteration(problem, iterate, settings, logbook):
            fresh = logbook.solves[len(self.columns) :]
            if state.phase is not Phase.UPDATE:
                # The hybrid may try Mehrotra's corrector twice, and shows only the second.
                for solve in fresh:
                    self._add_proposal(solve, state.move, is_shown=solve is fresh[-1])
            elif self.columns:
                for solve in fresh:
                    self._add_bend(solve, state)
        if not self.columns or not all(np.isfinite(each.dy).all() for each in self.columns):
            raise InputError(
                f"Iteration {self.number} has no Newton direction, because its matrix is singular."
            )
        self.update, self.system = state, logbook.solves[0].system
        self.matrix = unreduced_matrix(self.system)

    def refined(self, column: Column) -> Floats:
        """Its dy after iterative refinement. Near the optimum the reduced form divides by tiny
        slacks, and H would magnify that rounding, which is too small to matter to a step."""
        dy, miss = column.dy, column.rhs - self.matrix @ column.dy
        for _ in range(MOST_REFINEMENTS):
            better = dy + self.layout.solved(self.system, miss)
            left = column.rhs - self.matrix @ better
            if largest(left) >= largest(miss):
                break
            dy, miss = better, left
        return dy

    def _add_proposal(self, solve: Solve, move: Move, is_shown: bool) -> None:
        rhs, dy = self.layout.right_hand_side(solve), self.layout.vector(solve.direction)
        if move.kind is MoveKind.MEHROTRA:
            # The solver gets the predictor and this correction in one solve.
            rhs, dy = rhs - self.columns[0].rhs, dy - self.columns[0].dy
        amounts = {safeguard.kind: safeguard.amount for safeguard in move.safeguards}
        weight = amounts.get(SafeguardKind.WEIGHTED_CORRECTOR, 1.0)
        mu = move.barrier.mu
        column = Column(KINDS[move.kind], rhs, dy, move.step, mu, move.accepted, weight, move)
        if not is_shown:
            step = longest_step(self.iterate.point, solve.direction, self.settings)
            column = replace(column, step=step, kept=False, move=None)
        self.columns.append(column)

    def _add_bend(self, solve: Solve, update: State) -> None:
        straight = [column for column in self.columns if column.kept][-1]
        direction = straight.step.direction.moved(solve.direction)
        step = longest_step(self.iterate.point, direction, self.settings)
        kept = any(each.kind is SafeguardKind.BENT for each in update.move.safeguards)
        rhs, dy = self.layout.right_hand_side(solve), self.layout.vector(solve.direction)
        self.columns.append(Column(BEND, rhs, dy, step, straight.mu, kept))
