"""The views of the Tune page, for the page and for lesson cards."""

from mcc_lab.runs.family import Family
from mcc_lab.runs.tuning import MEASURES, Tuning
from mcc_lab.scenes.swept import Option, SweptScene
from mcc_lab.scenes.tune.family import FAMILIES, family_scene
from mcc_lab.scenes.tune.grid import grid_scene
from mcc_lab.scenes.tune.k import k_scene
from mcc_lab.scenes.tune.rule import DEARER, rule_scene
from mcc_lab.words.text import DELTA, EPSILON

TUNE_VIEWS = {
    "correctors": "Correctors K",
    "family": "Many studies",
    "delta-epsilon": f"{DELTA} × {EPSILON}",
    "rule": "The rule for K",
}


def tune_view(tuning: Tuning, view: str, option: Option) -> SweptScene:
    if view == "family":
        family, measure = (
            Family(tuning, int(option("family", FAMILIES))),
            option("measure", MEASURES),
        )
        return SweptScene(family.sweep(), lambda: family_scene(family, measure))
    if view == "delta-epsilon":
        measure = option("measure", MEASURES)
        return SweptScene(tuning.grid_sweep(), lambda: grid_scene(tuning, measure))
    if view == "rule":
        dearer = int(option("dearer", DEARER))
        return SweptScene(tuning.k_sweep(), lambda: rule_scene(tuning, dearer))
    return SweptScene(tuning.k_sweep(), lambda: k_scene(tuning))
