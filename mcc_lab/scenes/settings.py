"""A run's settings as the player knows them: sliders, and a summary to tell what a change did."""

from dataclasses import replace

from mcc_core.ipm.settings import RANGES, Settings
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import LEFT, SOLVER_FIELDS, STUDY_FIELDS, spell, step_request
from mcc_lab.player.document import Dial, Json
from mcc_lab.runs.recording import Recording
from mcc_lab.words.text import BETA_MAX, BETA_MIN, DELTA, EPSILON

# Label, meaning, the end of the useful range, and the slider's step.
SLIDERS = {
    "K": ("K", "correctors allowed", 10, 1),
    "delta": (DELTA, "extra step length aimed for", 1, 0.01),
    "epsilon": (EPSILON, "gain needed to go on", 0.5, 0.005),
    "beta-min": (BETA_MIN, "band's lower edge ÷ μ", 1, 0.001),
    "beta-max": (BETA_MAX, "band's upper edge ÷ μ", 50, 0.5),
}
OF_CORRECTORS = ("K", "delta", "epsilon")
SYMBOLS = {name: slider[0] for name, slider in SLIDERS.items()} | {"method": "", "mu0": "μ₀"}


def dial(name: str, settings: Settings, prefix: str) -> Dial:
    label, meaning, highest, step = SLIDERS[name]
    field = SOLVER_FIELDS[name]
    allowed, value = RANGES[field], getattr(settings, field)
    return Dial(
        prefix + name,
        label,
        meaning,
        allowed.lowest,
        highest,
        step,
        chosen=str(value).removesuffix(".0"),
        resting=getattr(Settings(), field),
        word=allowed.word or "",
    )


def run_dials(settings: Settings, prefix: str = "") -> list[Dial]:
    """Sliders that solve the whole run again."""
    names = OF_CORRECTORS * settings.corrects_centrality
    return [replace(dial(name, settings, prefix), asks_server=True) for name in names]


def side_dials(left: Settings, right: Settings) -> list[Dial]:
    sides = run_dials(left, LEFT), run_dials(right)
    if not all(sides):
        return sides[0] or sides[1]
    return [
        replace(each, meaning=f"{owner} run")
        for owner, own in zip(("first", "second"), sides, strict=True)
        for each in own
    ]


def run_summaries(*recordings: Recording) -> list[Json]:
    return [
        {
            "side": f"{METHOD_LABELS[run.settings.method]}, " * (len(recordings) > 1),
            "method": run.settings.method,
            "settings": _in_words(run),
            "iterations": run.frames[-1].iteration,
            "failure": "" if run.outcome.converged else run.outcome.status_words,
            "what_if": step_request(run.settings) | {"page": "what-if"},
        }
        for run in recordings
    ]


def _in_words(run: Recording) -> dict[str, str]:
    chosen = {name: getattr(run.settings, field) for name, field in SOLVER_FIELDS.items()}
    if model := run.subject.model:
        chosen |= {name: getattr(model.study, field) for name, field in STUDY_FIELDS.items()}
    words = spell(chosen) | {"method": METHOD_LABELS[run.settings.method]}
    return {
        SYMBOLS.get(name, name.replace("-", " ")): value.removesuffix(".0")
        for name, value in words.items()
    }
