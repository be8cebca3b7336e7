"""The runs behind the race's bars: one line of JSON for each, sent as soon as it is solved."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import closing

from starlette.concurrency import run_in_threadpool
from starlette.responses import Response, StreamingResponse

from mcc_core.errors import InputError
from mcc_core.ipm.settings import Settings
from mcc_lab.app.asking import Asked
from mcc_lab.figures.race import raced
from mcc_lab.naming.parameters import sides_of
from mcc_lab.runs.library import Library
from mcc_lab.runs.outcome import Outcome
from mcc_lab.runs.race import Entry, Race
from mcc_lab.runs.sweep import queued
from mcc_lab.runs.workers import WORKERS, Job

MOST_RUNS = 2000
# An empty line tells the player that the server is still there.
HEARTBEAT_SECONDS = 3
# Proxies and compressors pass this type on without waiting for its end.
STREAM = {"Content-Type": "text/event-stream", "X-Accel-Buffering": "no"}

Runs = dict[Entry, tuple[Library, Settings]]


async def answer(asked: Asked) -> Response:
    WORKERS.start()
    return StreamingResponse(_lines(await run_in_threadpool(_runs, asked)), headers=STREAM)


def _runs(asked: Asked) -> Runs:
    race, entries = Race(asked.library, *sides_of(asked.visit.choices)), asked.details.get("runs")
    # A server that has lost an upload would otherwise answer for its first case.
    if asked.details.get("fingerprint") != race.fingerprint:
        raise InputError("The server no longer has this study. Reload the page.")

    def is_entry(entry: object) -> bool:
        return (
            isinstance(entry, list)
            and len(entry) in (1, 4)
            and all(type(each) in (int, float, str) for each in entry)
            and type(entry[0]) is int
            and 0 <= entry[0] <= race.neighbour_count
        )

    if not (
        isinstance(entries, list) and len(entries) <= MOST_RUNS and all(map(is_entry, entries))
    ):
        raise InputError(
            f"The runs must be a list of at most {MOST_RUNS}, each [study] or "
            "[study, K, delta, epsilon]."
        )
    return {entry: race.run(entry) for entry in map(tuple, entries)}


async def _lines(runs: Runs) -> AsyncIterator[str]:
    """What is known goes first. When the player hangs up, the runs not yet begun are dropped."""
    known = {entry: library.known_outcome(settings) for entry, (library, settings) in runs.items()}
    yield "".join(_line(entry, outcome) for entry, outcome in known.items() if outcome) + "\n"
    missing = [entry for entry in runs if not known[entry]]
    with closing(queued(runs[entry] for entry in missing)) as jobs:
        for entry, job in zip(missing, jobs, strict=True):
            solved = _when_done(job)
            while not job.future.done():
                try:
                    await asyncio.wait_for(solved.wait(), HEARTBEAT_SECONDS)
                except TimeoutError:
                    yield "\n"
            try:
                yield _line(entry, job.future.result())
            except InputError as error:
                yield json.dumps({"error": str(error)}) + "\n"
                return


def _when_done(job: Job[Outcome]) -> asyncio.Event:
    """Awaiting the job's future itself would cancel it for everyone when one player hangs up."""
    done, loop = asyncio.Event(), asyncio.get_running_loop()
    job.future.add_done_callback(lambda _: loop.call_soon_threadsafe(done.set))
    return done


def _line(entry: Entry, outcome: Outcome) -> str:
    return json.dumps(raced(entry, outcome), separators=(",", ":")) + "\n"
