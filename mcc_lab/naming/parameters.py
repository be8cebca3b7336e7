"""The names under which settings travel: in links, on the command line and in lesson files."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.opf.study import Study
from mcc_core.ranges import Range

Choices = Mapping[str, Any]

FIRST_CASE = "nordic32"
SOLVER_FIELDS = {
    "method": "method",
    "K": "correctors",
    "delta": "delta",
    "epsilon": "epsilon",
    "beta-min": "beta_min",
    "beta-max": "beta_max",
    "steps": "common_step",
    "reading": "reading",
    "mu0": "initial_mu",
    "tolerance": "tolerance",
    "max-iterations": "max_iterations",
}
STUDY_FIELDS = {
    "problem": "problem",
    "load-scale": "load_scale",
    "rating-scale": "rating_scale",
    "flow-limit": "flow_limit",
    "taps": "adjust_taps",
    "shunts": "adjust_shunts",
    "v-min": "voltage_min",
    "v-max": "voltage_max",
}
# A comparison's left side has all its own settings; its right side only its own method.
LEFT, RIGHT_METHOD = "left-", "right-method"
# The words for off and on.
SWITCHES = {
    "steps": ("separate", "common"),
    "taps": ("fixed", "adjustable"),
    "shunts": ("fixed", "adjustable"),
}
# Each page checks these against what it offers.
PAGE_PARAMETERS = (
    "case",
    "view",
    "from",
    "measure",
    "dearer",
    "start",
    "overlay",
    "lesson",
    "card",
    "family",
    "result",
    "tried",
)
# The player keeps these, and changes them without a rerun.
PLAYER_CHOICES = {
    "order": ("kind", "sorted", "plane"),
    "scale": ("off", "fixed"),
    "lengths": ("ladder", "fan"),
    "colour": ("limits", "price", "voltage", "loading"),
    "axis": ("iterations", "work", "time"),
    "beside": ("products", "network", "progress"),
    "show": ("ladder", "fan", "curves", "hand", "run"),
    "targets": ("none", "blocker", "negative", "band", "mu"),
    "present": ("yes",),
    "answer": ("yes",),
}
# What-if's sliders, each with the setting that it tries.
TRIED = {f"try-{name}": name for name in ("K", "delta", "epsilon", "beta-min", "beta-max")}
FAN_PLACE = Range("α on the fan (alpha)", 0, 1)
PLAYER_PARAMETERS = ("frame", "select", "alpha", *TRIED, *PLAYER_CHOICES)


def parse(name: str, text: str) -> Any:
    """The checked value of one parameter."""
    if name in PLAYER_CHOICES and text not in PLAYER_CHOICES[name]:
        raise InputError(f"{name} must be one of {', '.join(PLAYER_CHOICES[name])}, not {text}.")
    if name in TRIED:
        return parse(TRIED[name], text)
    if name == "alpha":
        FAN_PLACE.check(_number_or_word(text))
    if name in PAGE_PARAMETERS or name in PLAYER_PARAMETERS:
        return text
    plain = _plain_name(name)
    if plain not in SOLVER_FIELDS and name not in STUDY_FIELDS:
        raise InputError(f"There is no setting called {name}.")
    if plain in SWITCHES:
        if text not in SWITCHES[plain]:
            raise InputError(f"{name} must be {' or '.join(SWITCHES[plain])}, not {text}.")
        return text == SWITCHES[plain][1]
    value = _number_or_word(text)
    (settings_of if plain in SOLVER_FIELDS else study_of)({plain: value})
    return value


def spell(choices: Choices) -> dict[str, str]:
    """The reverse of `parse`."""
    return {
        name: SWITCHES[_plain_name(name)][value] if isinstance(value, bool) else str(value)
        for name, value in choices.items()
    }


def settings_of(choices: Choices, prefix: str = "") -> Settings:
    return Settings(**_fields(choices, SOLVER_FIELDS, prefix))


def study_of(choices: Choices) -> Study:
    return Study(**_fields(choices, STUDY_FIELDS))


def sides_of(choices: Choices) -> tuple[Settings, Settings]:
    """PC on the left and MCC on the right, unless chosen otherwise."""
    left = settings_of({f"{LEFT}method": "pc", **choices}, LEFT)
    return left, replace(settings_of(choices), method=choices.get(RIGHT_METHOD, "mcc"))


def with_tried(settings: Settings, choices: Choices) -> Settings:
    """MCC with these settings, but for those that What-if's sliders have moved."""
    moved = {SOLVER_FIELDS[TRIED[name]]: choices[name] for name in TRIED if name in choices}
    return replace(settings, method="mcc", target_rule=None, **moved)


def step_request(settings: Settings, **more: str) -> dict[str, str]:
    """What a click sends to open the Step page with exactly these settings."""
    chosen = {name: getattr(settings, field) for name, field in SOLVER_FIELDS.items()}
    return {"page": "step", **spell(chosen), **more}


def _fields(choices: Choices, fields: Mapping[str, str], prefix: str = "") -> dict[str, Any]:
    return {
        field: choices[prefix + name] for name, field in fields.items() if prefix + name in choices
    }


def _plain_name(name: str) -> str:
    return "method" if name == RIGHT_METHOD else name.removeprefix(LEFT)


def _number_or_word(text: str) -> float | str:
    try:
        value = float(text)
    except ValueError:
        return text
    return int(value) if value.is_integer() and abs(value) < 1e9 else value
