"""What `solve`, `trace` and `info` do."""

import json
import time
from argparse import Namespace
from collections.abc import Callable
from typing import Any

from mcc_core.errors import InputError
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import Phase
from mcc_core.ipm.stopping.status import Status
from mcc_core.network.columns import Bus
from mcc_core.network.loading import load_case
from mcc_core.network.network import Network
from mcc_core.opf.diagnosis import diagnose
from mcc_core.opf.model import Model
from mcc_core.opf.readiness import opening_problem
from mcc_lab.cli.posing import check_posable, only_case, posed
from mcc_lab.cli.records import LOG_HEADING, log_line, trace_record
from mcc_lab.cli.terminal import BAD_INPUT, NOT_CONVERGED, complain, printable

Record = dict[str, Any]


def solve(options: Namespace) -> int:
    def one(network: Network) -> Record:
        study, settings = posed(options)
        check_posable(network, study)
        began = time.perf_counter()
        model = Model(network, study)
        _say(options, f"{network.name}: {study.problem} by {settings.method}\n{LOG_HEADING}")
        for state in states(model.problem, settings):
            if not options.json and state.phase in (Phase.START, Phase.UPDATE):
                print(log_line(model, state))
        seconds = time.perf_counter() - began

        objective = model.objective(state.iterate.measures.objective)
        error = " ".join(diagnose(model, state, settings))
        effort = f"{state.iteration} iterations, {state.work.solves} linear solves, {seconds:.3f} s"
        result = error or f"objective {objective:.6f} {model.objective_unit}"
        _say(options, f"{state.status} ({effort}): {result}")
        return {
            "status": state.status,
            "error": error or None,
            "objective": objective if state.status is Status.CONVERGED else None,
            "iterations": state.iteration,
            "linear_solves": state.work.solves,
            "seconds": seconds,
        }

    return _for_each(options, one, ("objective", "iterations", "linear_solves", "seconds"))


def info(options: Namespace) -> int:
    def one(network: Network) -> Record:
        counts = {
            "buses": len(network.bus),
            "generators": len(network.gen),
            "branches": len(network.branch),
        }
        load = float(network.bus[:, Bus.PD].sum())
        listed = ", ".join(f"{count} {name}" for name, count in counts.items())
        _say(options, f"{network.name}: {listed}, {load:.2f} MW of load")
        if not options.json and (problem := opening_problem(network)) != "cost":
            print(f"It is not ready for the cost problem: begin with --problem {problem}.")
        return {"status": "read", "error": None, **counts, "load_mw": load}

    return _for_each(options, one, ("buses", "generators", "branches", "load_mw"))


def trace(options: Namespace) -> int:
    study, settings = posed(options)
    network = only_case(options.case)
    check_posable(network, study)
    model = Model(network, study)
    for state in states(model.problem, settings):
        print(json.dumps(trace_record(model, state), allow_nan=False))
    for finding in diagnose(model, state, settings):
        complain(finding)
    return 0 if state.status is Status.CONVERGED else NOT_CONVERGED


def _for_each(options: Namespace, one: Callable[[Network], Record], fields: tuple[str, ...]) -> int:
    """A refused case gets its line too, with null for `fields`, and does not stop the others."""
    worst = 0
    for case in options.cases:
        record: Record = {"case": case, "notices": []}
        try:
            network = load_case(case)
            record["notices"] = list(network.notices)
            for notice in network.notices:
                _say(options, f"Notice: {notice}")
            record |= one(network)
            worst = max(
                worst, 0 if record["status"] in (Status.CONVERGED, "read") else NOT_CONVERGED
            )
        except InputError as error:
            record |= {"status": "refused", "error": str(error)} | dict.fromkeys(fields)
            worst = BAD_INPUT
            if not options.json:
                complain(f"{case}: {error}")
        if options.json:
            print(json.dumps(record, allow_nan=False), flush=True)
    return worst


def _say(options: Namespace, text: str) -> None:
    if not options.json:
        print(printable(text))
