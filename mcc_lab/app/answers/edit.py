"""The Network page under other edits: its scene, its tables, or one of its files."""

from dataclasses import replace
from functools import partial

from starlette.concurrency import run_in_threadpool
from starlette.responses import Response

from mcc_core.errors import InputError
from mcc_core.opf.edits import canonical_edits, edited
from mcc_core.opf.study import available_problems
from mcc_lab.app.asking import Asked, binary
from mcc_lab.app.visit import Visit
from mcc_lab.exports.network_files import network_file, network_tables
from mcc_lab.naming.parameters import settings_of
from mcc_lab.player.document import pack
from mcc_lab.runs.experiment import Experiment
from mcc_lab.runs.library import silently
from mcc_lab.runs.workers import WORKERS, Job
from mcc_lab.scenes.elsewhere import is_light
from mcc_lab.scenes.solution import packed_solution


async def answer(asked: Asked) -> Response:
    return await run_in_threadpool(_answer, asked)


def _answer(asked: Asked) -> Response:
    experiment, wanted = _experiment(asked), asked.details.get("want")
    if wanted == "file":
        name, content = network_file(experiment, str(asked.details.get("file")))
        return binary(content, name)
    if wanted == "tables":
        return binary(pack(network_tables(experiment)))
    library, settings = experiment.library, experiment.settings
    task = partial(packed_solution, library.case, library.study, settings, wanted == "all")
    if not (WORKERS.is_ready and is_light(library)):
        return binary(task(silently))
    # One worker does it all, so the model is built once, and the unedited case is known there.
    job = Job((packed_solution, library.key, settings, wanted), task, kin=library.case.fingerprint)
    return binary(WORKERS.run(job, silently))


def _experiment(asked: Asked) -> Experiment:
    """A link drops a bad edit with a notice. Here it is refused, and the screen stays as it is."""
    visit, details = asked.visit, asked.details
    if isinstance(view := details.get("view"), dict):
        visit = Visit()
        visit.follow({name: str(value) for name, value in view.items()}, moves=False)
    library, edits = visit.library(), str(details.get("edits", ""))
    if library.network.fingerprint != details.get("case"):
        raise InputError("The server no longer has this case. Reload the page to go on.")
    # Without the costs that were typed in, there may be no cost problem any more.
    problems, problem = available_problems(edited(library.network, edits)), library.study.problem
    problem = problem if problem in problems else problems[0]
    study = replace(library.study, edits=canonical_edits(edits), problem=problem)
    return Experiment(replace(library, study=study), settings_of(visit.choices))
