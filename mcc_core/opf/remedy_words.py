"""A remedy in one sentence. Its numbers are those of its edits, so they are before any scale."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from mcc_core.network.network import Network
from mcc_core.opf.edits import FIELDS, Edit, element_words
from mcc_core.opf.study import Study

MOST_NAMED = 3
MOST_BUSES_LISTED = 5
PLURALS = {"bus": "buses", "gen": "generators", "branch": "branches"}


@dataclass(frozen=True)
class Change:
    edit: Edit
    before: float

    @property
    def size(self) -> float:
        return abs(self.edit.value - self.before)


def remedy_sentence(
    network: Network, study: Study, cut_off: list[Change], changes: list[Change]
) -> str:
    """`cut_off` is the load of islands that have no supply."""
    loads = [change for change in changes if change.edit.field in ("pd", "qd")]
    limits = [change for change in changes if change.edit.field not in ("pd", "qd")]
    groups = defaultdict(list)
    for place, change in enumerate(limits):
        groups[change.edit.field if len(limits) > MOST_NAMED else place].append(change)
    steps = [_moving(network, group) for group in groups.values()]
    if loads:
        steps.append(_shedding(loads, "of load"))
    if cut_off:
        steps.insert(0, _shedding(cut_off, "of load that is cut off"))
    scales = [
        f"the {name} scale of {scale:g}"
        for name, scale, applies in (
            ("load", study.load_scale, cut_off or loads),
            ("rating", study.rating_scale, any(each.edit.field == "rating" for each in limits)),
        )
        if applies and scale != 1
    ]
    note = f" (the study then applies {_joined(scales)})" if scales else ""
    return f"The network has a solution if you {_joined(steps)}{note}".removesuffix(".") + "."


def bus_list(numbers: Sequence[float]) -> str:
    """Such as "bus 7", "buses 7 and 8" or "buses 1, 2, 3, 4, 5 and 6 more"."""
    names = [f"{number:.0f}" for number in numbers[:MOST_BUSES_LISTED]]
    if rest := len(numbers) - len(names):
        names.append(f"{rest} more")
    return f"bus{'es' * (len(numbers) > 1)} {_joined(names)}"


def _moving(network: Network, group: list[Change]) -> str:
    """Limits of one kind. Several are counted, and not named."""
    most = max(group, key=lambda change: change.size)
    edit, field = most.edit, FIELDS[most.edit.element][most.edit.field]
    verb, name = "raise" if edit.value > most.before else "lower", element_words(network, edit)
    move = f"from {_number(most.before)} to {_number(edit.value)} {field.unit}"
    label = f"the {field.label}" if field.label.islower() else field.label
    if len(group) == 1:
        return f"{verb} {label} of {name} {move}"
    several = f"{verb} {label} of {len(group)} {PLURALS[edit.element]}"
    if edit.element == "bus" or edit.field.startswith("ang"):
        return f"{several} by up to {_number(most.size)} {field.unit}"
    return f"{several} by {_number(sum(each.size for each in group))} {field.unit} in total"


def _shedding(loads: list[Change], what: str) -> str:
    active = [change for change in loads if change.edit.field == "pd"]
    amount = _number(sum(change.size for change in active or loads))
    buses = list(dict.fromkeys(change.edit.number for change in loads))
    return f"shed {amount} {'MW' if active else 'MVAr'} {what} at {bus_list(buses)}"


def _number(value: float) -> str:
    return f"{value + 0.0:,.8g}".replace("-", "−")


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
