"""The Newton systems of a few iterations for their panels, or one of them as a file."""

from dataclasses import replace

from starlette.concurrency import run_in_threadpool
from starlette.responses import Response

from mcc_core.errors import InputError
from mcc_lab.app.asking import Asked, binary
from mcc_lab.exports.handouts import handout_name
from mcc_lab.exports.newton import recorded_file
from mcc_lab.figures.newton import MOST_A_REQUEST
from mcc_lab.figures.newton_data import common_part, systems_of
from mcc_lab.naming.parameters import settings_of, with_tried
from mcc_lab.player.document import pack


async def answer(asked: Asked) -> Response:
    return await run_in_threadpool(_answer, asked)


def _answer(asked: Asked) -> Response:
    details, numbers = asked.details, asked.details.get("iterations")
    is_list = isinstance(numbers, list) and all(type(number) is int for number in numbers)
    if not (numbers and is_list and len(numbers) <= MOST_A_REQUEST):
        raise InputError(f"Ask for a list of 1 to {MOST_A_REQUEST} iterations, by their numbers.")
    library, settings = asked.library, settings_of(asked.visit.choices)
    held = bool(details.get("held"))
    # A run of PD or PC forgets K, δ_α and ε_α, but a held iteration starts from them.
    recording = replace(library.recording(settings), settings=settings)
    if ending := details.get("ending"):
        tried = with_tried(settings, asked.visit.place) if held else settings
        content = recorded_file(recording, numbers[0], tried).content(str(ending))
        name = handout_name(library, f"{'what-if-' * held}iteration{numbers[0]}", tried)
        return binary(content, name + ending)
    common = None if details.get("hasCommon") else common_part(recording.subject)
    systems = systems_of(recording, numbers, held)
    return binary(pack({"common": common, "systems": systems}))
