"""Counting and timing what a run does."""

import sys
import time
from dataclasses import dataclass

# Processor time of this thread stays fair on a busy server. Windows counts it too coarsely,
# and Python in a browser not at all.
_COUNTS_THREADS = sys.platform != "win32" and hasattr(time, "thread_time")
clock = time.thread_time if _COUNTS_THREADS else time.perf_counter


@dataclass(frozen=True)
class Work:
    """Totals since the start of the run. No decision of the solver depends on the seconds."""

    factorisations: int = 0
    solves: int = 0
    seconds: float = 0.0
    derivative_seconds: float = 0.0
    factorising_seconds: float = 0.0
    solving_seconds: float = 0.0


class Meter:
    """The running totals behind `Work`."""

    def __init__(self) -> None:
        self._totals = dict(vars(Work()))

    def timing(self, seconds: str, count: str | None = None) -> "_Stopwatch":
        if count:
            self._totals[count] += 1
        return _Stopwatch(self._totals, seconds)

    def reading(self) -> Work:
        return Work(**self._totals)


@dataclass
class _Stopwatch:
    totals: dict[str, float]
    name: str
    began: float = 0.0

    def __enter__(self) -> None:
        self.began = clock()

    def __exit__(self, *exception: object) -> None:
        self.totals[self.name] += clock() - self.began
