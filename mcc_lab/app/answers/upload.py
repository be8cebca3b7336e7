"""The visitor's own files, for their browser to keep."""

from starlette.responses import Response

from mcc_core.errors import InputError
from mcc_lab.app.asking import Asked


async def answer(asked: Asked) -> Response:
    if not asked.visit.held:
        raise InputError("This visit has no upload.")
    return Response(asked.visit.held.source.packed(), media_type="application/json")
