"""Questions that the player asks the server directly, since a rerun of the page would be slow."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response

from mcc_core.errors import InputError
from mcc_lab.app.session import visit_named
from mcc_lab.app.visit import Visit
from mcc_lab.runs.library import Library

# Each is a module in answers/, with `async def answer(asked: Asked) -> Response`.
QUESTIONS = ("keep", "upload", "race", "edit", "newton", "handout")
LONGEST_QUESTION = 2**20


@dataclass(frozen=True)
class Asked:
    """`visit` is made from the link's parameters that came with the question, and checked like a
    link. `visitor` is the real one, unless the server has lost it. `details` are not checked."""

    visit: Visit
    visitor: Visit | None
    details: dict[str, Any]

    @property
    def library(self) -> Library:
        return self.visit.library()


def binary(content: bytes | str, filename: str | None = None) -> Response:
    """An answer for the player to unpack, or to save under `filename`."""
    headers = {"X-Filename": filename} if filename else None
    return Response(content, headers=headers, media_type="application/octet-stream")


async def answered(request: Request) -> Response:
    question = request.path_params["question"]
    if question not in QUESTIONS:
        return PlainTextResponse("There is no such question.", 404)
    try:
        asked = await run_in_threadpool(_read, await _body(request))
        response: Response = await import_module(f"mcc_lab.app.answers.{question}").answer(asked)
    except InputError as error:
        return PlainTextResponse(str(error), 422)
    return response


async def _body(request: Request) -> dict[str, Any]:
    try:
        fits = int(request.headers.get("Content-Length", "")) <= LONGEST_QUESTION
        body = await request.json() if fits else None
    except (ValueError, ClientDisconnect):
        body = None
    parts = ("parameters", "details")
    if not isinstance(body, dict) or not all(isinstance(body.get(each), dict) for each in parts):
        raise InputError("A question is a small JSON object with parameters and details.")
    return body


def _read(body: dict[str, Any]) -> Asked:
    visitor = visit_named(str(body.get("visit")))
    visit = Visit(held=visitor.held if visitor else None)
    visit.follow({name: str(value) for name, value in body["parameters"].items()}, moves=True)
    return Asked(visit, visitor, body["details"])
