"""What `solve`, `trace`, `info` and `export` do."""

import json
import sys
import time
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_core.ipm.state import Phase
from mcc_core.ipm.status import Status
from mcc_core.network.columns import Bus
from mcc_core.network.loading import load_case
from mcc_core.network.network import Network
from mcc_core.opf.diagnosis import diagnose
from mcc_core.opf.model import Model
from mcc_core.opf.study import Study
from mcc_lab.cli.records import LOG_HEADING, log_line, trace_record
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.tables import to_csv
from mcc_lab.handouts import comparison_html, run_html
from mcc_lab.parameters import parse, settings_of, study_of
from mcc_lab.runs.library import Library

NOT_CONVERGED, BAD_INPUT = 1, 2
Record = dict[str, Any]


def solve(options: Namespace) -> int:
    def one(network: Network) -> Record:
        study, settings = _posed(options)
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
        return {"status": "read", "error": None, **counts, "load_mw": load}

    return _for_each(options, one, ("buses", "generators", "branches", "load_mw"))


def trace(options: Namespace) -> int:
    study, settings = _posed(options)
    model = Model(_only_case(options), study)
    for state in states(model.problem, settings):
        print(json.dumps(trace_record(model, state), allow_nan=False))
    for finding in diagnose(model, state, settings):
        complain(finding)
    return 0 if state.status is Status.CONVERGED else NOT_CONVERGED


def export(options: Namespace) -> int:
    study, settings = _posed(options)
    library, output = Library(_only_case(options), study), Path(options.output)
    sides = [replace(settings, method=options.compare)] if options.compare else []
    recordings = [library.timed_recording(side) for side in (*sides, settings)]
    if output.suffix.lower() == ".csv":
        text = to_csv(iteration_log(*recordings))
    elif options.compare:
        text = comparison_html(*recordings)
    else:
        text = run_html(recordings[0], library.positions())
    try:
        output.write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from error
    print(f"Wrote {output} ({output.stat().st_size / 1e6:.1f} MB).")
    return 0 if all(each.outcome.converged for each in recordings) else NOT_CONVERGED


def complain(message: str) -> None:
    print(f"mcc-lab: {_printable(message)}", file=sys.stderr)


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


def _posed(options: Namespace) -> tuple[Study, Settings]:
    choices = {name: parse(name, text) for name, text in options.flags.items()}
    return study_of(choices), settings_of(choices)


def _only_case(options: Namespace) -> Network:
    network = load_case(options.cases[0])
    for notice in network.notices:
        complain(f"notice: {notice}")
    return network


def _say(options: Namespace, text: str) -> None:
    if not options.json:
        print(_printable(text))


def _printable(text: str) -> str:
    """A file's text must not reach the terminal as control codes."""
    return "".join(letter if letter.isprintable() or letter == "\n" else "?" for letter in text)
