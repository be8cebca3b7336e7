"""Choices made in the player, which the next rerun and the next page must know."""

from starlette.responses import Response

from mcc_lab.app.asking import Asked


async def answer(asked: Asked) -> Response:
    if asked.visitor:
        changes = {name: str(value) for name, value in asked.details.items()}
        asked.visitor.follow(changes, moves=False)
    return Response(status_code=204)
