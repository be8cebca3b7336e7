"""The predictor of section 3.2.1, which PC, MCC and the hybrid share."""

from mcc_core.ipm.barrier import predicted_barrier
from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import longest_step


def predict(system: NewtonSystem, settings: Settings) -> Move:
    """Aim every product at zero, and choose μ from how far that gets."""
    affine = longest_step(system.point, system.direction(-system.point.products), settings)
    return Move(MoveKind.AFFINE, predicted_barrier(system.iterate, affine, settings), affine)
