"""The table on a sheet: its header row, what each column holds, and its rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from mcc_core.errors import InputError
from mcc_core.network.formats.workbook import units
from mcc_core.network.formats.workbook.cells import (
    Cell,
    Row,
    Sheet,
    Unusable,
    column_letters,
    is_blank,
    number_in,
    quoted,
)
from mcc_core.network.formats.workbook.headers import Header, understand
from mcc_core.network.formats.workbook.vocabulary import (
    BUSES,
    FLOWS,
    LABEL,
    REMARKS,
    Kind,
    words_of,
)

ROWS_SEARCHED = 30
WIDEST_HEADER = 80
LEAVE_OUT = "//"
SUMMARY = re.compile(r"\s*(?:totals?|sum|average|σ)\b", re.IGNORECASE)
# A unit in a title, and the units under which it would change a column that states none.
UNITS_IN_TITLES = {
    r"k(?:w|va|var)s?": ("mw", "mvar", "mva"),
    r"p\.? ?u\.?|per[ -]unit": ("mw", "mvar"),
    r"ohms?|ω": ("pu",),
}


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    kind: Kind
    headers: dict[int, Header]
    # The column of each quantity, by its name.
    columns: dict[str, int]
    rows: dict[int, Row]
    left_out: list[str]

    def cells(self, name: str) -> list[Cell | None]:
        column = self.columns.get(name, 0)
        return [row.get(column) for row in self.rows.values()]

    def header(self, name: str) -> Header:
        return self.headers[self.columns[name]]

    def place(self, name: str, index: int) -> str:
        row = list(self.rows)[index]
        return f"{self.sheet.place(row, self.columns[name])} ({quoted(self.header(name).text)})"

    def column_place(self, column: int) -> str:
        header = f" ({quoted(self.headers[column].text)})" if column in self.headers else ""
        return f"Sheet {quoted(self.sheet.name)}, column {column_letters(column)}{header}"


@dataclass(frozen=True)
class Heading:
    """One row of headers, or two rows that are read together."""

    first_row: int
    last_row: int
    headers: dict[int, Header]

    @property
    def names(self) -> list[str]:
        return [header.quantity.name for header in self.headers.values() if header.quantity]


def find_heading(sheet: Sheet, kind: Kind) -> Heading | None:
    """The rows above the numbers in which most is understood."""
    best, top = None, list(islice(sheet.rows.items(), ROWS_SEARCHED))
    for (number, row), (next_number, below) in zip(top, [*top[1:], (0, {})], strict=False):
        if has_numbers(row):
            if best and len(best.names) > 1:
                break
            continue
        own = {column: understand(text, kind) for column, text in _texts(row).items()}
        headings = [Heading(number, number, own)]
        if next_number == number + 1 and not has_numbers(below) and _continues(row, below, kind):
            headings.insert(0, Heading(number, next_number, _stacked(row, below, kind)))
        for heading in headings:
            if len(set(heading.names)) > (len(set(best.names)) if best else 0):
                best = heading
    return best


def has_numbers(row: Row) -> bool:
    return any(number_in(cell) is not None for cell in row.values())


def _texts(row: Row) -> dict[int, str]:
    texts = ((column, cell) for column, cell in row.items() if isinstance(cell, str))
    return dict(islice(((at, text) for at, text in texts if text.strip()), WIDEST_HEADER))


def _continues(row: Row, below: Row, kind: Kind) -> bool:
    """A lone cell above is a title, unless it heads a group of columns further right."""
    return len(row) > 1 or (min(row) > min(below) and bool(kind.meanings(str(row[min(row)]))))


def _stacked(upper_row: Row, lower_row: Row, kind: Kind) -> dict[int, Header]:
    """Headers over a row of units, or under merged cells such as Load over MW and MVAr."""
    upper, lower = _texts(upper_row), _texts(lower_row)
    headers, group = {}, ""
    for column in sorted(upper.keys() | lower.keys()):
        group, own = upper.get(column, group), lower.get(column, "")
        bare = own.strip().strip("()[]")
        if is_blank(bare):
            headers[column] = understand(upper.get(column, ""), kind)
        elif units.plain_unit(bare) in units.KNOWN - {"a", "v", "s"}:
            headers[column] = understand(f"{group} ({bare})", kind)
        else:
            together, alone = understand(f"{group} {own}", kind), understand(own, kind)
            shared_unit = understand(group, kind).unit
            if alone.quantity and alone.quantity.units and not alone.unit:
                alone = replace(alone, unit=shared_unit)
            headers[column] = together if together.quantity or not alone.quantity else alone
    return {column: header for column, header in headers.items() if header.text}


def read_table(sheet: Sheet, kind: Kind) -> Table:
    heading = find_heading(sheet, kind)
    if heading is None:
        raise InputError(
            f"Sheet {quoted(sheet.name)} has no header row that is understood. {_understood(kind)}"
        )
    table = Table(sheet, kind, heading.headers, {}, dict(_data_rows(sheet, heading)), [])
    _assign_columns(table)
    _leave_out_the_rest(table)
    for name in kind.required:
        if name not in table.columns:
            raise InputError(
                f"Sheet {quoted(sheet.name)} has no column {name}. {_understood(kind)}"
            )
    _check_titles(table, heading)
    return table


def _understood(kind: Kind) -> str:
    names = [quantity.name for quantity in kind.quantities]
    usual = [name for name in names if not re.match(r"c[3-9]|[PQ]c\d|Ramp|Apf|Diag|No$", name)]
    return f"A sheet of {kind.name.lower()} understands the headers {', '.join(usual)}."


def _data_rows(sheet: Sheet, heading: Heading) -> Iterator[tuple[int, Row]]:
    """Without notes, totals and repeats of the header."""
    read = {at: header.quantity.name for at, header in heading.headers.items() if header.quantity}
    header_rows = (sheet.rows[heading.first_row], sheet.rows[heading.last_row])
    keys = [at for at, name in read.items() if name in ("Bus", "From")]
    for number, row in sheet.rows.items():
        if number <= heading.last_row or row in header_rows:
            continue
        filled = [cell for column, cell in row.items() if column in read and not is_blank(cell)]
        is_note = len(filled) < 2 and not any(number_in(cell) is not None for cell in filled)
        opening = next(iter(row.values()))
        # A plant may be called Total, but then its row names a bus.
        names_a_bus = any(row.get(key, opening) is not opening for key in keys)
        is_summary = isinstance(opening, str) and SUMMARY.match(opening) and not names_a_bus
        if not (is_note or is_summary):
            yield number, row


def _assign_columns(table: Table) -> None:
    for column, header in table.headers.items():
        if header.quantity is None or header.text.startswith(LEAVE_OUT):
            continue
        name, allowed = header.quantity.name, header.quantity.units
        if header.unit and header.unit not in allowed and name != "Length":
            raise InputError(
                f"{table.column_place(column)}: the unit is not one that {name} can be converted "
                f"from. Give it in {units.listed(allowed)}."
            )
        if name in table.columns and name != LABEL:
            _settle_twins(table, name, column)
        else:
            table.columns.setdefault(name, column)
    if table.kind is BUSES:
        _choose_bus_key(table)


def _settle_twins(table: Table, name: str, column: int) -> None:
    """Two columns for one quantity are harmless only as a row index that repeats the buses."""
    earlier = table.columns[name]
    pairs = [(row.get(earlier), row.get(column)) for row in table.rows.values()]
    is_index = words_of(table.headers[earlier].text) == ["bus"] and table.kind is BUSES
    if is_index and words_of(table.headers[column].text) == ["bus", "i"]:
        table.columns[name] = column
    elif name not in ("Bus", "Name") or any(one != other for one, other in pairs):
        raise InputError(
            f"{table.column_place(earlier)} and column {column_letters(column)} "
            f"({quoted(table.headers[column].text)}) both stand for {name}. Keep one, or start "
            f"the other's header with {LEAVE_OUT} to leave it out."
        )


def _choose_bus_key(table: Table) -> None:
    """Without a column of bus numbers, a column such as ID or Name identifies the buses."""
    columns = table.columns
    is_text = "Bus" in columns and all(number_in(cell) is None for cell in table.cells("Bus"))
    if is_text and LABEL in columns and "Name" not in columns:
        columns["Name"] = columns.pop("Bus")
    if "Bus" not in columns and (key := columns.pop(LABEL, None) or columns.get("Name")):
        columns["Bus"] = key


def _leave_out_the_rest(table: Table) -> None:
    """Numbers under a header that is not understood might change the answer, so they refuse."""
    filled: dict[int, list[Cell]] = {}
    for row in table.rows.values():
        for column, cell in row.items():
            if column not in table.headers or table.headers[column].quantity is None:
                filled.setdefault(column, []).append(cell)
    for column, cells in sorted(filled.items()):
        header = table.headers.get(column, Header("", ""))
        if header.text.startswith(LEAVE_OUT) or _is_value_of_a_cost(table, column):
            continue
        numbers = [number for number in map(number_in, cells) if number is not None]
        is_row_index = column < min(table.headers) and numbers in [
            list(range(start, start + len(table.rows))) for start in (0, 1)
        ]
        is_remark = REMARKS.search(" ".join(words_of(header.text))) and not _is_power(header)
        is_flow = "From" in table.columns and header.words.strip().lower() in FLOWS
        has_data = numbers or any(isinstance(cell, Unusable) for cell in cells)
        if has_data and not (is_row_index or is_remark or is_flow):
            raise InputError(_not_understood(table, column, header))
        if header.text and not (is_remark or is_flow):
            table.left_out.append(quoted(header.text))


def _is_power(header: Header) -> bool:
    """As in "Fuel cost ($/MWh)" or "Area load (MW)", which are more than remarks."""
    words = words_of(header.text)
    if {"lam", "mu", "lmp", "ramp", "result", "results"} & set(words):
        return False
    return "cost" in words or header.unit in units.RATING | units.REACTIVE | units.COSTS[1]


def _is_value_of_a_cost(table: Table, column: int) -> bool:
    """As in MATPOWER, whatever follows n is read by its position."""
    return "Model" in table.columns and column > table.columns.get("n", column)


def _not_understood(table: Table, column: int, header: Header) -> str:
    place = table.column_place(column)
    if doubt := table.kind.doubt(header.words):
        return f"{place} is ambiguous. It could be {doubt}."
    trouble = "is not understood" if header.text else "holds numbers but has no header"
    return (
        f"{place} {trouble}. {_understood(table.kind)} To leave a column out, start its header "
        f"with {LEAVE_OUT}."
    )


def _check_titles(table: Table, heading: Heading) -> None:
    """A unit that only a title states is neither applied on a guess nor ignored."""
    outside = (row for number, row in table.sheet.rows.items() if number not in table.rows)
    titles = [table.sheet.name] + [
        text
        for row in outside
        if row not in (table.sheet.rows[heading.first_row], table.sheet.rows[heading.last_row])
        for text in _texts(row).values()
    ]
    if heading.first_row < heading.last_row:
        upper = _texts(table.sheet.rows[heading.first_row]).values()
        titles += [text for text in upper if understand(text, table.kind).unit not in units.KNOWN]
    said = " ".join(titles).casefold().replace("_", " ")
    for pattern, defaults in UNITS_IN_TITLES.items():
        if not (stated := re.search(rf"(?<![a-z])(?:{pattern})(?![a-z])", said)):
            continue
        for name, column in table.columns.items():
            header = table.header(name)
            of = header.quantity.units if header.quantity else {}
            default = next(iter(of), "")
            is_meant = default in defaults and (default != "pu" or "ohm" in of)
            is_settled = header.unit or re.search(rf"\b{default}\b", f"{said} {header.text}", re.I)
            if is_meant and not is_settled and any(map(number_in, table.cells(name))):
                raise InputError(
                    f"{table.column_place(column)} states no unit, and the sheet's title or notes "
                    f"mention {quoted(stated[0])}. Put the unit in the header, in brackets: "
                    f"{units.listed(of)}."
                )
