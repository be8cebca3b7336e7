"""Bytes to text, with every line ending as a line feed."""

import codecs

from mcc_core.errors import InputError

# UTF-32 first: its little-endian mark begins with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DOS_END_OF_FILE = "\x1a"


def decode(content: bytes) -> str:
    text = _characters(content).lstrip("\ufeff").rstrip("\0" + DOS_END_OF_FILE)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"Line {line} holds a zero byte, so the file is damaged or not text. "
            "Give a workbook (.xlsx), CSV files, a MATPOWER .m or .mat, or a PYPOWER .py file."
        )
    return text


def _characters(content: bytes) -> str:
    wide = _wide_encoding(content)
    if wide:
        return content.decode(wide, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Code pages agree on the syntax and the numbers, so a wrong guess can only garble names.
        return content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside every ASCII character.
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if abs(even - odd) > len(content) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
