"""Solving and showing from a student's own code."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from mcc_core.errors import InputError
from mcc_core.ipm import solver
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.state import State
from mcc_core.ipm.status import Status
from mcc_core.network.layout import bus_positions
from mcc_core.network.network import Network
from mcc_core.opf.model import Model
from mcc_core.opf.study import Study
from mcc_lab.handouts import comparison_html, run_html
from mcc_lab.runs.recording import record
from mcc_lab.runs.subject import opf_subject


@dataclass(frozen=True, eq=False)
class Run:
    """`objective` is in cost per hour or MW, at the last point."""

    status: Status
    iterations: int
    linear_solves: int
    objective: float
    settings: Settings = field(repr=False)
    states: tuple[State, ...] = field(repr=False)
    _model: Model = field(repr=False)


@dataclass(frozen=True)
class Player:
    """A notebook shows it when it is a cell's last value."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        return (
            f'<iframe srcdoc="{escape(self.html)}" width="100%" height="720" '
            'style="border:0"></iframe>'
        )


def states(
    network: Network, settings: Settings | None = None, study: Study | None = None
) -> Iterator[State]:
    """The solver's states, computed as they are asked for."""
    return solver.states(Model(network, study or Study()).problem, settings or Settings())


def solve(network: Network, settings: Settings | None = None, study: Study | None = None) -> Run:
    model, settings = Model(network, study or Study()), settings or Settings()
    every = tuple(solver.states(model.problem, settings))
    last = every[-1]
    objective = model.objective(last.iterate.measures.objective)
    return Run(last.status, last.iteration, last.work.solves, objective, settings, every, model)


def show(run: Run, other: Run | None = None) -> Player:
    """One run as on the Step page, or two side by side as on the Compare page."""
    model = run._model
    subject = opf_subject(model)
    recording = record(subject, run.settings, run.states)
    if other is None:
        return Player(run_html(recording, bus_positions(model.network)))
    if (other._model.network.fingerprint, other._model.study) != (
        model.network.fingerprint,
        model.study,
    ):
        raise InputError("Two runs can be compared only on the same case and study.")
    return Player(comparison_html(recording, record(subject, other.settings, other.states)))
