"""The views of the Paper page, for the page and for lesson cards."""

from mcc_core.ipm.settings import Settings
from mcc_lab.naming.labels import PROBLEM_LABELS
from mcc_lab.paper.studies import paper_studies
from mcc_lab.runs.library import Library, silently
from mcc_lab.runs.sweep import Sweep
from mcc_lab.scenes.paper.claims import claims_scene, claims_sweep
from mcc_lab.scenes.paper.finding import finding_scene, finding_sweep
from mcc_lab.scenes.paper.rule import FACTORS, rule_scene, rule_sweep
from mcc_lab.scenes.paper.systems import systems_scene
from mcc_lab.scenes.paper.tables import RESULTS, tables_scene, tables_sweep
from mcc_lab.scenes.swept import Option, SweptScene

PAPER_VIEWS = ("finding", *PROBLEM_LABELS, "claims", "rule", "systems")


def paper_tabs(view: str) -> dict[str, str]:
    """The tables of the four problems share one tab."""
    return {
        "finding": "Main result",
        view if view in PROBLEM_LABELS else "cost": "Tables",
        "claims": "Claims",
        "rule": "The rule for K",
        "systems": "Test systems",
    }


def paper_view(library: Library, settings: Settings, view: str, option: Option) -> SweptScene:
    """Only the rule for K is about `library`. The tables and claims take the settings' reading."""
    if view == "rule":
        factor = int(option("dearer", FACTORS))
        return SweptScene(
            rule_sweep(library, settings), lambda: rule_scene(library, settings, factor)
        )
    # Each of these runs is short, and a view shows the progress of its own sweep.
    studies, reading = paper_studies(silently), settings.reading
    if view == "claims":
        return SweptScene(claims_sweep(studies, reading), lambda: claims_scene(studies, reading))
    if view == "systems":
        return SweptScene(Sweep([]), lambda: systems_scene(studies, reading))
    if view in PROBLEM_LABELS:
        own = [study for study in studies if study.paper.problem == view]
        result = option("result", RESULTS)
        return SweptScene(
            tables_sweep(own, reading, result), lambda: tables_scene(own, reading, result)
        )
    return SweptScene(finding_sweep(studies), lambda: finding_scene(studies))
