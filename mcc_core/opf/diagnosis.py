"""Why a run failed: what the data and the last iterate show, and where."""

import numpy as np

from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import RELIABLE, Opinion, second_opinion
from mcc_core.ipm.state import State
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.columns import Bus
from mcc_core.opf.catalogue import KINDS
from mcc_core.opf.model import Model
from mcc_core.opf.readiness import what_to_change

SHOWN = 3
# The objective is scaled to a gradient of 1, so a healthy multiplier is rarely above 100.
BLOWN_UP = 1e3

FAILURES = {
    Status.ITERATION_LIMIT: "It reached the iteration limit",
    Status.INFEASIBLE: "No feasible point was found",
    Status.STALLED: "It stalled: the steps shrank to almost nothing",
    Status.DIVERGED: "It diverged: its numbers grew without bound",
    Status.SINGULAR: "The Newton matrix became singular",
}
NO_OPTIMUM_FOUND = (
    "The limits can all be met, but the hybrid finds no optimum either. They may leave almost no "
    "freedom, as when every generator has Qmin = Qmax: widen some."
)


def diagnose(model: Model, last: State, settings: Settings) -> list[str]:
    """Sentences, the most telling first. Empty for a run that converged."""
    if last.status in (Status.RUNNING, Status.CONVERGED):
        return []
    failure, tolerance = (
        f"{FAILURES[last.status]} (iteration {last.iteration}).",
        settings.tolerance,
    )
    opinion = None if settings == RELIABLE else second_opinion(model.problem)
    if opinion and opinion.status is Status.CONVERGED:
        return [
            failure,
            _refutation(model, opinion, settings),
            *_mismatches(model, last, tolerance),
        ]
    is_feasible = last.iterate.memory.was_feasible or (opinion and opinion.was_feasible)
    if is_feasible and last.iterate.measures.primal_infeasibility >= tolerance:
        return [failure, NO_OPTIMUM_FOUND, *_mismatches(model, last, tolerance)]
    evidence = [
        *_supply(model),
        *what_to_change(model.grid),
        *_mismatches(model, last, tolerance),
        *_violations(model, last, tolerance),
        *_multipliers(model, last),
    ]
    if not evidence:
        measures = last.iterate.measures
        evidence = [
            "The last point is feasible but not yet optimal: the scaled gap is "
            f"{measures.scaled_gap:.1e} and the dual infeasibility "
            f"{measures.dual_infeasibility:.1e}."
        ]
    if not settings.has_safeguards:
        evidence.append("The hybrid, which has safeguards, finds no solution either.")
    return [failure, *evidence]


def _refutation(model: Model, opinion: Opinion, settings: Settings) -> str:
    culprit = "These settings" if settings.has_safeguards else "This method"
    return (
        f"{culprit} failed, but the problem has a solution: the hybrid, at its defaults, succeeds "
        f"in {opinion.iterations} iterations "
        f"({model.objective(opinion.objective):,.6g} {model.objective_unit})."
    )


def _supply(model: Model) -> list[str]:
    """Each island's load against what its generators may produce in this problem."""
    grid, variables, topology = model.grid, model.variables, model.network.topology
    count, generator_island = topology.island.max() + 1, topology.island[topology.generator_bus]
    load = grid.bus[:, Bus.PD]
    # A shunt conductance is a load too, of a size that the voltage limits bound.
    voltages = np.array([variables.lower, variables.upper])[:, variables.voltage].clip(0, 10)
    shunts = grid.bus[:, Bus.GS] * voltages**2
    kept = load * (1 - variables.upper[variables.shed])
    lightest = np.bincount(topology.island, kept + shunts.min(axis=0), count)
    heaviest = np.bincount(topology.island, load + shunts.max(axis=0), count)
    generators = np.bincount(generator_island, minlength=count)
    least, most = (
        np.bincount(generator_island, bound[variables.active] * grid.base, count)
        for bound in (variables.lower, variables.upper)
    )
    found = []
    for island in np.flatnonzero((generators == 0) | (lightest > most) | (least > heaviest))[
        :SHOWN
    ]:
        here = topology.island == island
        numbers = grid.bus[here, Bus.BUS_I]
        listed = ", ".join(f"{number:.0f}" for number in numbers[:5]) + ", …" * (len(numbers) > 5)
        where = (
            f"The island of bus{'es' * (len(numbers) > 1)} {listed}" if count > 1 else "The network"
        )
        demand = lightest[island]
        if not generators[island]:
            problem = "but no generator"
        elif demand > most[island]:
            problem = f"above the capacity of its generators, {most[island]:,.1f} MW"
        else:
            demand = heaviest[island]
            problem = f"below the least that its generators must produce, {least[island]:,.1f} MW"
        in_shunts = demand - (kept if demand == lightest[island] else load)[here].sum()
        note = f" (and its shunts draw {in_shunts:,.1f} MW)" * bool(shunts[:, here].any())
        found.append(f"{where} has {demand - in_shunts:,.1f} MW of load, {problem}{note}.")
    return found


def _mismatches(model: Model, last: State, tolerance: float) -> list[str]:
    grid = model.grid
    mismatch = last.iterate.values.equalities[: 2 * len(grid.bus)].reshape(2, -1)
    size = np.abs(mismatch).max(axis=0)
    places = [
        f"bus {grid.bus[bus, Bus.BUS_I]:.0f} ({mismatch[0, bus] * grid.base:.3g} MW, "
        f"{mismatch[1, bus] * grid.base:.3g} MVAr)"
        for bus in np.argsort(-size)[:SHOWN]
        if size[bus] > tolerance
    ]
    return _sentence("Power does not balance; the largest mismatch is at", places)


def _violations(model: Model, last: State, tolerance: float) -> list[str]:
    catalogue = model.catalogue
    room = model.problem.limits.room(last.iterate.values.inequalities)
    values = catalogue.values(last.iterate)
    places = [
        f"{catalogue.name(index)}: {values[index]:.4g} against {catalogue.bounds[index]:.4g} "
        f"{KINDS[catalogue.kind[index]].unit}"
        for index in np.argsort(room)[:SHOWN]
        if room[index] < -tolerance
    ]
    return _sentence("Still violated:", places)


def _multipliers(model: Model, last: State) -> list[str]:
    multipliers = last.iterate.point.multipliers
    places = [
        f"{model.catalogue.name(index)} ({multipliers[index]:.1e})"
        for index in np.argsort(-multipliers)[:SHOWN]
        if multipliers[index] > BLOWN_UP * model.problem.penalty
    ]
    return _sentence("Multipliers blow up, a sign of limits that cannot all be met, at", places)


def _sentence(opening: str, places: list[str]) -> list[str]:
    return [f"{opening} {'; '.join(places).rstrip('.')}."] if places else []
