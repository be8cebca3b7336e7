"""The barrier parameter μ: the value that an iteration steers every product towards."""

from dataclasses import dataclass

from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.step import Step
from mcc_core.ipm.stopping.accuracy import allowed_error

LARGEST_CENTRING = 0.2


@dataclass(frozen=True)
class Barrier:
    """μ = centring · gap / (number of products), unless the floor acted."""

    mu: float
    floored: bool
    centring: float
    gap: float


def fixed_barrier(iterate: Iterate, settings: Settings) -> Barrier:
    """PD's rule: a fifth of the mean product."""
    return _floored(LARGEST_CENTRING, iterate.measures.gap, iterate, settings)


def predicted_barrier(iterate: Iterate, affine: Step, settings: Settings) -> Barrier:
    """Section 3.2.1: the more the affine step would close the gap, the smaller μ."""
    gap, affine_gap = iterate.measures.gap, float(affine.products.sum())
    shrinkage = min(affine_gap / gap, 1.0) if gap else 0.0
    return _floored(min(shrinkage**2, LARGEST_CENTRING), affine_gap, iterate, settings)


def mu_floor(iterate: Iterate, settings: Settings) -> float:
    """Aiming far below the gap tolerance gains nothing and ruins the matrix's condition."""
    wanted_gap = settings.gap_tolerance * iterate.primal_size
    if iterate.memory.overtime:
        wanted_gap = min(wanted_gap, allowed_error(iterate, settings))
    return 0.1 * wanted_gap / max(len(iterate.point.slacks), 1)


def _floored(centring: float, gap: float, iterate: Iterate, settings: Settings) -> Barrier:
    mu, floor = centring * gap / max(len(iterate.point.slacks), 1), mu_floor(iterate, settings)
    return Barrier(max(mu, floor), mu < floor, centring, gap)
