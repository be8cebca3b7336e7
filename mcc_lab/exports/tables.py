"""Tables as named columns, and as CSV."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any

Table = Mapping[str, Sequence[Any]]


def from_rows(rows: Sequence[Mapping[str, Any]]) -> Table:
    return {name: [row[name] for row in rows] for name in (rows[0] if rows else ())}


def to_csv(table: Table) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\r\n")
    writer.writerow(table)
    writer.writerows([_inert(cell) for cell in row] for row in zip(*table.values(), strict=True))
    # The byte-order mark makes Excel read Greek letters and accents as UTF-8.
    return "\ufeff" + text.getvalue()


def _inert(cell: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{cell}"
    return cell
