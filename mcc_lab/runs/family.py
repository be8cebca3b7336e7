"""One study is mostly noise, so the sweep over K is repeated on a seeded family of neighbours."""

import math
import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from statistics import median_high

from mcc_core.ipm.settings import RANGES
from mcc_core.opf.study import RANGES as STUDY_RANGES
from mcc_core.ranges import Range
from mcc_lab.runs.library import LARGE_NETWORK
from mcc_lab.runs.sweep import Sweep
from mcc_lab.runs.tuning import LARGEST_K_FIRST, Tuning

NEIGHBOURS, NEIGHBOURS_OF_A_LARGE_CASE = 20, 8
# A neighbour differs from the study by up to these factors, either way.
LOAD_FACTOR, RATING_FACTOR, START_FACTOR = 1.03, 1.05, 3


class Standing(Enum):
    """Of K correctors against PC on one study."""

    ONLY_PC_FAILS = auto()
    BETTER = auto()
    TIE = auto()
    WORSE = auto()
    FAILS = auto()
    BOTH_FAIL = auto()


@dataclass(frozen=True)
class Duel:
    """The efforts of K correctors and of PC on one neighbour. A failure's effort is infinite."""

    neighbour: Tuning
    own: float
    pc: float

    @property
    def ratio(self) -> float:
        """Infinite where it fails, zero where PC does, and NaN where both do."""
        return self.own / self.pc

    @property
    def standing(self) -> Standing:
        if math.isinf(self.pc):
            return Standing.BOTH_FAIL if math.isinf(self.own) else Standing.ONLY_PC_FAILS
        if math.isinf(self.own):
            return Standing.FAILS
        if self.own == self.pc:
            return Standing.TIE
        return Standing.BETTER if self.own < self.pc else Standing.WORSE


@dataclass(frozen=True)
class Family:
    centre: Tuning
    seed: int = 1

    @cached_property
    def neighbours(self) -> list[Tuning]:
        """Each differs only in settings that a link can hold."""
        library, chosen = self.centre.library, self.centre.chosen
        study, dice = library.study.on(library.network), random.Random(self.seed)

        def near(value: float | None, factor: float, allowed: Range) -> float:
            moved = float(f"{(value or 1) * factor ** dice.uniform(-1, 1):.4g}")
            return min(max(moved, allowed.lowest), allowed.highest)

        def neighbour() -> Tuning:
            load = near(study.load_scale, LOAD_FACTOR, STUDY_RANGES["load_scale"])
            rating = near(study.rating_scale, self.rating_factor, STUDY_RANGES["rating_scale"])
            start = near(chosen.initial_mu, START_FACTOR, RANGES["initial_mu"])
            varied = replace(library.study, load_scale=load, rating_scale=rating)
            return Tuning(replace(library, study=varied), replace(chosen, initial_mu=start))

        is_large = len(library.network.bus) > LARGE_NETWORK
        return [neighbour() for _ in range(NEIGHBOURS_OF_A_LARGE_CASE if is_large else NEIGHBOURS)]

    @property
    def rating_factor(self) -> float:
        """Only the cost problem has ratings."""
        return RATING_FACTOR if self.centre.library.study.problem == "cost" else 1

    def sweep(self) -> Sweep:
        return Sweep(
            [
                (each.library, settings)
                for each in self.neighbours
                for settings in (each.reference("pc"), *map(each.with_k, LARGEST_K_FIRST))
            ]
        )

    def duels(self, count: int, measure: str = "iterations") -> list[Duel]:
        """Those that are solved so far."""
        effort, found = self.centre.effort, []
        for each in self.neighbours:
            runs = each.with_k(count), each.reference("pc")
            own, pc = map(each.library.known_outcome, runs)
            if own and pc:
                found.append(Duel(each, effort(own, measure), effort(pc, measure)))
        return found


def tally(duels: Sequence[Duel]) -> Counter[Standing]:
    return Counter(duel.standing for duel in duels)


def quartiles(duels: Sequence[Duel]) -> tuple[float, float, float] | None:
    """Of the ratios. Ranks let a failure count as the worst result, where a mean must drop it."""
    ratios = sorted(duel.ratio for duel in duels if duel.standing is not Standing.BOTH_FAIL)
    if not ratios:
        return None
    quarter = (len(ratios) - 1) // 4
    return ratios[quarter], median_high(ratios), ratios[-1 - quarter]
