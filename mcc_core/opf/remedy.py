"""The least change that gives an infeasible study a solution, as edits that have been tried."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from mcc_core.errors import InputError
from mcc_core.ipm.solver import second_opinion
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.columns import Bus, BusType, Gen
from mcc_core.opf.edits import Edit, canonical_edits, value_before
from mcc_core.opf.grid import Grid
from mcc_core.opf.model import Model
from mcc_core.opf.relaxation import Excess, Relaxed, least_relaxation
from mcc_core.opf.remedy_words import Change, remedy_sentence

# Shares of each excess that are added to it, since an interior point method needs some room.
MARGINS = (0.02, 0.2, 0.6)
# Rounding to few digits adds at most this share more. So half of a remedy is less than is needed.
ROUNDING = 0.2
LEAST_SHED = 1e-5


@dataclass(frozen=True)
class Remedy:
    edits: tuple[str, ...]  # To be added to the study's own.
    sentence: str


_remedies = WeakKeyDictionary[Model, Remedy | None]()


def remedy_for(model: Model) -> Remedy | None:
    """None if the study has a solution as it is, or if no remedy was found that works."""
    if model not in _remedies:
        # A network that misses a limit by less than the tolerance may need one too.
        _remedies[model] = None if _solves(model) else _first_that_works(model)
    return _remedies[model]


def _first_that_works(model: Model) -> Remedy | None:
    cut_off = list(_without_supply(model))
    try:
        rest = _changed(model, cut_off) if cut_off else model
    except InputError:
        return None
    if cut_off and _solves(rest):
        return _remedy(model, cut_off, [])
    for changes in _candidates(rest):
        try:
            if changes and _solves(_changed(rest, changes)):
                return _remedy(model, cut_off, changes)
        except InputError:
            continue
    return None


def _candidates(model: Model) -> Iterator[list[Change]]:
    """Limits alone come first. Load is shed only if they cannot help."""
    for may_shed in (False, True):
        relaxed = (
            least_relaxation(model.grid, model.variables, may_shed) if may_shed else model.relaxed()
        )
        if relaxed and not (relaxed.excesses or may_shed):
            return
        if relaxed:
            for margin in MARGINS:
                moved = (_moved(model.grid, excess, margin) for excess in relaxed.excesses)
                yield [*moved, *_shed(model, relaxed, margin)]


def _remedy(model: Model, cut_off: list[Change], changes: list[Change]) -> Remedy:
    edits = canonical_edits(_edits(model, cut_off + changes))
    return Remedy(edits, remedy_sentence(model.network, model.study, cut_off, changes))


def _changed(model: Model, changes: list[Change]) -> Model:
    edits = (*model.study.edits, *map(str, _edits(model, changes)))
    return Model(model.unedited, replace(model.study, edits=edits))


def _edits(model: Model, changes: list[Change]) -> Iterator[Edit]:
    """Where the study's band rules, the file's other voltage limit must not contradict an edit."""
    for edit in (change.edit for change in changes):
        yield edit
        if edit.field in ("vmin", "vmax"):
            side = int(edit.field == "vmin")
            other = replace(edit, field=("vmin", "vmax")[side])
            if (edit.value - (value_before(model.network, other) or 0)) * (2 * side - 1) > 0:
                at = model.grid.bus[:, Bus.BUS_I] == edit.number
                yield replace(other, value=float(model.grid.voltage_range()[side][at][0]))


def _solves(model: Model) -> bool:
    return second_opinion(model.problem).status is Status.CONVERGED


def _without_supply(model: Model) -> Iterator[Change]:
    """All load goes on an island that has nothing to produce active power with."""
    for island in model.variables.islands.refutations:
        bus, gen = model.grid.bus[island.buses], model.grid.gen[island.generators]
        # The slack of a power-flow case has Pmax = 0 only because nobody filled it in.
        has_slack = len(gen) and (bus[:, Bus.BUS_TYPE] == BusType.REF).any()
        lacks_active_power = not island.is_reactive and island.load > 0
        if not len(gen) or (lacks_active_power and not has_slack and gen[:, Gen.PMAX].max() <= 0):
            for place in island.buses:
                yield from _load_changes(model, int(place), 1.0, 0.0)


def _shed(model: Model, relaxed: Relaxed, margin: float) -> Iterator[Change]:
    for place in np.flatnonzero(relaxed.shed > LEAST_SHED):
        yield from _load_changes(model, int(place), float(relaxed.shed[place]), margin)


def _load_changes(model: Model, place: int, share: float, margin: float) -> Iterator[Change]:
    bus = model.network.bus[model.grid.topology.buses[place]]
    for field, load in (("pd", float(bus[Bus.PD])), ("qd", float(bus[Bus.QD]))):
        if load:
            left = _outward(load, load * (1 - share), 0.0, margin)
            yield Change(Edit("bus", int(bus[Bus.BUS_I]), field, left), load)


def _moved(grid: Grid, excess: Excess, margin: float) -> Change:
    """In the file's units, before any scale."""
    topology, at = grid.topology, excess.element
    match excess.field:
        case "vmin" | "vmax":
            element, number, units = "bus", grid.bus[at, Bus.BUS_I], 1.0
        case "angmin" | "angmax":
            element, number, units = "branch", topology.branches[at] + 1, 180 / math.pi
        case "rating":
            element, number = "branch", topology.branches[at] + 1
            units = grid.base / (grid.study.rating_scale or 1.0)
        case _:
            element, number, units = "gen", topology.generators[at] + 1, grid.base
    limit, needed, furthest = (
        float(units * value) for value in (excess.limit, excess.needed, excess.furthest)
    )
    value = _outward(limit, needed, furthest, margin)
    return Change(Edit(element, int(number), excess.field, value), limit)


def _outward(limit: float, needed: float, furthest: float, margin: float) -> float:
    """A little beyond what is needed, in few digits."""
    excess = needed - limit
    digits = -math.floor(math.log10(ROUNDING * abs(excess)))
    # A limit that moves by many times its own size still keeps two digits.
    digits = max(digits, 1 - math.floor(math.log10(max(abs(needed), abs(excess)))))
    rounded, nearest = (math.ceil, min) if excess > 0 else (math.floor, max)
    value = round(rounded((needed + margin * excess) * 10.0**digits) / 10.0**digits, digits)
    return nearest(value, furthest)
