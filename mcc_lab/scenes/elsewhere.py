"""Building a run's scene in a worker, since that takes as long as solving the run."""

from collections.abc import Callable
from functools import partial

from mcc_core.ipm.settings import Settings
from mcc_core.network.network import Network
from mcc_core.opf.study import Study
from mcc_lab.player.document import Scene, content
from mcc_lab.runs.cases import Case
from mcc_lab.runs.library import Library, Progress
from mcc_lab.runs.workers import WORKERS, Job

Build = Callable[..., Scene]


def built_elsewhere(build: Build, library: Library, settings: Settings, *more: str) -> bytes:
    """The packed `build(library, settings, *more)`. `build` must be a module's own function.

    It is built here if a worker would have to repeat much: a known run, a layout, or a large solve.
    """
    case = library.case
    task = partial(_packed, build, case, library.study, settings, more)
    if not (WORKERS.is_ready and is_light(library)) or library.has_recording(settings):
        return task(library.progress)
    job = Job((build, library.key, settings, more), task, kin=(library.key, settings))
    return WORKERS.run(job, library.progress)


def is_light(library: Library) -> bool:
    """The case is small and needs no layout, so a worker has little to repeat."""
    case = library.case
    return isinstance(case, Network) and case.bus_xy is not None and not library.is_large


def _packed(
    build: Build,
    case: Case,
    study: Study,
    settings: Settings,
    more: tuple[str, ...],
    progress: Progress,
) -> bytes:
    return content([build(Library(case, study, progress), settings, *more)])
