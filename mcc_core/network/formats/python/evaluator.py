"""Statements to the value that the case's function returns."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.formats.python import library
from mcc_core.network.formats.python.parser import Row
from mcc_core.network.limits import Budget, check_depth
from mcc_core.network.values import RaggedRowError

ALLOWED = "A case file may hold only imports, one function, assignments and plain if statements."
STATEMENT_NAMES = {ast.For: "A for loop", ast.While: "A while loop"}
# What NumPy and Python raise for an operation that makes no sense on its operands.
OPERATION_ERRORS = (ValueError, TypeError, IndexError, OverflowError)


class LineError(InputError):
    """A refusal that already names its line."""


class Evaluator:
    def __init__(self, rows: list[Row], budget: Budget) -> None:
        self._rows, self._budget = rows, budget
        self._variables: dict[str, Any] = {"__name__": "case"}
        self._modules: set[str] = set()
        self._function: ast.FunctionDef | None = None
        self._target_name = "table"

    def result(self, module: ast.Module) -> Any:
        """What the function returns or, without a function, the file's variables."""
        self._run(module.body, depth=0)
        if self._function is None:
            return self._variables
        returned = self._run(self._function.body, depth=0)
        if returned is None or returned.value is None:
            raise InputError(f"The function {self._function.name} returns nothing.")
        with _located(returned):
            return self._value(returned.value, depth=0)

    def _run(self, statements: list[ast.stmt], depth: int) -> ast.Return | None:
        for statement in statements:
            with _located(statement):
                check_depth(depth)
                if returned := self._execute(statement, depth):
                    return returned
        return None

    def _execute(self, statement: ast.stmt, depth: int) -> ast.Return | None:
        match statement:
            case ast.Return():
                return statement
            case ast.If(test, body, orelse):
                return self._run(body if self._value(test, depth) else orelse, depth + 1)
            case ast.Assign(targets, source):
                self._target_name = _last_name(targets[0])
                value = self._value(source, depth)
                for target in targets:
                    self._store(target, value)
            case ast.AugAssign(target, operator, source):
                old, new = (
                    self._value(target, depth),
                    self._apply(operator, [target, source], depth),
                )
                if isinstance(old, np.ndarray):
                    # In place, because other names may share the array.
                    np.copyto(old, new)
                self._store(target, old if isinstance(old, np.ndarray) else new)
            case ast.FunctionDef(decorator_list=[]) if self._function is None:
                if any(ast.iter_child_nodes(statement.args)):
                    raise InputError("The case's function must take no arguments.")
                self._function = statement
            case ast.Import(names) if all(alias.name in library.MODULES for alias in names):
                self._modules.update(alias.asname or alias.name for alias in names)
            case ast.ImportFrom(module, names) if module in library.MODULES:
                if any(alias.asname for alias in names):
                    raise InputError("Importing a name under another name cannot be read.")
            case ast.Pass() | ast.Expr(ast.Constant()):
                pass
            case _:
                construct = STATEMENT_NAMES.get(type(statement), "This statement")
                raise InputError(f"{construct} cannot be read. {ALLOWED}")
        return None

    def _store(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Name(name):
                self._variables[name] = value
            case ast.Subscript():
                whole, key = self._subscripted(target, depth=0)
                if isinstance(whole, np.ndarray) and not library.is_numeric(value):
                    value = library.to_array(value, self._budget, self._target_name)
                whole[key] = value
            case _:
                raise InputError("Only a name or a subscript can be assigned to.")

    def _value(self, node: ast.expr, depth: int) -> Any:
        depth += 1
        check_depth(depth)
        match node:
            case ast.Constant(int() | float() | str() | None):
                return node.value
            case ast.List([ast.Starred(ast.Constant(int(row)))]) if row < len(self._rows):
                return self._rows[row]
            case ast.List(items):
                return [self._value(item, depth) for item in items]
            case ast.Tuple(items):
                return tuple(self._value(item, depth) for item in items)
            case ast.Dict(keys, values):
                return dict(self._item(*item, depth) for item in zip(keys, values, strict=True))
            case ast.Name(name) if name in self._variables:
                return self._variables[name]
            case ast.Name() | ast.Attribute():
                name = self._library_name(node)
                if name not in library.CONSTANTS:
                    raise InputError(f"{name} is not a variable set above.")
                return library.CONSTANTS[name]
            case ast.UnaryOp(operator, operand):
                return self._apply(operator, [operand], depth)
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
                return self._apply(operator, [left, right], depth)
            case ast.Slice(lower, upper, step):
                return slice(*(end and self._value(end, depth) for end in (lower, upper, step)))
            case ast.Subscript():
                whole, key = self._subscripted(node, depth)
                if isinstance(whole, dict) and key not in whole:
                    raise InputError(f"The field {key} is used before it is set.")
                return whole[key]
            case ast.Call():
                return self._call(node, depth)
        raise InputError("This expression cannot be read. Case files are never run.")

    def _item(self, key: ast.expr | None, value: ast.expr, depth: int) -> tuple[str, Any]:
        name = key and self._value(key, depth)
        if not isinstance(name, str):
            raise InputError("The keys of a dict must be texts.")
        self._target_name = name
        with _located(value):
            return name, self._value(value, depth)

    def _apply(self, operator: ast.AST, operands: list[ast.expr], depth: int) -> Any:
        if type(operator) not in library.OPERATORS:
            raise InputError("This operator cannot be read.")
        values = [self._value(operand, depth) for operand in operands]
        return library.apply(library.OPERATORS[type(operator)], values, self._budget)

    def _subscripted(self, node: ast.Subscript, depth: int) -> tuple[Any, Any]:
        whole = self._value(node.value, depth)
        return whole, library.subscript(whole, self._value(node.slice, depth), self._budget)

    def _call(self, node: ast.Call, depth: int) -> Any:
        name = self._library_name(node.func)
        arguments = [self._value(argument, depth) for argument in node.args]
        try:
            result = library.call(name, arguments, self._budget, self._target_name)
        except RaggedRowError as error:
            table = node.args[0]
            with _located(table.elts[error.block] if isinstance(table, ast.List) else node):
                raise
        match node.keywords:
            case []:
                return result
            case [ast.keyword("dtype", ast.Name("float") | ast.Attribute(attr="float64"))]:
                return np.asarray(result, dtype=float)
        raise InputError("Of keyword arguments, only dtype=float can be read.")

    def _library_name(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name) if name not in self._variables:
                return name
            case ast.Attribute(ast.Name(module), name) if module in self._modules:
                return name
        raise InputError("This attribute or call cannot be read. Case files are never run.")


@contextmanager
def _located(node: ast.stmt | ast.expr) -> Iterator[None]:
    try:
        yield
    except LineError:
        raise
    except OPERATION_ERRORS as error:
        raise LineError(f"Line {node.lineno}: {str(error)[:300]}") from None


def _last_name(target: ast.expr) -> str:
    match target:
        case ast.Name(name) | ast.Subscript(slice=ast.Constant(str(name))):
            return name
    return "table"
