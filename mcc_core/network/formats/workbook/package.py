"""The zip archive behind a workbook, checked against the limits before any XML is parsed."""

import io
import re
import zipfile
from typing import NamedTuple

from mcc_core.errors import InputError
from mcc_core.network import limits

CHUNK = 2**20
DOCUMENT_TYPE = b"<!DOCTYPE"
FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[ >/]")
SHEET = re.compile(rb"<(?:[^\s<>:]{1,99}:)?sheet\s")
AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


class Package(NamedTuple):
    content: bytes
    has_formulas: bool
    # Written by a program that computes no formulas and may store 0 as their values.
    awaits_calculation: bool


def unpack(content: bytes) -> Package:
    """The XML parts alone, in a new archive whose declared sizes are therefore true."""
    parts = _xml_parts(content)
    # Without its zero bytes, UTF-16 reads as ASCII.
    texts = {name: data.replace(b"\0", b"") for name, data in parts.items()}
    if any(DOCUMENT_TYPE in text for text in texts.values()):
        raise InputError("The workbook declares XML entities, which no spreadsheet program writes.")
    elements = {name: text.count(b"<") - text.count(b"</") for name, text in texts.items()}
    limits.check_workbook_size(
        sheets=sum(len(SHEET.findall(text)) for text in texts.values()),
        elements=sum(elements.values()),
        styles=elements.get("xl/styles.xml", 0),
    )
    repacked = io.BytesIO()
    with zipfile.ZipFile(repacked, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, _with_extent(data))
    return Package(
        repacked.getvalue(),
        any(FORMULA.search(text) for text in texts.values()),
        AWAITS_CALCULATION.search(texts.get("xl/workbook.xml", b"")) is not None,
    )


def _with_extent(part: bytes) -> bytes:
    """openpyxl parses a whole sheet an extra time in search of an extent, which is not used."""
    if b"<dimension" in part:
        return part
    return part.replace(b"<sheetData", b'<dimension ref="A1"/><sheetData', 1)


def _xml_parts(content: bytes) -> dict[str, bytes]:
    parts, unpacked = {}, 0
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
        limits.check_workbook_size(parts=len(members))
        for member in members:
            # zipfile cannot bound what the other methods unpack in one go.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("unknown compression")
            unpacked += member.file_size
            limits.check_workbook_size(unpacked=unpacked)
            with archive.open(member) as part:
                parts[member.filename] = b"".join(iter(lambda: part.read(CHUNK), b""))
    return parts
