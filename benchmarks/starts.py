"""Starts of varying quality. The paper does not say which it used."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mcc_core.ipm.iterate import Iterate, Memory, iterate_at
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.start import centred_point, first_iterate
from mcc_core.opf.model import Model

Start = Callable[[Model, Settings], Iterate]


def centred(mu: float) -> Start:
    """Every product equals `mu`."""
    return lambda model, settings: first_iterate(model.problem, replace(settings, initial_mu=mu))


def scattered(decades: float) -> Start:
    """The usual start, with each product moved at random by up to `decades` either way."""

    def start(model: Model, settings: Settings) -> Iterate:
        point = first_iterate(model.problem, settings).point
        factors = 10 ** np.random.default_rng(0).uniform(-decades, decades, len(point.slacks))
        moved = replace(point, multipliers=point.multipliers * factors)
        return iterate_at(model.problem, moved, Memory())

    return start


def calm(model: Model, settings: Settings) -> Iterate:
    """The hybrid's second start, whose flows nearly balance."""
    problem = model.problem
    x = problem.calm_start() if problem.calm_start else problem.start
    return iterate_at(problem, centred_point(problem, x, problem.evaluate(x), settings), Memory())


def unit_multipliers(model: Model, settings: Settings) -> Iterate:
    point = first_iterate(model.problem, settings).point
    moved = replace(point, multipliers=np.ones_like(point.multipliers))
    return iterate_at(model.problem, moved, Memory())


STARTS = {
    "μ₀ = 0.1 (the default)": centred(0.1),
    "the calm start": calm,
    "μ₀ = 1": centred(1),
    "μ₀ = 0.01": centred(0.01),
    "μ₀ = 0.001": centred(0.001),
    "products scattered over 4 decades": scattered(2),
}
