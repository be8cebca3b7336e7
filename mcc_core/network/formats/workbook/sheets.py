"""Which sheet holds which table."""

import re

from mcc_core.errors import InputError
from mcc_core.network.formats import advice
from mcc_core.network.formats.workbook.cells import Cell, Sheet, number_in, quoted
from mcc_core.network.formats.workbook.settings import is_settings
from mcc_core.network.formats.workbook.table import find_heading, has_numbers, read_table
from mcc_core.network.formats.workbook.vocabulary import (
    BRANCHES,
    BUSES,
    GENERATORS,
    KINDS,
    LOAD_TABLE,
    TRANSFORMERS,
    Kind,
)

# A sheet's name cannot hold a slash.
LEAVE_SHEET_OUT = "#"
MOST_GUESSED = 10
ASIDE = re.compile(rf"^{LEAVE_SHEET_OUT}|result|solution|output|notes|read ?me|dc_?line", re.I)
LABELS_ONLY = re.compile(r"(?:bus|gen|branch)_name|gentype|genfuel|areas|info", re.IGNORECASE)


def sheets_by_kind(sheets: list[Sheet], notices: list[str]) -> dict[Kind, Sheet]:
    """By their names, and failing that by their headers."""
    found: dict[Kind, Sheet] = {}
    unnamed = []
    for sheet in sheets:
        if kind := next((kind for kind in KINDS if kind.is_called(sheet.name)), None):
            _claim(found, kind, sheet)
        elif not is_settings(sheet):
            unnamed.append(sheet)
    left_out = []
    for count, sheet in enumerate(unnamed):
        if count < MOST_GUESSED and (kind := _kind_by_headers(sheet)):
            _claim(found, kind, sheet)
            notices.append(f"Sheet {quoted(sheet.name)} is read as the {kind.name.lower()}.")
        elif _may_hold_data(sheet) and not LABELS_ONLY.search(sheet.name):
            left_out.append(quoted(sheet.name))
    if BUSES not in found and {BRANCHES, GENERATORS, LOAD_TABLE} <= found.keys():
        found[BUSES] = _buses_at_the_ends(found)
        notices.append("There is no sheet of buses, so they are taken from the branches' ends.")
    for kind in (BUSES, BRANCHES):
        if kind not in found:
            names = ", ".join(quoted(sheet.name) for sheet in sheets[:8]) or "all empty"
            raise InputError(
                f"The workbook has no sheet of {kind.name.lower()}; its sheets are {names}. It "
                "needs one table a sheet, each under a row of headers, on sheets named Buses, "
                f"Generators and Branches (or bus, gen, branch, Lines). {advice.TEMPLATE}"
            )
    if left_out:
        notices.append(
            "Sheets that hold no known table are left out, which may change the answer: "
            f"{', '.join(left_out[:8])}."
        )
    return found


def _buses_at_the_ends(found: dict[Kind, Sheet]) -> Sheet:
    tables = [read_table(found[kind], kind) for kind in (BRANCHES, TRANSFORMERS) if kind in found]
    ends = {number_in(cell) for table in tables for cell in table.cells("From") + table.cells("To")}
    column: list[Cell] = ["Bus", *sorted(end for end in ends if end is not None)]
    return Sheet(BUSES.name, {row: {1: cell} for row, cell in enumerate(column, 1)})


def _claim(found: dict[Kind, Sheet], kind: Kind, sheet: Sheet) -> None:
    if kind in found:
        raise InputError(
            f"The sheets {quoted(found[kind].name)} and {quoted(sheet.name)} could both be the "
            f"{kind.name.lower()}. Merge them into one named {kind.name}, or start the other's "
            f"name with {LEAVE_SHEET_OUT} to leave it out."
        )
    found[kind] = sheet


def _kind_by_headers(sheet: Sheet) -> Kind | None:
    if ASIDE.search(sheet.name):
        return None
    for kind in KINDS:
        heading = find_heading(sheet, kind) if kind.telling else None
        if heading and all(set(group.split()) & set(heading.names) for group in kind.telling):
            return kind
    return None


def _may_hold_data(sheet: Sheet) -> bool:
    return not sheet.name.startswith(LEAVE_SHEET_OUT) and any(map(has_numbers, sheet.rows.values()))
