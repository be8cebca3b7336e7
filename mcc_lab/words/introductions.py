"""One line for a newcomer: what is on screen, and what to try first."""

from mcc_lab.words.text import DELTA

ABOUT = (
    "<b>MCC Lab</b> shows how the multiple centrality corrections (MCC) interior point method "
    "solves an optimal power flow problem."
)
RUN = f"{ABOUT} Each dot is one limit of the problem. Press <b>→</b> to go through the run."
COMPARISON = (
    "Two interior point methods solve the same optimal power flow problem. Which of them finishes "
    "first?"
)


def what_if_introduction(held: int, iterations: int) -> str:
    partial = f" This file holds {held} of the run's {iterations} iterations." * (held < iterations)
    return (
        f"One iteration of an interior point method is held still. Drag <b>{DELTA}</b> and watch "
        f"the step change. Press ↓ to hold the next iteration.{partial}"
    )
