"""Many runs, solved a few at a time so that a page can show them as they come."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass

from mcc_core.ipm.settings import Settings
from mcc_lab.runs.library import Library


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
        for library, settings in self.runs:
            if library.known_outcome(settings, self.timed) is None:
                library.outcome(settings, self.timed)
                if time.monotonic() > deadline:
                    return
