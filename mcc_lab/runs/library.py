"""Every model, run and layout that a page asks for, through the shared caches.

Keys hold a network's fingerprint, so an entry is only ever found by someone who has that network.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.linear.cost import factorisation_cost, work_in_solves
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import State
from mcc_core.network.layout import bus_positions
from mcc_core.network.network import Network
from mcc_core.opf.study import Study
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.cases import Case, subject_of
from mcc_lab.runs.laps import Tree, kinship
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.recording import Recording, record
from mcc_lab.runs.subject import Subject
from mcc_lab.runs.track import tracked_outcome
from mcc_lab.runs.workers import WORKERS, Job
from mcc_lab.runs.workers import Progress as Progress

MEGABYTE = 2**20
LARGE_NETWORK = 500
TIMINGS, TIMING_SECONDS = 3, 0.15
TREE_BYTES = 20 * MEGABYTE

_subjects = SharedCache[Subject](60 * MEGABYTE, lambda subject: subject.size)
_recordings = SharedCache[Recording](120 * MEGABYTE, lambda recording: recording.size)
# A sweep would never finish unless all its outcomes fit, even at the highest iteration limit.
_outcomes = SharedCache[Outcome](80 * MEGABYTE, lambda outcome: 2500 + 460 * outcome.iterations)
_layouts = SharedCache[Floats](5 * MEGABYTE, lambda positions: positions.nbytes + 500)
_trees = SharedCache[Tree](
    2 * TREE_BYTES, lambda tree: TREE_BYTES * (tree.count + 1) // (tree.room + 1)
)


def keep_few_recordings() -> None:
    """For a worker, since there are several."""
    _recordings.budget = 20 * MEGABYTE


def silently(words: str, share: float) -> None:
    """The progress report of a caller that has nowhere to show it."""


@dataclass(frozen=True, eq=False)
class Library:
    """The runs of one study on one case."""

    case: Case
    study: Study
    progress: Progress = silently

    @cached_property
    def key(self) -> Hashable:
        case = self.case
        return case.fingerprint, self.study.on(case) if isinstance(case, Network) else self.study

    @property
    def network(self) -> Network:
        if not isinstance(self.case, Network):
            raise InputError("The two-generator problem has no network. Choose another case.")
        return self.case

    @property
    def is_large(self) -> bool:
        return isinstance(self.case, Network) and len(self.case.bus) > LARGE_NETWORK

    def subject(self) -> Subject:
        return _subjects.get(self.key, lambda: subject_of(self.case, self.study), self._waiting)

    def positions(self) -> Floats:
        """Of the buses. The two-generator problem has none."""
        if not isinstance(self.case, Network):
            return np.empty((0, 2))

        def lay_out() -> Floats:
            return bus_positions(self.network, lambda share: self.progress("Laying out", share))

        return _layouts.get(self.network.fingerprint, lay_out, self._waiting)

    def recording(self, settings: Settings) -> Recording:
        settings = _essential(settings)
        key = self.key, settings

        def recorded() -> Recording:
            if not (WORKERS.is_ready and isinstance(self.case, Network)):
                return self._recorded(settings)
            task = partial(_recording_parts, self.case, self.study, settings)
            job = Job(key, task, is_long=self.is_large, kin=key)
            return Recording(subject=self.subject(), **WORKERS.run(job, self.progress))

        return _recordings.get(key, recorded, self._waiting)

    def has_recording(self, settings: Settings) -> bool:
        return _recordings.peek((self.key, _essential(settings))) is not None

    def known_outcome(self, settings: Settings, timed: bool = False) -> Outcome | None:
        return _outcomes.peek(self._outcome_key(settings, timed))

    def outcome(self, settings: Settings, timed: bool = False) -> Outcome:
        """Keeps no frames. Trust its seconds only if `timed`."""

        def solved() -> Outcome:
            if WORKERS.is_ready:
                return WORKERS.run(self.job(settings, timed), self.progress)
            return self._solved(settings, timed)

        return _outcomes.get(self._outcome_key(settings, timed), solved, self._waiting)

    def job(self, settings: Settings, timed: bool = False) -> Job[Outcome]:
        """For the workers. It is done already if the outcome is known."""
        key = self._outcome_key(settings, timed)
        kin = self.key, kinship(settings)
        task = partial(_outcome, self.case, self.study, settings, timed)
        job = Job(key, task, partial(_outcomes.put, key), self.is_large, kin)
        if known := _outcomes.peek(key):
            job.future.set_result(known)
        return job

    @property
    def factorisation_cost(self) -> float:
        return factorisation_cost(self.subject().problem)

    def work(self, outcome: Outcome) -> int:
        return work_in_solves(outcome.work, self.subject().problem)

    def _outcome_key(self, settings: Settings, timed: bool) -> Hashable:
        return self.key, _essential(settings), timed

    def _recorded(self, settings: Settings) -> Recording:
        return record(self.subject(), settings, self._states(settings))

    def _solved(self, settings: Settings, timed: bool) -> Outcome:
        """A short run is timed as the best of a few."""
        subject = self.subject()
        if settings.method == "mcc" and not timed:
            return self._with_shared_laps(settings)
        tries = [tracked_outcome(subject, settings, self._states(settings))]
        while timed and len(tries) < TIMINGS:
            if sum(each.work.seconds for each in tries) >= TIMING_SECONDS:
                break
            tries.append(tracked_outcome(subject, settings, self._states(settings)))
        return min(tries, key=lambda each: each.work.seconds)

    def _with_shared_laps(self, settings: Settings) -> Outcome:
        subject, key = self.subject(), (self.key, kinship(settings))
        # An iterate with its derivatives takes about a tenth of the subject's memory.
        tree = _trees.peek(key) or Tree(TREE_BYTES // (subject.size // 10))
        laps = tree.run(settings, partial(self._states, settings))
        outcome = tracked_outcome(subject, settings, laps)
        _trees.put(key, tree)
        return outcome

    def _states(self, settings: Settings, start: Iterate | None = None) -> Iterator[State]:
        subject = self.subject()
        for state in states(subject.problem, settings, start or subject.start):
            self.progress(f"Solving: iteration {state.iteration}", 1 - 0.93**state.iteration)
            yield state

    def _waiting(self) -> None:
        self.progress("This run is being solved…", 0.0)


def _outcome(
    case: Case, study: Study, settings: Settings, timed: bool, progress: Progress
) -> Outcome:
    return Library(case, study, progress)._solved(settings, timed)


def _recording_parts(
    case: Case, study: Study, settings: Settings, progress: Progress
) -> dict[str, Any]:
    """All but the subject, which holds functions and so cannot leave its process."""
    recording = Library(case, study, progress).recording(settings)
    parts = (each.name for each in fields(recording) if each.name != "subject")
    return {name: getattr(recording, name) for name in parts}


@lru_cache(maxsize=4096)
def _essential(settings: Settings) -> Settings:
    """Without what the method ignores, so that such runs share an entry."""
    usual = Settings()
    if not settings.is_chained:
        settings = replace(settings, reading=usual.reading)
    if settings.corrects_centrality:
        return settings
    return replace(settings, correctors=usual.correctors, delta=usual.delta, epsilon=usual.epsilon)
