"""The syntax tree. An `offset` is a position in the text."""

from dataclasses import dataclass
from typing import TypeAlias

from mcc_core.network.values import Value


class SourceError(Exception):
    """A refusal that knows its place in the text."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


@dataclass(slots=True)
class Literal:
    value: Value


@dataclass(slots=True)
class End:
    pass


@dataclass(slots=True)
class Subscripts:
    """None stands for a bare colon."""

    arguments: list["Expression | None"]
    braces: bool


@dataclass(slots=True)
class Reference:
    """A name, then fields and subscripts: a variable, a part of one, or a call."""

    name: str
    steps: list[str | Subscripts]


@dataclass(slots=True)
class Unary:
    operator: str
    operand: "Expression"


@dataclass(slots=True)
class Chain:
    """Operators applied left to right. A transpose has no operand."""

    first: "Expression"
    rest: list[tuple[str, "Expression | None"]]


@dataclass(slots=True)
class Range:
    bounds: list["Expression"]


@dataclass(slots=True)
class Row:
    cells: list["Expression"]
    offset: int


@dataclass(slots=True)
class Table:
    rows: list[Row]
    braces: bool


Expression: TypeAlias = Literal | End | Reference | Unary | Chain | Range | Table


@dataclass(slots=True)
class Assignment:
    """None among the targets is an output dropped with a tilde."""

    targets: list[Reference | None]
    value: Expression
    offset: int


@dataclass(slots=True)
class Branch:
    condition: Expression | None
    body: list["Statement"]
    offset: int


@dataclass(slots=True)
class If:
    branches: list[Branch]


@dataclass(slots=True)
class DefineConstants:
    pass


@dataclass(slots=True)
class Return:
    pass


Statement: TypeAlias = Assignment | If | DefineConstants | Return
