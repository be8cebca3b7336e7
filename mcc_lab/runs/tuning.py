"""The runs behind the Tune page, and the paper's rule for K."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from mcc_core.ipm.settings import Settings
from mcc_lab.runs.library import Library
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.sweep import Sweep

SWEPT_K = range(1, 9)
# A run that never reaches its K spares those just below it.
LARGEST_K_FIRST = SWEPT_K[::-1]
DELTAS = (0.05, 0.1, 0.2, 0.3, 0.5, 0.8)
EPSILONS = (0.0, 0.01, 0.03, 0.05, 0.1, 0.2)
MEASURES = {"iterations": "Iterations", "work": "Work"}
NAMED_SETTINGS = {"paper": (0.2, 0.03), "Gondzio": (0.1, 0.01)}


@dataclass(frozen=True)
class Tuning:
    """Variations on the sidebar's settings. PD and PC have nothing to tune, so MCC stands in."""

    library: Library
    chosen: Settings

    @property
    def settings(self) -> Settings:
        return self.chosen if self.chosen.corrects_centrality else self.reference("mcc")

    def reference(self, method: str) -> Settings:
        return replace(self.chosen, method=method)

    def with_k(self, count: int | Literal["auto"]) -> Settings:
        return replace(self.settings, correctors=count)

    @property
    def deltas(self) -> list[float | Literal["adaptive"]]:
        own = self.settings.delta
        return [*sorted({*DELTAS, *([] if own == "adaptive" else [own])}), "adaptive"]

    @property
    def epsilons(self) -> list[float]:
        return sorted({*EPSILONS, self.settings.epsilon})

    def grid(self) -> list[list[Settings]]:
        return [
            [replace(self.settings, delta=delta, epsilon=epsilon) for delta in self.deltas]
            for epsilon in self.epsilons
        ]

    def effort(self, outcome: Outcome, measure: str) -> float:
        """In one of `MEASURES`; infinite for a run that failed."""
        if not outcome.converged:
            return math.inf
        return outcome.iterations if measure == "iterations" else self.library.work(outcome)

    def k_sweep(self) -> Sweep:
        swept = [*map(self.with_k, SWEPT_K), self.with_k("auto")]
        return self._sweep([self.reference("pc"), self.reference("pd"), *swept], timed=True)

    def grid_sweep(self) -> Sweep:
        return self._sweep([self.reference("pc"), *(each for row in self.grid() for each in row)])

    def _sweep(self, runs: Iterable[Settings], timed: bool = False) -> Sweep:
        return Sweep([(self.library, settings) for settings in runs], timed)


def rule_for_k(iterations: int, pc_iterations: int, count: int, ratio: float) -> float:
    """The left side of the inequality in section 3.3. Under 1, K correctors should save time."""
    return iterations / pc_iterations * (1 + count / (ratio + 2))
