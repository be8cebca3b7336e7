"""A workbook's sheets as rows of plain values, and the number that a cell stands for."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from mcc_core.errors import InputError
from mcc_core.network import limits
from mcc_core.network.formats.workbook.package import Package, unpack

NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|[-+]?inf(?:inity)?")
THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "—": "-", "∞": "inf", "\u200b": "", "\ufeff": ""})
PLACEHOLDERS = {"", "-", "--", "---", "n/a", "na", "nan", "none"}
# How a workbook stores the characters that XML cannot hold, and a literal underscore before them.
ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_", re.IGNORECASE)
LONGEST_NUMBER = 400


class Percentage(float):
    """A fraction that the sheet shows as a percentage, so no header may scale it again."""


@dataclass(frozen=True)
class Unusable:
    """A cell that is no fault until a table needs it."""

    complaint: str


Cell: TypeAlias = float | str | Unusable
# The filled cells of a row by their column, from 1.
Row: TypeAlias = dict[int, Cell]

UNCOMPUTED = Unusable(
    "holds a formula without a stored result. Open the workbook in a spreadsheet program, "
    "recalculate it and save it"
)


@dataclass(frozen=True)
class Sheet:
    name: str
    # The filled rows by their number, from 1.
    rows: dict[int, Row]

    def place(self, row: int, column: int) -> str:
        return f"Sheet {quoted(self.name)}, cell {column_letters(column)}{row}"


def quoted(cell: Cell) -> str:
    text = " ".join((f"{cell:.15g}" if isinstance(cell, float) else str(cell)).split())
    return f'"{text[:40]}{"…" * (len(text) > 40)}"'


def column_letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest > 0 else "") + chr(ord("A") + last)


def number_in(cell: Cell | None) -> float | None:
    """A number, also one stored as text, with a decimal comma if it can be nothing else."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    text = _plain(cell)
    if len(text) > LONGEST_NUMBER or THOUSANDS_OR_DECIMALS.fullmatch(text):
        return None
    digits = text.removesuffix("%").rstrip().replace(",", ".")
    if not NUMBER.fullmatch(digits):
        return None
    return Percentage(float(digits) / 100) if text.endswith("%") else float(digits)


def is_blank(cell: Cell | None) -> bool:
    return cell is None or (isinstance(cell, str) and _plain(cell) in PLACEHOLDERS)


def why_no_number(cell: Cell) -> str:
    if isinstance(cell, Unusable):
        return cell.complaint
    if THOUSANDS_OR_DECIMALS.fullmatch(text := _plain(str(cell))):
        return (
            f"holds the text {quoted(cell)}, which could mean {text.replace(',', '.')} or "
            f"{text.replace(',', '')}. Type it as a number"
        )
    has_unit = re.fullmatch(r"-?[0-9.,]+ ?[^\W\d][\w./]{0,9}", text)
    return f"holds {quoted(cell)}, which is not a number" + (
        ". A unit belongs in the header, in brackets" if has_unit else ""
    )


def _plain(text: str) -> str:
    return text.translate(TYPOGRAPHY).strip().lstrip("'").lower()


def read_sheets(content: bytes) -> list[Sheet]:
    """Every sheet that holds something. A formula counts as its stored result."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return _sheets(unpack(content))
    except (InputError, ImportError):
        raise
    # The zip, XML and openpyxl layers each raise their own errors, of no common class.
    except Exception:
        raise InputError(
            "The workbook is damaged or is not an .xlsx file. Open it in a spreadsheet program "
            "and save it as an Excel workbook (.xlsx)."
        ) from None


def _sheets(package: Package) -> list[Sheet]:
    sheets: dict[str, dict[int, Row]] = {}
    for name, cell in _filled_cells(package, formulas=False):
        sheets.setdefault(name, {}).setdefault(cell.row, {})[cell.column] = _value(cell)
    if package.has_formulas:
        for name, cell in _filled_cells(package, formulas=True):
            if cell.data_type == "f":
                row = sheets.setdefault(name, {}).setdefault(cell.row, {})
                stored = row.get(cell.column)
                if stored is None or (stored == 0 and package.awaits_calculation):
                    row[cell.column] = UNCOMPUTED
    filled = [Sheet(name, _without_empty_texts(rows)) for name, rows in sheets.items()]
    return [sheet for sheet in filled if sheet.rows]


def _without_empty_texts(rows: dict[int, Row]) -> dict[int, Row]:
    kept = (
        (number, {column: cell for column, cell in sorted(row.items()) if cell != ""})
        for number, row in sorted(rows.items())
    )
    return {number: row for number, row in kept if row}


def _filled_cells(package: Package, formulas: bool) -> Iterator[tuple[str, Any]]:
    # Imported here because it takes as long as the rest of the program's start.
    from openpyxl import load_workbook

    book = load_workbook(
        io.BytesIO(package.content), read_only=True, data_only=not formulas, keep_links=False
    )
    spanned = filled = 0
    for sheet in book.worksheets:
        # The declared extent may be wrong either way.
        sheet.reset_dimensions()
        for row in sheet.iter_rows():
            spanned += max(len(row), 1)
            limits.check_workbook_size(cells=spanned, elements=filled)
            for cell in row:
                # A formula whose result is an empty text has this type and no value.
                if cell.value is not None or cell.data_type == "str":
                    filled += 1
                    yield sheet.title, cell


def _value(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, int | float):
        is_percentage = cell.has_style and re.search(r'(?<![\\"])%(?!")', cell.number_format)
        return Percentage(value) if is_percentage else float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable(
            f"holds the date or time {value}. Format the cell as a number and type it again"
        )
    return ESCAPE.sub(lambda code: chr(int(code[1], 16)), value or "")
