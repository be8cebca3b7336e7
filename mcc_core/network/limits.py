"""How much a case file may ask of the reader."""

from collections.abc import Sequence

from mcc_core.errors import InputError

MAX_MEGABYTES = 25
MAX_BYTES = MAX_MEGABYTES * 2**20
MAX_BUSES = 15_000
MAX_DEPTH = 32
MAX_ARRAY_SIZE = 2_000_000
MAX_TEXT_LENGTH = 1_000
MAX_TOKENS = 500_000
MAX_WORK = 30_000_000
MAX_FILES = 100
MAX_CSV_LINES = 50_000
MAX_CSV_CELLS = 600_000
MAX_TABLE_COLUMNS = 1_000
# What one step of a loop counts as, in values: the bookkeeping takes longer than the arithmetic.
STEP = 30
# What a workbook may have, and what the refusal calls it.
WORKBOOK_LIMITS = {
    "unpacked": (2 * MAX_BYTES, "bytes once unpacked"),
    "parts": (1_000, "parts in its archive"),
    "sheets": (100, "sheets"),
    "elements": (MAX_ARRAY_SIZE, "XML elements (a filled cell takes two)"),
    "styles": (200_000, "XML elements of formatting"),
    "strings": (300_000, "XML elements in its table of texts"),
    "index": (200_000, "XML elements in its lists of sheets, names and parts"),
    "merged": (50_000, "ranges of merged cells"),
    "cells": (10_000_000, "cells up to the last used ones"),
}
TOO_DEEP = f"The nesting is deeper than the limit of {MAX_DEPTH} levels."


def check_file_size(size: int, what: str = "The file") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_MEGABYTES} MB.")


def check_files(sizes: Sequence[int]) -> None:
    if not 0 < len(sizes) <= MAX_FILES:
        raise InputError(f"A case takes from 1 to {MAX_FILES} files, not {len(sizes):,}.")
    check_file_size(sum(sizes), "The set of files")


def check_table_cells(count: int) -> None:
    if count > MAX_ARRAY_SIZE:
        raise InputError(f"The tables have more than the limit of {MAX_ARRAY_SIZE:,} cells.")


def check_table_width(columns: int, rows: int, what: str) -> None:
    if columns > MAX_TABLE_COLUMNS:
        raise InputError(f"{what} has more than the limit of {MAX_TABLE_COLUMNS:,} columns.")
    check_table_cells(columns * rows)


def check_workbook_size(**sizes: int) -> None:
    for name, size in sizes.items():
        most, what = WORKBOOK_LIMITS[name]
        if size > most:
            raise InputError(
                f"The workbook has more than the limit of {most:,} {what}. "
                "Copy its tables into a new workbook."
            )


def check_bus_rows(count: int) -> None:
    """For a sheet of buses that is still being read. Titles and notes take some of its rows."""
    if count > MAX_BUSES + 1_000:
        raise InputError(f"The table of buses has more than the limit of {MAX_BUSES:,} buses.")


def check_bus_count(count: int) -> None:
    if count > MAX_BUSES:
        raise InputError(f"The network has {count:,} buses; the limit is {MAX_BUSES:,}.")


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise InputError(TOO_DEEP)


def check_array_size(size: float) -> None:
    if not size <= MAX_ARRAY_SIZE:
        raise InputError(
            f"An array of {size:,.15g} values is larger than the limit of {MAX_ARRAY_SIZE:,}."
        )


class Budget:
    """What one file has used so far. Callers ask before they allocate."""

    def __init__(self) -> None:
        self._tokens = 0
        self._work = 0.0

    def count_tokens(self, count: int = 1) -> None:
        self._tokens += count
        if self._tokens > MAX_TOKENS:
            raise InputError(
                f"The file has more than the limit of {MAX_TOKENS:,} table rows, names and symbols."
            )

    def allocate(self, *shape: float) -> None:
        size = 1.0
        for length in shape:
            # An empty array with a huge side would still need a huge index.
            size *= max(length, 1)
        check_array_size(size)
        self.spend(size)

    def step(self, count: int = 1) -> None:
        self.spend(STEP * count)

    def spend(self, values: float) -> None:
        self._work += values
        if self._work > MAX_WORK:
            raise InputError(f"The file computes more than the limit of {MAX_WORK:,} values.")
