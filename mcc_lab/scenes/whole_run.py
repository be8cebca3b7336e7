"""From What-if's one step to a whole run with the same settings, told against the original."""

from urllib.parse import parse_qsl

from mcc_core.errors import InputError
from mcc_core.ipm.linear.cost import work_in_solves
from mcc_core.ipm.settings import Settings
from mcc_core.ipm.solver import states
from mcc_lab.figures.progress import course_of
from mcc_lab.naming.labels import METHOD_LABELS
from mcc_lab.naming.parameters import TRIED, parse, step_request, with_tried
from mcc_lab.player.document import Json
from mcc_lab.runs.held import holdable
from mcc_lab.runs.library import Library
from mcc_lab.runs.recording import Recording, record
from mcc_lab.words.text import tinted


def whole_run(library: Library, settings: Settings, request: str) -> Json:
    """`request` is the player's: its sliders, the held iteration, and `from` start or here."""
    asked, original = dict(parse_qsl(request)), library.recording(settings)
    tried = with_tried(
        settings, {name: parse(name, asked[name]) for name in TRIED if name in asked}
    )
    held = asked.get("frame", "")
    if held not in map(str, holdable(original)):
        raise InputError(f"This run has no iteration “{held[:20]}”.")
    kept = int(held) - 1 if asked.get("from") == "here" else 0
    if asked.get("from") == "here":
        run = record(
            original.subject, tried, states(original.subject.problem, tried, original.iterate(kept))
        )
        title, opens = f"Continued from iteration {held} with these settings", None
    else:
        run = library.recording(tried)
        title, opens = "The whole run with these settings", step_request(tried)
    rival = f"{METHOD_LABELS[settings.method]} to MCC, " * (settings.method != "mcc")
    problem = original.subject.problem
    before = work_in_solves(original.outcome.work, problem)
    after = sum(
        work_in_solves(part, problem) for part in (original.outcome.spent[kept], run.outcome.work)
    )
    change = tinted(f"{_effort(original)} → {_effort(run)} iterations", "mcc")
    return {
        "asked": asked,
        "run": course_of([*original.snapshots[: kept + 1], *run.snapshots[1:]], "mcc"),
        "title": title,
        "words": f"{rival}{change}, work {before} → {after}.",
        "opens": opens,
    }


def _effort(run: Recording) -> str:
    count = run.frames[-1].iteration
    return str(count) if run.outcome.converged else f"{run.outcome.status_words} at {count}"
