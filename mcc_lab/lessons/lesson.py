"""Reading lesson files. docs/lessons.md describes the format."""

import os
import re
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_origin

from mcc_core.errors import InputError
from mcc_lab.folders import LESSONS_VARIABLE

BUNDLED = Path(__file__).parent / "files"
FORMAT = 1


@dataclass(frozen=True)
class Card:
    title: str
    text: str
    show: list[str]
    view: dict[str, Any] = field(default_factory=dict)
    runs: dict[str, Any] = field(default_factory=dict)
    frame: str = "start"
    select: str = ""
    highlight: str = ""
    claims: list[str] = field(default_factory=list)
    question: str = ""
    choices: dict[str, str] = field(default_factory=dict)  # Each with when it is the right one.
    then: str = "next"
    answer: str = ""


@dataclass(frozen=True)
class Lesson:
    title: str
    cards: list[Card]
    source: str


def lesson_files() -> dict[str, Path]:
    """By name in links: the file's stem without its leading number."""
    folders = [BUNDLED, *map(Path, filter(None, [os.environ.get(LESSONS_VARIABLE)]))]
    paths = [path for folder in folders for path in sorted(folder.glob("*.toml"))]
    return {re.sub(r"^\d+-", "", path.stem): path for path in paths}


def lesson_titles() -> dict[str, str]:
    """A broken file is listed by its name, and says what is wrong once it is opened."""
    titles = {}
    for name, path in lesson_files().items():
        try:
            titles[name] = read_lesson(path).title
        except InputError:
            titles[name] = path.name
    return titles


def read_lesson(path: Path) -> Lesson:
    try:
        source = path.read_text("utf-8-sig")
        table = tomllib.loads(source)
    except (OSError, ValueError) as error:
        raise InputError(f"The lesson {path.name} cannot be read: {error}") from error
    if table.get("format", FORMAT) != FORMAT:
        raise InputError(
            f"{path.name} is in format {table['format']}; this release reads {FORMAT}."
        )
    title, cards, shared = table.get("title"), table.get("card"), table.get("view", {})
    if not (
        isinstance(title, str) and isinstance(cards, list) and cards and isinstance(shared, dict)
    ):
        raise InputError(f"{path.name} needs a title and at least one [[card]].")
    where = f"{path.name}, card {{}}"
    return Lesson(
        title,
        [
            _card(card, shared, where.replace("{}", str(number)))
            for number, card in enumerate(cards, 1)
        ],
        source,
    )


def _card(entries: Any, shared_view: dict[str, Any], where: str) -> Card:
    kinds: dict[str, Any] = {
        name: get_origin(kind) or kind for name, kind in Card.__annotations__.items()
    }
    if not isinstance(entries, dict) or not {"title", "text", "show"} <= entries.keys():
        raise InputError(f"{where} needs a title, a text and a list of panels to show.")
    for name, value in entries.items():
        if name not in kinds:
            raise InputError(f"{where}: there is no field {name}. They are {', '.join(kinds)}.")
        if not isinstance(value, kinds[name]):
            raise InputError(f"{where}: {name} must be a {kinds[name].__name__}.")
    if not all(isinstance(run, dict) for run in entries.get("runs", {}).values()):
        raise InputError(f"{where}: each of the runs must be a table of settings.")
    return Card(**entries | {"view": shared_view | entries.get("view", {})})
