"""All lessons in order, bundled and a teacher's own."""

import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from html import escape
from pathlib import Path

from mcc_core.errors import InputError
from mcc_lab.lessons.lesson import Borrowed, Card, Lesson, read_lesson
from mcc_lab.naming.folders import LESSONS_VARIABLE
from mcc_lab.player.document import Json

BUNDLED = Path(__file__).parent / "files"


class Course:
    """A lesson's name in links is its file's stem without the leading number."""

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        folder = folder or os.environ.get(LESSONS_VARIABLE)
        if folder and not os.path.isdir(folder):
            raise InputError(f"There is no folder of lessons at {folder}.")
        folders = [BUNDLED, Path(folder)] if folder else [BUNDLED]
        paths = [path for each in folders for path in sorted(each.glob("*.toml"))]
        self.files = {re.sub(r"^\d+-", "", path.stem): path for path in paths}
        self._readable: dict[str, Lesson] = {}
        for name in self.files:
            with suppress(InputError):
                self._readable[name] = self.lesson(name)
        playlists = [name for name, lesson in self._readable.items() if lesson.playlist]
        self.lessons = [name for name in self.files if name not in playlists]
        self.names = [*self.lessons, *playlists]

    def lesson(self, name: str) -> Lesson:
        path = self.files[name]
        return _read(path, path.stat().st_mtime_ns if path.exists() else 0)

    @property
    def stamp(self) -> int:
        """Changes with any lesson, since one may borrow another's cards."""
        return hash((*self.names, *(lesson.source for lesson in self._readable.values())))

    def title(self, name: str) -> str:
        """A broken file is listed by its name, and says what is wrong once it is opened."""
        title = self._readable[name].title if name in self._readable else self.files[name].name
        return f"{self.lessons.index(name) + 1}: {title}" if name in self.lessons else title

    def card(self, name: str, number: int) -> Card:
        card = self.lesson(name).cards[number - 1]
        if not isinstance(card, Borrowed):
            return card
        source, _, at = card.use.rpartition("/")
        cards = self.lesson(source).cards if source in self.files else []
        found = {str(own): each for own, each in enumerate(cards, 1)}.get(at)
        if not isinstance(found, Card):
            raise InputError(
                f"use = “{card.use}” names no card of its own. Write a lesson and a card's "
                f"number, such as products/2. The lessons are {', '.join(self.lessons)}."
            )
        return replace(found, notes=f"{card.notes}\n\n{found.notes}")

    def stops(self) -> list[Json]:
        """Every card, for the forward key to go through."""

        def asks(name: str, number: int) -> bool:
            try:
                return bool(self.card(name, number).question)
            except InputError:
                return False

        return [
            {
                "key": f"{name}/{number}",
                "lesson": escape(self.title(name)),
                "asks": asks(name, number),
                "track": "" if name in self.lessons else name,
            }
            for name in self.names
            for number in self.numbers(name)
        ]

    def numbers(self, name: str) -> range:
        return range(1, 1 + (len(self._readable[name].cards) if name in self._readable else 1))


@lru_cache(maxsize=200)
def _read(path: Path, modified: int) -> Lesson:
    return read_lesson(path)
