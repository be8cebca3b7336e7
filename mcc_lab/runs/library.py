"""Every model, run and layout that a page asks for, through the shared caches.

Keys hold a network's fingerprint, so an entry is only ever found by someone who has that network.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass, replace

from mcc_core.arrays import Floats
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import State
from mcc_core.network.layout import bus_positions
from mcc_core.network.network import Network
from mcc_core.opf.model import Model
from mcc_core.opf.study import Study
from mcc_lab.runs.cache import SharedCache
from mcc_lab.runs.outcome import Outcome, outcome_of
from mcc_lab.runs.recording import Recording, record
from mcc_lab.runs.subject import Subject, opf_subject

MEGABYTE = 2**20
LARGE_NETWORK = 500
TIMINGS, TIMING_SECONDS = 3, 0.15

# Called often during long work with a few words and the share done. It may raise, to give way.
Progress = Callable[[str, float], None]

_subjects = SharedCache[Subject](60 * MEGABYTE, lambda subject: subject.size)
_recordings = SharedCache[Recording](120 * MEGABYTE, lambda recording: recording.size)
# A sweep would never finish unless all its outcomes fit, even at the highest iteration limit.
_outcomes = SharedCache[Outcome](40 * MEGABYTE, lambda outcome: 1500 + 400 * outcome.iterations)
_layouts = SharedCache[Floats](5 * MEGABYTE, lambda positions: positions.nbytes + 500)
_slow_lane = threading.Lock()


def silently(words: str, share: float) -> None:
    """The progress report of a caller that has nowhere to show it."""


@dataclass(frozen=True, eq=False)
class Library:
    """The runs of one study on one network."""

    network: Network
    study: Study
    progress: Progress = silently

    @property
    def key(self) -> Hashable:
        return self.network.fingerprint, self.study.on(self.network)

    def silent(self) -> "Library":
        """For work outside a page's script, such as a download."""
        return replace(self, progress=silently)

    def subject(self) -> Subject:
        return _subjects.get(
            self.key, lambda: opf_subject(Model(self.network, self.study)), self._waiting
        )

    def positions(self) -> Floats:
        def lay_out() -> Floats:
            return bus_positions(self.network, lambda share: self.progress("Laying out", share))

        return _layouts.get(self.network.fingerprint, lay_out, self._waiting)

    def recording(self, settings: Settings) -> Recording:
        settings = _essential(settings)
        slow = len(self.network.bus) > LARGE_NETWORK
        return _recordings.get(
            (self.key, settings),
            lambda: record(self.subject(), settings, self._states(settings, slow)),
            self._waiting,
        )

    def known_outcome(self, settings: Settings) -> Outcome | None:
        return _outcomes.peek((self.key, _essential(settings)))

    def outcome(self, settings: Settings) -> Outcome:
        """Keeps no frames and never takes precedence. A short run is timed as the best of a few."""
        key = self.key, _essential(settings)

        def solve() -> Outcome:
            recorded = _recordings.peek(key)
            tries = [recorded.outcome] if recorded else []
            while (
                len(tries) < TIMINGS and sum(each.work.seconds for each in tries) < TIMING_SECONDS
            ):
                tries.append(outcome_of(self.subject(), self._states(settings, True)))
            return min(tries, key=lambda each: each.work.seconds)

        return _outcomes.get(key, solve, self._waiting)

    def timed_recording(self, settings: Settings) -> Recording:
        """For a comparison, where the time matters."""
        return replace(self.recording(settings), outcome=self.outcome(settings))

    def _states(self, settings: Settings, slow: bool) -> Iterator[State]:
        run = states(self.subject().problem, settings)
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


def _essential(settings: Settings) -> Settings:
    """Without what the method ignores, so that such runs share an entry."""
    usual = Settings()
    if not settings.is_chained:
        settings = replace(settings, reading=usual.reading)
    if settings.corrects_centrality:
        return settings
    return replace(settings, correctors=usual.correctors, delta=usual.delta, epsilon=usual.epsilon)
