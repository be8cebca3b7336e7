"""Narration for what goes beyond the paper: the hybrid's safeguards and automatic K."""

from mcc_core.ipm.allowance import Allowance
from mcc_core.ipm.safeguard import Safeguard, SafeguardKind

SAFEGUARDS = {
    SafeguardKind.DAMPED_SECOND_ORDER: (
        "the full second-order term shortened the step, so it is weighted by {:.2g}"
    ),
}


def safeguard_sentence(safeguard: Safeguard) -> str:
    return f"Safeguard: {SAFEGUARDS[safeguard.kind].format(safeguard.amount)}."


def allowance_sentence(allowance: Allowance) -> str:
    """What automatic K chose for this iteration, and why."""
    return f"Automatic K allows {allowance.count}."
