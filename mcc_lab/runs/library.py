"""Every model, run and layout that a page asks for, through the shared caches.

Keys hold a network's fingerprint, so an entry is only ever found by someone who has that network.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm.linear.cost import factorisation_cost, work_in_solves
from mcc_core.ipm.settings import RANGES, Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import State
from mcc_core.network.layout import bus_positions
from mcc_core.network.network import Network
from mcc_core.opf.study import Study
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.cases import Case, subject_of
from mcc_lab.runs.outcome import Outcome, outcome_of
from mcc_lab.runs.recording import Recording, record
from mcc_lab.runs.subject import Subject

MEGABYTE = 2**20
LARGE_NETWORK = 500
TIMINGS, TIMING_SECONDS = 3, 0.15

# Called often during long work with a few words and the share done. It may raise, to give way.
Progress = Callable[[str, float], None]

_subjects = SharedCache[Subject](60 * MEGABYTE, lambda subject: subject.size)
_recordings = SharedCache[Recording](120 * MEGABYTE, lambda recording: recording.size)
# A sweep would never finish unless all its outcomes fit, even at the highest iteration limit.
_outcomes = SharedCache[Outcome](80 * MEGABYTE, lambda outcome: 1500 + 400 * outcome.iterations)
_layouts = SharedCache[Floats](5 * MEGABYTE, lambda positions: positions.nbytes + 500)
_slow_lane = threading.Lock()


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

    def silent(self) -> "Library":
        """For work outside a page's script, such as a download."""
        return replace(self, progress=silently)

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
        return _recordings.get(
            (self.key, settings),
            lambda: record(self.subject(), settings, self._states(settings, self.is_large)),
            self._waiting,
        )

    def known_outcome(self, settings: Settings, timed: bool = False) -> Outcome | None:
        return _outcomes.peek((self.key, _essential(settings), timed))

    def outcome(self, settings: Settings, timed: bool = False) -> Outcome:
        """Keeps no frames and never takes precedence. Trust its seconds only if `timed`."""
        settings = _essential(settings)
        find = self._timed if timed else self._counted
        return _outcomes.get((self.key, settings, timed), lambda: find(settings), self._waiting)

    def timed_recording(self, settings: Settings) -> Recording:
        """For a comparison, where the time matters."""
        return replace(self.recording(settings), outcome=self.outcome(settings, timed=True))

    @property
    def factorisation_cost(self) -> float:
        return factorisation_cost(self.subject().problem)

    def work(self, outcome: Outcome) -> int:
        return work_in_solves(outcome.work, self.subject().problem)

    def _counted(self, settings: Settings) -> Outcome:
        if recorded := _recordings.peek((self.key, settings)):
            return recorded.outcome
        # The readings part only after the first corrector.
        if settings.is_chained and settings.correctors == 1:
            return self.outcome(replace(settings, reading=Settings.reading))
        return self._same_with_another_k(settings) or self._solved(settings)

    def _timed(self, settings: Settings) -> Outcome:
        """A short run is timed as the best of a few."""
        tries = [self.outcome(settings)]
        while len(tries) < TIMINGS and sum(each.work.seconds for each in tries) < TIMING_SECONDS:
            tries.append(self._solved(settings))
        return min(tries, key=lambda each: each.work.seconds)

    def _same_with_another_k(self, settings: Settings) -> Outcome | None:
        """K is only a ceiling: a run that never reached it is the run of every K that it fits."""
        wanted = settings.correctors
        if settings.method != "mcc" or wanted == "auto" or settings.delta == "adaptive":
            return None
        for allowed in range(2, int(RANGES["correctors"].highest) + 1):
            if known := self.known_outcome(replace(settings, correctors=allowed)):
                solves = (after.solves - before.solves for before, after in pairwise(known.spent))
                most_correctors = max(solves, default=1) - 1
                if most_correctors < allowed and most_correctors <= wanted:
                    return known
        return None

    def _solved(self, settings: Settings) -> Outcome:
        return outcome_of(self.subject(), self._states(settings, True))

    def _states(self, settings: Settings, slow: bool) -> Iterator[State]:
        subject = self.subject()
        run = states(subject.problem, settings, subject.start)
        while True:
            # All sweeps and large cases together compete with other visitors as one thread.
            with _slow_lane if slow else nullcontext():
                state = next(run, None)
            if state is None:
                return
            self.progress(f"Solving: iteration {state.iteration}", 1 - 0.93**state.iteration)
            yield state

    def _waiting(self) -> None:
        self.progress("Waiting for the same run, already under way", 0.0)


@lru_cache(maxsize=4096)
def _essential(settings: Settings) -> Settings:
    """Without what the method ignores, so that such runs share an entry."""
    usual = Settings()
    if not settings.is_chained:
        settings = replace(settings, reading=usual.reading)
    if settings.corrects_centrality:
        return settings
    return replace(settings, correctors=usual.correctors, delta=usual.delta, epsilon=usual.epsilon)
