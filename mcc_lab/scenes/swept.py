"""A scene that fills in while its runs are solved."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from mcc_lab.player.document import Scene
from mcc_lab.runs.sweep import Sweep
from mcc_lab.words.markup import progress_bar

# Stands wherever a figure is not computed yet, so that nothing unfinished looks like a result.
PENDING = "…"

# (a view's parameter, its allowed values) ↦ the value chosen, or else the first allowed.
Option = Callable[[str, Collection[str]], str]


@dataclass(frozen=True)
class SweptScene:
    sweep: Sweep
    so_far: Callable[[], Scene]

    def finished(self) -> Scene:
        self.sweep.advance()
        return self.so_far()


def once_finished(sweep: Sweep, words: Callable[[], str]) -> str:
    return words() if sweep.finished else progress_bar(sweep.done, len(sweep.runs))
