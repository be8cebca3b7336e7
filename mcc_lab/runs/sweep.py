"""Many runs, solved a few at a time so that a page can show them as they come."""

import math
import time
from collections import deque
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass

from mcc_core.ipm.settings import Settings
from mcc_lab.runs.library import Library
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.workers import WORKERS, Job

# In seconds. A list's first run is waited for. The others come after all such runs, unless they
# have waited very long, and one visitor's nearest bars come before another's farthest.
PATIENCE, PATIENCE_A_RUN, MOST_PATIENCE = 30.0, 0.5, 45.0


@dataclass(frozen=True)
class Sweep:
    """Timing repeats a short run, so only a view that shows times should ask for it."""

    runs: Sequence[tuple[Library, Settings]]
    timed: bool = False

    @property
    def done(self) -> int:
        return sum(library.known_outcome(run, self.timed) is not None for library, run in self.runs)

    @property
    def finished(self) -> bool:
        return all(library.known_outcome(run, self.timed) for library, run in self.runs)

    def advance(self, seconds: float = math.inf) -> None:
        deadline = time.monotonic() + seconds
        missing = [each for each in self.runs if not each[0].known_outcome(each[1], self.timed)]
        with closing(queued(missing if WORKERS.is_ready else [], self.timed)) as jobs:
            for library, settings in missing:
                if job := next(jobs, None):
                    job.result(library.progress)
                else:
                    library.outcome(settings, self.timed)
                if time.monotonic() > deadline:
                    return


def queued(
    runs: Iterable[tuple[Library, Settings]], timed: bool = False
) -> Generator[Job[Outcome], None, None]:
    """Each run's job in turn, while the workers are kept a few ahead. Closing drops the rest."""
    ahead: deque[Job[Outcome]] = deque()
    try:
        for place, (library, settings) in enumerate(runs):
            patience = min(PATIENCE + place * PATIENCE_A_RUN, MOST_PATIENCE) if place else 0.0
            ahead.append(WORKERS.want(library.job(settings, timed), patience))
            if len(ahead) > 2 * WORKERS.count:
                yield ahead[0]
                WORKERS.leave(ahead.popleft())
        while ahead:
            yield ahead[0]
            WORKERS.leave(ahead.popleft())
    finally:
        for job in ahead:
            WORKERS.leave(job)
