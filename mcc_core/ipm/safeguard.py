"""What the hybrid does when Newton's direction cannot be trusted as it is."""

from dataclasses import dataclass
from enum import StrEnum


class SafeguardKind(StrEnum):
    DAMPED_SECOND_ORDER = "damped_second_order"


@dataclass(frozen=True)
class Safeguard:
    kind: SafeguardKind
    amount: float
