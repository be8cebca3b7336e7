"""The line under a saved picture, from which a reader could solve the same runs again."""

from html import escape

from mcc_core.ipm.settings import Settings
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.runs.subject import Subject
from mcc_lab.words.text import BETA_MAX, BETA_MIN, DELTA, EPSILON

OF_THE_SLIDERS = {"correctors": "K", "delta": DELTA, "epsilon": EPSILON}
# These are named only where they differ from the paper's.
OTHERS = {
    "beta_min": BETA_MIN,
    "beta_max": BETA_MAX,
    "initial_mu": "μ₀",
    "tolerance": "tolerance",
    "max_iterations": "iteration limit",
}


def source_line(subject: Subject, *runs: Settings, live: bool = False) -> str:
    """With `live`, the last run's K, δ_α and ε_α are left to the player's sliders."""
    last = len(runs) - 1
    told = [_settings_words(run, live and place == last) for place, run in enumerate(runs)]
    return ". ".join([escape(subject.in_full or subject.title), *told]) + "."


def _settings_words(settings: Settings, live: bool) -> str:
    named = OF_THE_SLIDERS if settings.corrects_centrality and not live else {}
    changed = {
        field: name
        for field, name in OTHERS.items()
        if getattr(settings, field) != getattr(Settings(), field)
    }
    parts = [f"{name} = {getattr(settings, field)}" for field, name in (named | changed).items()]
    parts += ["a common step length"] * settings.common_step
    parts += [f"the reading “{settings.reading}”"] * (settings.method == "mcc")
    parts += ["a target rule of your own"] * bool(settings.target_rule)
    return METHOD_LABELS[settings.method] + f" with {', '.join(parts)}" * bool(parts)
