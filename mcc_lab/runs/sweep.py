"""Many runs, solved a few at a time so that a page can show them as they come."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from mcc_core.ipm.settings import Settings
from mcc_lab.runs.library import Library


@dataclass(frozen=True)
class Sweep:
    runs: Sequence[tuple[Library, Settings]]

    @property
    def done(self) -> int:
        return sum(library.known_outcome(settings) is not None for library, settings in self.runs)

    @property
    def finished(self) -> bool:
        return self.done == len(self.runs)

    def advance(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        for library, settings in self.runs:
            if library.known_outcome(settings) is None:
                library.outcome(settings)
                if time.monotonic() > deadline:
                    return
