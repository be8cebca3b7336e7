"""A visitor's own files, which the server holds in memory and their browser keeps."""

import base64
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from mcc_core.errors import InputError

UPLOAD_PREFIX = "upload:"
LONGEST_NAME = 255


@dataclass(frozen=True, eq=False)
class OwnFiles:
    """`columns` says what the columns of their tables hold, where that was in doubt."""

    files: Mapping[str, bytes]
    columns: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return " + ".join(sorted(self.files))[:LONGEST_NAME]

    @property
    def case(self) -> str:
        return UPLOAD_PREFIX + self.name

    @cached_property
    def digest(self) -> str:
        """In a link, it tells this file from another of the same name."""
        parts = sorted(hashlib.sha256(content).digest() for content in self.files.values())
        return hashlib.sha256(b"".join(parts)).hexdigest()[:10]

    def packed(self) -> str:
        """Browsers keep this text, so every later release must read it."""
        files = {name: base64.b64encode(content).decode() for name, content in self.files.items()}
        return json.dumps({"files": files, "columns": self.columns})

    @classmethod
    def unpacked(cls, text: str) -> "OwnFiles":
        try:
            kept = json.loads(text)
            files = {name: base64.b64decode(content) for name, content in kept["files"].items()}
            return cls(files, tuple(map(str, kept["columns"])))
        except (ValueError, TypeError, KeyError, AttributeError):
            raise InputError("The copy that this browser kept is damaged.") from None
