"""Solving and showing from a student's own code."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from pathlib import Path

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.ipm import solver
from mcc_core.ipm.iterate import Iterate
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import Phase, State
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.layout import bus_positions
from mcc_core.network.network import Network
from mcc_core.opf.binding import binding_limits
from mcc_core.opf.model import Model
from mcc_core.opf.solution import solved_network
from mcc_core.opf.study import Study
from mcc_lab.exports.handouts import comparison_html, run_html, what_if_html
from mcc_lab.exports.notebook import notebook_output
from mcc_lab.exports.solution_tables import tables_at
from mcc_lab.exports.tables import Table
from mcc_lab.runs.recording import record
from mcc_lab.runs.subject import opf_subject


@dataclass(frozen=True, eq=False)
class Solution:
    """`bus`, `gen` and `branch` have every row of the case, in MATPOWER's result columns."""

    bus: Floats
    gen: Floats
    branch: Floats
    tables: dict[str, Table]

    def __repr__(self) -> str:
        return f"<Solution: bus, gen, branch, and the tables {', '.join(self.tables)}>"


@dataclass(frozen=True, eq=False)
class Run:
    """`objective` is in cost per hour or MW. It and `solution` are of the last point."""

    status: Status
    iterations: int
    linear_solves: int
    objective: float
    settings: Settings = field(repr=False)
    states: tuple[State, ...] = field(repr=False)
    _model: Model = field(repr=False)

    @cached_property
    def solution(self) -> Solution:
        model = self._model
        binding = binding_limits(model, self.states[-1].iterate, self.status is Status.CONVERGED)
        solved = solved_network(model, binding.iterate)
        return Solution(solved.bus, solved.gen, solved.branch, tables_at(model, binding))


@dataclass(frozen=True, eq=False, kw_only=True)
class _Resumable(State):
    """A state that knows where its iteration began, and of which network and study it is."""

    began: Iterate = field(repr=False)
    posed: tuple[str, Study] = field(repr=False)


@dataclass(frozen=True)
class Player:
    """A notebook shows it when it is a cell's last value."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        return notebook_output(self.html)


def states(
    network: Network,
    settings: Settings | None = None,
    study: Study | None = None,
    *,
    start: State | None = None,
) -> Iterator[State]:
    """The solver's states, computed as they are asked for.

    With `start`, they go on from the point at which that state's iteration began.
    """
    model = Model(network, study or Study())
    return _states(model, settings or Settings(), _beginning(model, start))


def solve(
    network: Network,
    settings: Settings | None = None,
    study: Study | None = None,
    *,
    start: State | None = None,
) -> Run:
    """All the `states`, and how they ended."""
    model, settings = Model(network, study or Study()), settings or Settings()
    every = tuple(_states(model, settings, _beginning(model, start)))
    last = every[-1]
    objective = model.objective(last.iterate.measures.objective)
    return Run(last.status, last.iteration, last.work.solves, objective, settings, every, model)


def show(run: Run, other: Run | None = None, *, what_if: bool | int = False) -> Player:
    """One run as on the Step page, or two side by side as on the Compare page.

    `what_if` gives the What-if page instead: on that iteration, or with True on a telling one.
    """
    if not isinstance(what_if, Integral):
        raise InputError(f"what_if must be True or an iteration's number, not {what_if!r}.")
    model = run._model
    subject = opf_subject(model)
    recording = record(subject, run.settings, run.states)
    if what_if is not False:
        if other is not None:
            raise InputError("What if holds an iteration of one run, so leave the other run out.")
        return Player(what_if_html(recording, None if what_if is True else int(what_if)))
    if other is None:
        return Player(run_html(recording, bus_positions(model.network)))
    if _posed(other._model) != _posed(model):
        raise InputError("Two runs can be compared only on the same case and study.")
    beside = record(subject, other.settings, other.states)
    return Player(comparison_html(recording, beside, bus_positions(model.network)))


def _states(model: Model, settings: Settings, began: Iterate | None) -> Iterator[State]:
    posed = _posed(model)
    for state in solver.states(model.problem, settings, began):
        began = began or state.iterate
        yield _Resumable(**vars(state), began=began, posed=posed)
        # An update's iterate is where it led, so it begins the next iteration and not its own.
        if state.phase is Phase.UPDATE:
            began = state.iterate


def _beginning(model: Model, start: State | None) -> Iterate | None:
    if start is None:
        return None
    if not isinstance(start, _Resumable):
        raise InputError(
            f"start must be one state, such as run.states[5], not a {type(start).__name__}."
        )
    fingerprint, study = start.posed
    if fingerprint != model.network.fingerprint:
        raise InputError(f"start is a state of another network than {model.network.name}.")
    if study != model.study:
        differences = ", ".join(
            f"{name} is {value} there and {getattr(model.study, name)} here"
            for name, value in vars(study).items()
            if value != getattr(model.study, name)
        )
        raise InputError(f"start is a state of another study: {differences}.")
    return start.began


def _posed(model: Model) -> tuple[str, Study]:
    return model.network.fingerprint, model.study
