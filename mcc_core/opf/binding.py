"""The limits that bind at an optimum: one answer, whichever method reached it."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from mcc_core.arrays import Flags, Floats
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.point import Point
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.stopping.refinement import refined
from mcc_core.opf.catalogue import KINDS
from mcc_core.opf.held import LEAST_PRICE, Held, held_quantities, price_level
from mcc_core.opf.kinds import Kind
from mcc_core.opf.model import Model


@dataclass(frozen=True, eq=False)
class Binding:
    """A held quantity has no product and no choice, so it is listed but not counted."""

    iterate: Iterate  # Where all this was read. Take values and prices from it too.
    flags: Flags  # One a product.
    counts: dict[Kind, int]
    held: list[Held]

    @property
    def total(self) -> int:
        return sum(self.counts.values())


# A run's outcome, diagram and tables all ask about the same point, one after another.
_latest = WeakKeyDictionary[Model, tuple[Point, Iterate]]()


def binding_limits(model: Model, last: Iterate, converged: bool) -> Binding:
    """At the end of a run. The default tolerance leaves some limits undecided, so a converged
    run is first refined, at the cost of a few iterations."""
    if converged:
        known = _latest.get(model)
        if known is None or known[0] is not last.point:
            known = _latest[model] = last.point, refined(model.problem, last)
        last = known[1]
    flags = _binds(model, last.point) if converged else bindingness(model.problem, last.point) > 0.5
    counts = np.bincount(model.catalogue.kind[flags], minlength=len(KINDS)).tolist()
    return Binding(last, flags, dict(zip(KINDS, counts, strict=True)), held_quantities(model, last))


def _binds(model: Model, point: Point) -> Flags:
    """No slack is left, and the price is not negligible."""
    prices = point.multipliers / price_level(model, point)
    is_reached = point.slacks < np.minimum(prices, 0.01 * model.problem.limit_spans)
    return is_reached & (prices > LEAST_PRICE)


def bindingness(problem: Problem, point: Point) -> Floats:
    """For each product, from 0 (free) to 1 (binding): π / (π + s), each against its own size.

    A slack's size is its range or else its bound, up to 1 per unit, and a multiplier's the
    inverse. A μ above the usual first one inflates every multiplier, and is divided out.
    """
    spans, bounds = problem.limit_spans, np.abs(problem.limits.bound)
    size = np.minimum(np.where(np.isinf(spans) & (bounds > 0.01), bounds, spans), 1.0)
    inflation = max(point.products.sum() / max(len(size), 1) / Settings.initial_mu, 1.0)
    pull = point.multipliers * size / inflation
    return pull / (pull + point.slacks / size)
