"""Mehrotra's predictor-corrector method."""

from collections.abc import Iterator

from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import longest_step


def predictor_corrector(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
    predictor = predict(system, settings)
    yield predictor
    yield mehrotra_corrector(system, predictor, settings)


def mehrotra_corrector(
    system: NewtonSystem, predictor: Move, settings: Settings, weight: float = 1.0
) -> Move:
    """Aim every product at μ, allowing for the term Δs·Δπ that Newton's method leaves out."""
    second_order = weight * predictor.step.direction.products
    direction = system.direction(predictor.barrier.mu - system.point.products - second_order)
    step = longest_step(system.point, direction, settings)
    return Move(MoveKind.MEHROTRA, predictor.barrier, step)
