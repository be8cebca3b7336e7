"""What Python hands to the player: scenes of panels, each with one view for every frame."""

import json
import struct
from collections.abc import Sequence
from dataclasses import dataclass, field, is_dataclass
from typing import Any

import numpy as np

from mcc_lab.palette import PALETTE

Json = dict[str, Any]


@dataclass(frozen=True)
class Panel:
    """`kind` names the script that turns a view into traces; "text" panels have no figure.

    A view may hold `caption` or `html`, and `data` and `layout` to patch the figure with.
    `at[n]` is the view of frame n; without it, frame n shows view n, or the only one.
    """

    id: str
    title: str = ""
    kind: str = "figure"
    figure: Json | None = None
    views: Sequence[Json] = ({},)
    at: Sequence[int] | None = None
    fixed: Json = field(default_factory=dict)  # What its kind needs and no frame changes.
    control: "Control | None" = None
    note: str = ""


@dataclass(frozen=True)
class Control:
    """A choice that goes into links under `id`. `asks_server` choices need a new scene."""

    id: str
    choices: dict[str, str]
    chosen: str
    asks_server: bool = False
    label: str = ""


@dataclass(frozen=True)
class Tick:
    """One frame on the timeline. `rank` orders the beats of any method within an iteration."""

    key: str
    iteration: int
    rank: int
    mark: str
    name: str
    style: str


@dataclass(frozen=True)
class Grid:
    """A CSS grid of panel ids. `selected_areas` replace `areas` while a limit is selected."""

    areas: Sequence[str]
    columns: str
    rows: str
    selected_areas: Sequence[str] | None = None


@dataclass(frozen=True)
class Scene:
    """While `subject` stays the same, the player keeps its place in the run and its selection."""

    id: str
    title: str
    subject: str
    grid: Grid
    panels: Sequence[Panel]
    timeline: Sequence[Tick] = ()
    opening: int = 0
    limits: Json | None = None
    controls: Sequence[Control] = ()
    highlight: str = ""
    selection: str | None = None


def content(scenes: Sequence[Scene], tabs: Control | None = None) -> bytes:
    """A tab whose scene is not among these is asked of the server when it is chosen."""
    return pack({"scenes": scenes, "tabs": tabs, "palette": PALETTE})


def pack(value: object) -> bytes:
    """Two lengths, JSON, then the arrays' bytes. The JSON refuses NaN, so none can reach a text."""
    arrays = bytearray()

    def plain(item: object) -> object:
        if isinstance(item, np.ndarray):
            kind = "f4" if item.dtype.kind == "f" else "u1" if item.itemsize == 1 else "i4"
            start = len(arrays)
            arrays.extend(item.astype(f"<{kind}").tobytes())
            return {"dtype": kind, "bytes": [start, len(arrays)]}
        if isinstance(item, np.generic):
            return item.item()
        if is_dataclass(item):
            return vars(item)
        raise TypeError(f"The player cannot be sent a {type(item).__name__}.")

    text = json.dumps(value, default=plain, separators=(",", ":"), allow_nan=False).encode()
    return struct.pack("<II", len(text), len(arrays)) + text + arrays
