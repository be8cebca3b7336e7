"""The kinds of limit. The first seven are the paper's; users' files bring the others."""

from enum import Enum


class Kind(Enum):
    PG = "Pg", "active power", "generator", "MW"
    QG = "Qg", "reactive power", "generator", "MVAr"
    CURRENT = "I", "current", "branch", "MVA at 1 p.u."
    VOLTAGE = "V", "voltage", "bus", "p.u."
    RATIO = "r", "tap ratio", "branch", "p.u."
    SHUNT = "b", "shunt", "bus", "MVAr"
    SHED = "φ", "shed fraction", "bus", "%"
    POWER = "S", "apparent power", "branch", "MVA"
    ANGLE = "θ", "angle difference", "branch", "degrees"
    SEGMENT = "c", "cost segment", "generator", "cost/h"

    def __init__(self, symbol: str, quantity: str, element: str, unit: str) -> None:
        self.symbol, self.quantity, self.element, self.unit = symbol, quantity, element, unit
