"""What the paper leaves unsaid: which choices bring the twelve studies nearer to its tables.

Run as `python -m benchmarks.unsaid_choices`. A choice holds for PC and MCC alike.
The solver has no setting for most of them, so they are patched in here.
"""

import math
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean
from unittest.mock import patch

from benchmarks.starts import Start, centred, scattered, unit_multipliers
from mcc_core.ipm import iteration, start, step
from mcc_core.ipm.barrier import predicted_barrier
from mcc_core.ipm.centrality import aim, stop_reason
from mcc_core.ipm.move import Move, MoveKind
from mcc_core.ipm.newton import NewtonSystem
from mcc_core.ipm.predictor import predict
from mcc_core.ipm.settings import READINGS, Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.loading import load_case
from mcc_core.opf.model import Model
from mcc_core.opf.study import Study
from mcc_lab.paper.published import MCC_ROWS, PC_ROW, published_studies

Gain = Callable[[step.Step, step.Step], float]

SAMPLED = [MCC_ROWS[count - 1] for count in (1, 2, 4, 8)]
MOST_ITERATIONS = 60
USUAL_START = centred(Settings().initial_mu)


@dataclass(frozen=True)
class Trial:
    first: Start = USUAL_START
    slack_margin: float = start.SLACK_MARGIN
    fraction: float = step.FRACTION_TO_BOUNDARY
    gain: Gain | None = None


def larger_gain(old: step.Step, new: step.Step) -> float:
    return max(new.primal - old.primal, new.dual - old.dual)


TRIALS = {
    "ours": Trial(),
    **{f"μ₀ = {mu:g}": Trial(first=centred(mu)) for mu in (1, 0.03, 0.01)},
    "every multiplier starts at 1": Trial(first=unit_multipliers),
    "products scattered over 2 decades": Trial(first=scattered(1)),
    "slacks start within 30 to 70% of their range": Trial(slack_margin=0.3),
    **{f"fraction to the boundary {each}": Trial(fraction=each) for each in (0.9995, 0.99, 0.9)},
    "gain of the mean step": Trial(
        gain=lambda old, new: (new.primal + new.dual - old.primal - old.dual) / 2
    ),
    "gain of the step that gains more": Trial(gain=larger_gain),
    "gain of the step that gains less": Trial(
        gain=lambda old, new: min(new.primal - old.primal, new.dual - old.dual)
    ),
    "the larger gain, and fraction 0.99": Trial(gain=larger_gain, fraction=0.99),
}


def main() -> None:
    published = published_studies()
    models = [Model(load_case(each.case), Study(problem=each.problem)) for each in published]
    paper = [each.iterations for each in published]
    sampled = ", ".join(str(run.correctors) for run in SAMPLED)
    print(f"| choice | reading | PC | MCC ÷ PC at K = {sampled} | never rises | off by | fail |")
    print("| the paper | |", summary(paper, paper))
    for words, trial in TRIALS.items():
        pc = [counts(model, trial, [PC_ROW], READINGS[0]) for model in models]
        for reading in READINGS:
            ours = [
                own | counts(model, trial, SAMPLED, reading)
                for model, own in zip(models, pc, strict=True)
            ]
            print(f"| {words} | {reading} |", summary(ours, paper), flush=True)


def counts(model: Model, trial: Trial, rows: list[Settings], reading: str) -> dict[Settings, int]:
    """A run that fails is left out."""
    found = {}
    with ExitStack() as patches:
        patches.enter_context(patch.object(step, "FRACTION_TO_BOUNDARY", trial.fraction))
        patches.enter_context(patch.object(start, "SLACK_MARGIN", trial.slack_margin))
        if trial.gain:
            patches.enter_context(patch.dict(iteration.METHODS, mcc=mcc_with(trial.gain)))
        for row in rows:
            settings = replace(row, reading=reading, max_iterations=MOST_ITERATIONS)
            run = states(model.problem, settings, trial.first(model, settings))
            last = deque(run, maxlen=1)[0]
            if last.status is Status.CONVERGED:
                found[row] = last.iteration
    return found


def mcc_with(gain_of: Gain) -> Callable[[NewtonSystem, Settings], Iterator[Move]]:
    """`multiple_centrality`, with another way to make one gain of two step lengths."""

    def method(system: NewtonSystem, settings: Settings) -> Iterator[Move]:
        kept, allowed = predict(system, settings), int(settings.correctors)
        yield kept
        barrier = kept.barrier
        for number in range(1, allowed + 1):
            wish = aim(number, kept.step, barrier.mu, allowed, settings)
            change = system.correction(wish.targets - wish.trial_products)
            tried = step.longest_step(system.point, kept.step.direction.moved(change), settings)
            gain = gain_of(kept.step, tried)
            if number == 1 or gain >= (0 if settings.is_chained else settings.epsilon):
                kept = Move(MoveKind.CENTRALITY, barrier, tried)
                yield kept
            if stop_reason(number, kept.step, gain, allowed, settings):
                return
            if settings.is_chained:
                barrier = predicted_barrier(system.iterate, kept.step, settings)

    return method


def summary(ours: list[dict[Settings, int]], paper: list[dict[Settings, int]]) -> str:
    """`off by` is the root mean square, over the table cells, of the log of ours ÷ the paper's."""
    rows = [PC_ROW, *SAMPLED]
    whole = [each for each in ours if all(row in each for row in rows)]
    pc, *sums = (sum(each[row] for each in whole) for row in rows)
    falling = sum(all(each[a] >= each[b] for a, b in pairwise(SAMPLED)) for each in whole)
    errors = [
        math.log(own[row] / printed[row]) ** 2
        for own, printed in zip(ours, paper, strict=True)
        for row in rows
        if row in own and row in printed
    ]
    cells = (
        f"{pc / len(whole):.1f}",
        ", ".join(f"{total / pc:.2f}" for total in sums),
        f"{falling} of {len(whole)}",
        f"{math.expm1(math.sqrt(fmean(errors))):.0%}",
        str(sum(row not in each for each in ours for row in rows)),
    )
    return " | ".join(cells) + " |"


if __name__ == "__main__":
    main()
