"""The pure primal-dual method: one Newton direction towards a fixed fraction of the gap."""

from collections.abc import Iterator

from mcc_core.ipm.barrier import fixed_barrier
from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import longest_step


def primal_dual(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
    barrier = fixed_barrier(system.iterate, settings)
    direction = system.direction(barrier.mu - system.point.products)
    yield Move(MoveKind.NEWTON, barrier, longest_step(system.point, direction, settings))
