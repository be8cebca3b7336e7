"""A problem together with the names and units that make it readable."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.problem import Problem
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import State
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.opf.catalogue import KINDS
from mcc_core.opf.diagnosis import diagnose
from mcc_core.opf.model import Model
from mcc_lab.naming.labels import OBJECTIVE_LABELS, PROBLEM_LABELS
from mcc_lab.naming.study_words import study_words


@dataclass(frozen=True)
class Limit:
    key: str  # Its name in links, the same whatever the settings.
    name: str
    label: str  # Short enough for an axis.
    group: str
    unit: str
    bound: float
    price_factor: float  # From the solver's multiplier to objective units for one `unit`.


@dataclass(frozen=True, eq=False)
class Subject:
    """`topic` stays the same when a scale or an edit changes, so a visitor keeps their place."""

    title: str
    topic: str
    problem: Problem
    limits: list[Limit]
    objective_name: str
    objective_unit: str
    objective: Callable[[float], float]
    limited_values: Callable[[Iterate], Floats]
    diagnose: Callable[[State, Settings], list[str]]
    model: Model | None = None
    in_full: str = ""  # The title with nothing left out.
    start: Iterate | None = None  # Where it is not the solver's usual one.

    @property
    def size(self) -> int:
        """Roughly, in bytes."""
        return 1500 * (len(self.limits) + len(self.problem.start))


def opf_subject(model: Model) -> Subject:
    topic = f"{model.network.name}, {PROBLEM_LABELS[model.study.problem].lower()}"
    return Subject(
        title=", ".join([topic, *study_words(model.unedited, model.study)]),
        in_full=", ".join([topic, *study_words(model.unedited, model.study, in_full=True)]),
        topic=topic,
        problem=model.problem,
        limits=_limits(model),
        objective_name=OBJECTIVE_LABELS[model.study.problem],
        objective_unit=model.objective_unit,
        objective=model.objective,
        limited_values=model.catalogue.values,
        diagnose=partial(diagnose, model),
        model=model,
    )


def _limits(model: Model) -> list[Limit]:
    catalogue, network = model.catalogue, model.network
    factors = catalogue.prices(np.ones(len(catalogue.kind)))
    limits, seen = [], dict[str, int]()
    for index, row in enumerate(catalogue.element.tolist()):
        kind = KINDS[catalogue.kind[index]]
        side = str(catalogue.end[index]) or ("max" if catalogue.is_upper[index] else "min")
        if kind.element == "branch":
            ends = network.branch[row, [Branch.F_BUS, Branch.T_BUS]]
            ends = ends[::-1] if side == "to" else ends
            number, place = row + 1, f"{ends[0]:.0f}–{ends[1]:.0f}"
        elif kind.element == "generator":
            number, place = row + 1, f"{network.gen[row, Gen.GEN_BUS]:.0f}"
        else:
            number = int(network.bus[row, Bus.BUS_I])
            place = str(number)
        key = f"{kind.name.lower()}-{side}-{number}"
        # The segments of one piecewise-linear cost would otherwise share a key.
        seen[key] = seen.get(key, 0) + 1
        limits.append(
            Limit(
                key=key if seen[key] == 1 else f"{key}-{seen[key]}",
                name=catalogue.name(index),
                label=f"{kind.symbol} {place}" + f" {side}" * (side in ("min", "max")),
                group=kind.symbol,
                unit=kind.unit,
                bound=float(catalogue.bounds[index]),
                price_factor=float(factors[index]),
            )
        )
    return limits
