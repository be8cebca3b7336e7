"""Power-flow cases, which were never meant for optimising: where to begin, and what to change."""

from collections.abc import Iterator

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import last_state, second_opinion
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.columns import Bus, Gen
from mcc_core.network.network import Network
from mcc_core.opf.grid import Grid
from mcc_core.opf.model import Model
from mcc_core.opf.study import Study, available_problems

# Above this, trial runs would keep an upload waiting for many seconds.
MOST_BUSES_FOR_TRIALS = 1_500


def opening_problem(network: Network) -> str:
    """Cost for a case made for it, even one that fails. Else the first problem that solves."""
    problems = available_problems(network)
    grid = Grid(network, Study(problem=problems[0]))
    if "cost" in problems and not (_slack_is_idle(grid) or _lacks_reactive_power(grid)):
        return "cost"
    if len(grid.bus) > MOST_BUSES_FOR_TRIALS:
        return "shedding" if _lacks_reactive_power(grid) else problems[0]
    return next((problem for problem in problems if _solves(network, problem)), problems[0])


def _solves(network: Network, problem: str) -> bool:
    try:
        model = Model(network, Study(problem=problem))
    except InputError:
        return False
    if problem == "cost":
        # It is what the file was written for: if only MCC fails on it, the diagnosis says so.
        return second_opinion(model.problem).status is Status.CONVERGED
    return last_state(model.problem, Settings()).status is Status.CONVERGED


def what_to_change(grid: Grid) -> Iterator[str]:
    """For a run that failed: the data, or the problem's own rules, that most often cause it."""
    problem, study = grid.study.problem, grid.study
    if problem == "cost" and _slack_is_idle(grid):
        yield "The slack generator has Pmax = 0: give it its capacity, or minimise the losses."
    if problem == "losses" and not _slack_is_idle(grid):
        yield from _on_the_slacks_range(grid)
    if problem != "shedding" and _lacks_reactive_power(grid):
        yield "Every generator has Qmin = Qmax = 0: set their reactive limits, or Inf for none."
    elif problem != "cost" and grid.network.gencost is None:
        yield (
            f"This problem holds voltages within {study.voltage_min:g} to {study.voltage_max:g} "
            "p.u., which a power-flow case need not meet: widen the voltage band, or lower the "
            "load scale."
        )


def _on_the_slacks_range(grid: Grid) -> Iterator[str]:
    slack = grid.gen[grid.slack_generators]
    others = grid.gen[:, Gen.PG].sum() - slack[:, Gen.PG].sum()
    needed, most = grid.bus[:, Bus.PD].sum() - others, slack[:, Gen.PMAX].sum()
    if needed >= most:
        yield (
            f"This problem fixes the other generators at their Pg, which leaves {needed:,.1f} MW "
            f"and the losses to a slack generator of {most:,.1f} MW: raise its Pmax, or their Pg."
        )


def _slack_is_idle(grid: Grid) -> bool:
    limits = grid.gen[grid.slack_generators][:, [Gen.PMIN, Gen.PMAX]]
    return not limits.any(axis=1).all()


def _lacks_reactive_power(grid: Grid) -> bool:
    return not grid.gen[:, [Gen.QMIN, Gen.QMAX]].any()
