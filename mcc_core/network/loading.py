"""Networks from bundled names, paths and uploads. Every refusal is an InputError."""

import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path, PureWindowsPath

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.building.assembly import build_network
from mcc_core.network.formats.reading import read_fields
from mcc_core.network.limits import MAX_BYTES, check_file_size
from mcc_core.network.network import Network

PACKAGE = Path(__file__).resolve().parents[1]
# The wheel keeps the cases inside the package; a checkout keeps them beside it.
CASES = PACKAGE / "cases" if (PACKAGE / "cases").is_dir() else PACKAGE.parent / "cases"


class TablesInDoubt(InputError):
    """Tables that can be read once the user has said what they hold."""


def bundled_cases() -> dict[str, str]:
    """The title of each bundled case by its name, smallest network first."""
    networks = {name: _load_bundled(name) for name in _bundled_names()}
    smallest_first = sorted(networks, key=lambda name: len(networks[name].bus))
    return {name: networks[name].name for name in smallest_first}


def load_case(
    name_or_path: str | os.PathLike[str], *, columns: Sequence[str] | Mapping[str, str] = ()
) -> Network:
    """A bundled case by its name, or else the file at this path."""
    if isinstance(name_or_path, str) and name_or_path in _bundled_names():
        return _load_bundled(name_or_path)
    return _load_file(Path(name_or_path))


def read_files(files: Mapping[str, bytes], columns: Sequence[str] = ()) -> Network:
    """The network in one file of any format, or in several files of tables."""
    if len(files) != 1:
        raise InputError("Give one case file.")
    ((filename, content),) = files.items()
    return read_case(content, filename)


def read_case(content: bytes, filename: str) -> Network:
    """The network in a file's bytes. The name gives the format, and a title if there is none."""
    check_file_size(len(content))
    if not content.strip():
        raise InputError("The file is empty.")
    # This flavour of path accepts either kind of slash.
    name = PureWindowsPath(filename.encode(errors="replace").decode())
    # Overflow and 0/0 give Inf and NaN, as in MATLAB; the checks refuse those that matter.
    with np.errstate(all="ignore"):
        return build_network(read_fields(content, name), name.stem or "Network")


@cache
def _bundled_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in CASES.glob("*.m")))


@cache
def _load_bundled(name: str) -> Network:
    return _load_file(CASES / f"{name}.m")


def _load_file(path: Path) -> Network:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(
            f"{path} is neither a file nor a bundled case ({', '.join(_bundled_names())})."
        ) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise InputError(f"{path} cannot be read: {reason}.") from None
    return read_case(content, path.name)
