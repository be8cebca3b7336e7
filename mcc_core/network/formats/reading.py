"""From a file's bytes and name to the reader of its format."""

import re
from pathlib import PurePath

from mcc_core.errors import InputError
from mcc_core.network.formats import advice, foreign, saadat
from mcc_core.network.formats.decoding import decode
from mcc_core.network.formats.m_file import read_m_file
from mcc_core.network.formats.mat_file import is_mat_file, read_mat_file
from mcc_core.network.formats.octave_text import is_octave_text, read_octave_text
from mcc_core.network.formats.py_file import read_py_file
from mcc_core.network.formats.workbook.reader import read_workbook
from mcc_core.network.values import Reading

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xltx")
WORKBOOK_MARK = re.compile(rb"PK\x03\x04.*xl/workbook\.xml", re.DOTALL)


def read_fields(content: bytes, name: PurePath) -> Reading:
    reading = _read(content, name.suffix.lower(), name.stem)
    if not saadat.uses_its_names(reading.fields):
        return reading
    fields, notices = saadat.as_matpower(reading.fields)
    return Reading(fields, reading.notices + notices)


def _read(content: bytes, suffix: str, stem: str) -> Reading:
    """A mark in the content counts for more than the ending."""
    if WORKBOOK_MARK.match(content):
        return read_workbook(content)
    if is_mat_file(content):
        return Reading(read_mat_file(content))
    if refusal := foreign.refusal_by_ending(content, suffix):
        raise InputError(refusal)
    if suffix in WORKBOOK_ENDINGS:
        return read_workbook(content)
    if is_octave_text(content):
        return Reading(read_octave_text(content))
    if suffix == ".mat":
        return Reading(read_mat_file(content))
    if suffix == ".py":
        return _read_python(decode(content), stem)
    try:
        return Reading(read_m_file(decode(content)))
    except InputError as error:
        if suffix == ".m":
            raise
        tried = (
            f"Case files end in .xlsx, .m, .mat or .py. This one was tried as a .m file. {error}"
        )
        raise InputError(foreign.refusal_by_content(content) or tried) from None


def _read_python(text: str, stem: str) -> Reading:
    try:
        return read_py_file(text, stem)
    except InputError as error:
        if "pandapower." not in str(error):
            raise
        saving = 'Have the script end with pp.to_json(net, "grid.json").'
        raise InputError(f"{error} {saving} {advice.pandapower('from_json', 'json')}") from None
