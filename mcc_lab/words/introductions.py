"""One line for a newcomer: what is on screen, and what to try first."""

from mcc_core.ipm.settings import Settings
from mcc_lab.words.text import DELTA

COMPARISON = (
    "Two methods solve the same power network; each dot is one of its limits. Press <b>→</b> to "
    "move both on, and see which takes the longer steps."
)


def run_introduction(settings: Settings) -> str:
    watch = "pull them in" if settings.corrects_centrality else "watch it go on"
    return (
        "Each dot is one limit of the network. Dots outside the green band hold the solver up: "
        f"press <b>→</b> to {watch}."
    )


def what_if_introduction(held: int, iterations: int) -> str:
    partial = f" This file holds {held} of the run's {iterations}." * (held < iterations)
    return (
        f"One iteration of a solver, held still. Drag <b>{DELTA}</b> and watch the step change; "
        f"↓ holds the next iteration.{partial}"
    )
