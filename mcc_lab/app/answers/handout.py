"""The page on screen as a file: an interactive handout, or the iteration log."""

from dataclasses import replace

from starlette.concurrency import run_in_threadpool
from starlette.responses import Response

from mcc_core.errors import InputError
from mcc_lab.app.asking import Asked, binary
from mcc_lab.exports.course import course_html
from mcc_lab.exports.handouts import comparison_html, handout_name, run_html, what_if_html
from mcc_lab.exports.log import iteration_log
from mcc_lab.exports.race import race_html
from mcc_lab.exports.tables import to_csv
from mcc_lab.naming.parameters import settings_of, sides_of
from mcc_lab.runs.held import iteration_near


async def answer(asked: Asked) -> Response:
    name, text = await run_in_threadpool(_file, asked)
    return binary(text, name)


def _file(asked: Asked) -> tuple[str, str]:
    page, choices = asked.details.get("page"), asked.visit.choices
    if page == "lessons":
        return "mcc-lab-course.html", course_html()
    if page not in ("step", "what-if", "compare"):
        raise InputError("This page has no handout.")
    library = asked.library
    runs = sides_of(choices) if page == "compare" else (settings_of(choices),)
    name, recordings = handout_name(library, page, *runs), [*map(library.recording, runs)]
    if asked.details.get("kind") == "log":
        return f"{name}-log.csv", to_csv(iteration_log(*recordings))
    if page == "compare":
        if choices.get("view", "race") == "race":
            return f"{name}.html", race_html(library, *sides_of(choices))
        return f"{name}.html", comparison_html(
            recordings[0], recordings[1], library.positions(), library
        )
    if page == "what-if":
        number = iteration_near(recordings[0], asked.visit.place.get("frame", ""))
        return f"{name}.html", what_if_html(replace(recordings[0], settings=runs[0]), number)
    return f"{name}.html", run_html(recordings[0], library.positions())
