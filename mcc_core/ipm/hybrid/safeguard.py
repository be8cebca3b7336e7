"""What the hybrid does when Newton's direction cannot be trusted as it is."""

from dataclasses import dataclass
from enum import StrEnum


class SafeguardKind(StrEnum):
    """Each comment says what `Safeguard.amount` is."""

    CALM_START = "calm_start"  # How many times smaller the worst violation is.
    LOOSENED = "loosened"  # The cap on π/s.
    REGULARISED = "regularised"  # What was added to the Hessian's diagonal.
    DAMPED_SECOND_ORDER = "damped_second_order"  # The weight of Mehrotra's term.
    WEIGHTED_CORRECTOR = "weighted_corrector"  # The weight of a centrality corrector.
    BENT = "bent"  # The share of the straight step's infeasibility that it removes.
    BACKTRACKED = "backtracked"  # How many times shorter the step is.
    RECENTRED = "recentred"  # The value that every product is set to.
    RESTORED = "restored"  # The iterations that the search for a feasible point took.


@dataclass(frozen=True)
class Safeguard:
    kind: SafeguardKind
    amount: float
