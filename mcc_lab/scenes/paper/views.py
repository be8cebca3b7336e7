"""The views of the Paper page, for the page and for lesson cards."""

from collections.abc import Sequence

from mcc_lab.naming.labels import PROBLEM_LABELS
from mcc_lab.paper.studies import PaperStudy
from mcc_lab.runs.sweep import Sweep
from mcc_lab.scenes.paper.claims import claims_scene, claims_sweep
from mcc_lab.scenes.paper.finding import finding_scene, finding_sweep
from mcc_lab.scenes.paper.systems import systems_scene
from mcc_lab.scenes.paper.tables import RESULTS, tables_scene, tables_sweep
from mcc_lab.scenes.swept import Option, SweptScene

PAPER_VIEWS = {"finding": "Main result", **PROBLEM_LABELS, "claims": "Claims", "systems": "Systems"}


def paper_view(
    studies: Sequence[PaperStudy], view: str, option: Option, reading: str = "steady"
) -> SweptScene:
    """The claims are tested under one `reading`; the other views show both."""
    if view == "claims":
        return SweptScene(claims_sweep(studies, reading), lambda: claims_scene(studies, reading))
    if view == "systems":
        return SweptScene(Sweep([]), lambda: systems_scene(studies))
    if view in PROBLEM_LABELS:
        own = [study for study in studies if study.paper.problem == view]
        result = option("result", RESULTS)
        return SweptScene(tables_sweep(own, result), lambda: tables_scene(own, result))
    return SweptScene(finding_sweep(studies), lambda: finding_scene(studies))
