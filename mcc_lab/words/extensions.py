"""Narration for what goes beyond the paper: the hybrid's safeguards and automatic K."""

from mcc_core.ipm.allowance import FEWEST_AUTOMATIC, MOST_AUTOMATIC, Allowance
from mcc_core.ipm.hybrid.safeguard import Safeguard, SafeguardKind

SAFEGUARDS = {
    SafeguardKind.CALM_START: (
        "the run starts where the branches carry least, which makes the worst violation {:,.1f} "
        "times smaller"
    ),
    SafeguardKind.LOOSENED: (
        "rounding errors spoiled the direction, so the matrix is factorised again with π/s "
        "capped at {:g}"
    ),
    SafeguardKind.REGULARISED: (
        "the problem curves downward along this direction, so {:g} is added to the Hessian's "
        "diagonal"
    ),
    SafeguardKind.DAMPED_SECOND_ORDER: (
        "the full second-order term shortened the step, so it is weighted by {:.2g}"
    ),
    SafeguardKind.WEIGHTED_CORRECTOR: "weighting the corrector by {:g} gives a longer step",
    SafeguardKind.BENT: (
        "one more solve bends the step along the curved constraints, removing {:.0%} of its "
        "violation"
    ),
    SafeguardKind.BACKTRACKED: (
        "the whole step would land far outside the constraints, so it is made {:,.0f} times shorter"
    ),
    SafeguardKind.RECENTRED: (
        "the steps have become too short, so slacks and multipliers start again, with every "
        "product at {:g}"
    ),
    SafeguardKind.RESTORED: (
        "the run is stuck, so it jumps to a feasible point, found in {:g} iterations without the "
        "objective"
    ),
}


def safeguard_sentence(safeguard: Safeguard) -> str:
    return f"Safeguard: {SAFEGUARDS[safeguard.kind].format(safeguard.amount)}."


def allowance_sentence(allowance: Allowance) -> str:
    """What automatic K chose for this iteration, and why."""
    count, previous = allowance.count, allowance.previous
    if not previous:
        return (
            f"Automatic K starts at {count}. A factorisation costs {allowance.cost_ratio:.1f} "
            f"solves, and K is half of that, but from {FEWEST_AUTOMATIC} to {MOST_AUTOMATIC}."
        )
    if count > previous:
        return (
            f"Automatic K rises to {count}: the last iteration used all {previous} correctors "
            "and was still gaining."
        )
    if count == MOST_AUTOMATIC:
        return f"Automatic K stays at {count}, the most that it allows."
    return f"Automatic K stays at {count}: the last iteration did not need more correctors."
