"""The fields of a PYPOWER .py file."""

from typing import Any

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.formats.python import library
from mcc_core.network.formats.python.evaluator import Evaluator
from mcc_core.network.formats.python.parser import parse
from mcc_core.network.limits import Budget, check_depth
from mcc_core.network.values import Struct, Value, case_among, cells, version_1_case


def read_py_file(text: str) -> Struct:
    budget = Budget()
    module, rows = parse(text, budget)
    result = Evaluator(rows, budget).result(module)
    if isinstance(result, tuple):
        return version_1_case([_converted(table, "A table", budget, 0) for table in result])
    fields = _converted(result, "The case", budget, 0)
    if not isinstance(fields, dict):
        raise InputError("The function must return a dict, or the tables of a version 1 case.")
    return fields if "bus" in fields else case_among(fields)


def _converted(value: Any, name: str, budget: Budget, depth: int) -> Value:
    """The value as a MATLAB file would hold it."""
    check_depth(depth)
    budget.count_tokens()
    if isinstance(value, dict):
        return {key: _converted(item, key, budget, depth + 1) for key, item in value.items()}
    if isinstance(value, str):
        return value
    if value is None:
        return np.empty((0, 0))
    try:
        array = library.to_array([value] if np.isscalar(value) else value, budget, name)
    except OverflowError:
        raise InputError(f"{name} holds a number that is too large.") from None
    return np.atleast_2d(array) if isinstance(array, np.ndarray) else cells(array)
