"""The least change that gives an infeasible study a solution, as edits that have been tried."""

from dataclasses import dataclass

from mcc_core.opf.model import Model


@dataclass(frozen=True)
class Remedy:
    edits: tuple[str, ...]  # To be added to the study's own.
    sentence: str


def remedy_for(model: Model) -> Remedy | None:
    """None if the study has a solution as it is, or if no remedy was found that works."""
    return None
