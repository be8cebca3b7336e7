"""The screen on which a student confirms what was read from their tables."""

from collections.abc import Mapping, Sequence

from mcc_core.network.loading import read_files
from mcc_lab.app.messages import refusals_shown


def confirm_tables(files: Mapping[str, bytes], columns: Sequence[str]) -> tuple[str, ...] | None:
    """The choices, once the student goes on with them."""
    with refusals_shown():
        read_files(files, columns)
        return tuple(columns)
    return None
