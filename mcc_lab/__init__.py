"""MCC Lab. These names are the public API (docs/python-api.md); everything else is internal."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["InputError", "Settings", "Study", "load_case", "show", "solve", "states"]

if TYPE_CHECKING:
    from mcc_core.errors import InputError
    from mcc_core.ipm.settings import Settings
    from mcc_core.opf.study import Study
    from mcc_lab.api import show, solve, states
    from mcc_lab.runs.posed import load_case
else:
    # Imported on first use, so that the app's server can answer before SciPy has loaded.
    _HOMES = dict.fromkeys(__all__, "mcc_lab.api") | {"load_case": "mcc_lab.runs.posed"}

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'mcc_lab' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
