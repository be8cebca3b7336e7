"""The operators, functions and constants that a PYPOWER case file may use."""

import ast
from typing import Any

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.columns import Branch, Bus, BusType, Cost, CostModel, Gen
from mcc_core.network.limits import Budget
from mcc_core.network.values import check_row_lengths

OPERATORS: dict[type[ast.AST], np.ufunc] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.BitAnd: np.bitwise_and,
    ast.BitOr: np.bitwise_or,
    ast.Lt: np.less,
    ast.LtE: np.less_equal,
    ast.Gt: np.greater,
    ast.GtE: np.greater_equal,
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.UAdd: np.positive,
    ast.USub: np.negative,
    ast.Invert: np.invert,
    ast.Not: np.logical_not,
}
ELEMENTARY = ("abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "isinf", "isnan")
FUNCTIONS: dict[str, np.ufunc] = {name: getattr(np, name) for name in ELEMENTARY}
for name in ("sin", "cos", "tan"):
    FUNCTIONS[f"a{name}"] = FUNCTIONS[f"arc{name}"] = getattr(np, f"arc{name}")
CONSTANTS: dict[str, float] = {"pi": np.pi, "inf": np.inf, "Inf": np.inf, "nan": np.nan} | {
    member.name: member.value
    for names in (Bus, BusType, Gen, Branch, Cost, CostModel)
    for member in names
}
MODULES = {"numpy", "math", *(f"pypower.idx_{name}" for name in ("bus", "gen", "brch", "cost"))}
NUMBERS = (int, float, np.number, np.bool_)


def apply(function: np.ufunc, operands: list[Any], budget: Budget) -> Any:
    if function in (np.equal, np.not_equal) and all(isinstance(text, str) for text in operands):
        budget.spend(len(operands[0]))
        return (operands[0] == operands[1]) == (function is np.equal)
    if len(operands) != function.nin or not all(map(is_numeric, operands)):
        raise InputError("Only numbers and arrays can be used in arithmetic.")
    budget.allocate(*np.broadcast_shapes(*map(np.shape, operands)))
    if function in (np.power, np.multiply) and not any(map(np.ndim, operands)):
        # NumPy's integers would wrap round where Python's grow.
        return function(*operands, dtype=float)
    return function(*operands)


def call(name: str, arguments: list[Any], budget: Budget, table_name: str) -> Any:
    match name, arguments:
        case (("array" | "asarray"), [rows]):
            return to_array(rows, budget, table_name)
        case (("zeros" | "ones"), [(int() | [int(), int()]) as shape]):
            budget.allocate(*np.atleast_1d(shape))
            return np.full(shape, float(name == "ones"))
        case "float", [number] if isinstance(number, (str, *NUMBERS)):
            return float(number)
        case _ if name in FUNCTIONS:
            return apply(FUNCTIONS[name], arguments, budget)
    raise InputError(f"This call of {name} cannot be read. Case files are never run.")


def is_numeric(value: Any) -> bool:
    return isinstance(value, (np.ndarray, *NUMBERS))


def to_array(items: Any, budget: Budget, name: str) -> Any:
    """An array from a list of numbers or of rows. A list of texts stays a list."""
    if isinstance(items, np.ndarray):
        budget.allocate(*items.shape)
        return items.copy()
    if not isinstance(items, list | tuple):
        raise InputError(f"{name} must be made from a list.")
    budget.spend(len(items))
    if items and all(isinstance(item, str) for item in items):
        return items
    is_table = bool(items) and all(isinstance(row, list | tuple) for row in items)
    rows = items if is_table else [items]
    check_row_lengths(name, [(1, len(row)) for row in rows])
    budget.allocate(len(rows), len(rows[0]))
    if not all(isinstance(number, NUMBERS) for row in rows for number in row):
        raise InputError(f"{name} must hold only numbers, or rows of numbers.")
    array = np.array(items)
    return array.astype(float) if array.dtype == object else array


def subscript(whole: Any, key: Any, budget: Budget) -> Any:
    """The key, once it is known to pick a part of bounded size."""
    if isinstance(whole, dict) and isinstance(key, str):
        return key
    if not isinstance(whole, np.ndarray):
        raise InputError("Only a dict, by a text, or an array can be subscripted.")
    budget.spend(whole.size)
    parts = []
    for axis, part in enumerate(key if isinstance(key, tuple) else (key,)):
        if isinstance(part, list | tuple):
            part = to_array(part, budget, "A subscript")
        if isinstance(part, np.ndarray) and part.dtype != bool and part.ndim == 1:
            budget.allocate(len(part), *whole.shape[:axis], *whole.shape[axis + 1 :])
        elif not (isinstance(part, slice | int | np.integer) or _is_mask(part)):
            raise InputError("A subscript must be a whole number, a slice, a list or a mask.")
        if isinstance(part, bool):
            raise InputError("A subscript cannot be True or False.")
        parts.append(part)
    return tuple(parts)


def _is_mask(part: Any) -> bool:
    return isinstance(part, np.ndarray) and part.dtype == bool and part.ndim > 0
