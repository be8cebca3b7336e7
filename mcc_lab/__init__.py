"""MCC Lab. These names are the public API (docs/python-api.md); everything else is internal."""

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.network.loading import load_case
from mcc_core.opf.study import Study
from mcc_lab.api import show, solve, states

__all__ = ["InputError", "Settings", "Study", "load_case", "show", "solve", "states"]
