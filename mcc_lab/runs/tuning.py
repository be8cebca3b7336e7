"""The runs behind the Tune page, and the paper's rule for K."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from mcc_core.ipm.settings import Settings
from mcc_lab.runs.library import Library
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.sweep import Sweep

SWEPT_K = range(1, 9)
DELTAS = (0.05, 0.1, 0.2, 0.3, 0.5, 0.8)
EPSILONS = (0.0, 0.01, 0.03, 0.05, 0.1, 0.2)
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

    def k_sweep(self) -> Sweep:
        swept = [self.with_k(count) for count in SWEPT_K]
        return self._sweep(
            [self.reference("pc"), self.reference("pd"), *swept, self.with_k("auto")]
        )

    def grid_sweep(self) -> Sweep:
        return self._sweep([self.reference("pc"), *(each for row in self.grid() for each in row)])

    def _sweep(self, runs: Iterable[Settings]) -> Sweep:
        return Sweep([(self.library, settings) for settings in runs])


def factorise_to_solve_ratio(outcomes: Iterable[Outcome]) -> float:
    """r_f/s of section 3.3, averaged over all iterations of these runs."""
    works = [outcome.work for outcome in outcomes]
    factorising = sum(work.factorising_seconds for work in works) / sum(
        work.factorisations for work in works
    )
    return (
        factorising
        * sum(work.solves for work in works)
        / sum(work.solving_seconds for work in works)
    )


def rule_for_k(iterations: int, pc_iterations: int, count: int, ratio: float) -> float:
    """The left side of the inequality in section 3.3. Under 1, K correctors should save time."""
    return iterations / pc_iterations * (1 + count / (ratio + 2))
