"""The routes. No request names a path: files and solves go by their keys."""

import json
import secrets
from collections import OrderedDict
from importlib.resources import files
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from allotter import report
from allotter._shared._errors import InputError
from allotter.formats import Source
from allotter.web import _tasks as tasks
from allotter.web._commands import Command, Parse, read_command
from allotter.web._uploads import Uploads, body_of, table_of_limits
from allotter.web._workers import Task, Workers

_MOST_SOLVES = 16
_MOST_JSON_BYTES = 4 << 20
_TYPES = {
    "html": "text/html",
    "js": "text/javascript",
    "css": "text/css",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_WRITERS = {
    "report.html": report.write_html,
    "result.xlsx": report.write_xlsx,
    "result.csv": report.write_csv,
}
# The report has its styles and pictures within it, and no script.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"
)


class Page:
    def __init__(self, parse: Parse, first: Source | None) -> None:
        self._parse, self._uploads, self.workers = parse, Uploads(), Workers()
        self._first = first and self._uploads.add(first.name, first.data)
        self._solves: OrderedDict[str, Task] = OrderedDict()
        folder = files("allotter.web") / "static"
        self._static = {each.name: each.read_bytes() for each in folder.iterdir()}
        routes = [
            Route("/", self._show),
            Route("/static/{name}", self._show),
            Route("/first", self._first_file),
            Route("/files", self._upload, methods=["POST"]),
            Route("/files/{key}", self._download),
            Route("/limits", self._type_limits, methods=["POST"]),
            Route("/readings", self._read, methods=["POST"]),
            Route("/solves", self._solve, methods=["POST"]),
            Route("/solves/{key}", self._watch),
            Route("/solves/{key}/stop", self._stop, methods=["POST"]),
            Route("/solves/{key}/{name}", self._write),
        ]
        handlers: Any = {HTTPException: _refuse, InputError: _refuse}
        self.app = Starlette(routes=routes, exception_handlers=handlers)

    async def _show(self, request: Request) -> Response:
        name = request.path_params.get("name", "page.html")
        return _file(name, _found(self._static, name))

    async def _first_file(self, _: Request) -> Response:
        return _json(self._first)

    async def _upload(self, request: Request) -> Response:
        name = request.query_params.get("name", "")
        return _json(self._uploads.add(name, await body_of(request)))

    async def _download(self, request: Request) -> Response:
        data = self._uploads.get(request.path_params["key"]).data
        return Response(
            data, 200, {"Content-Disposition": "attachment"}, "application/octet-stream"
        )

    async def _type_limits(self, request: Request) -> Response:
        lines = await _json_of(request)
        if not isinstance(lines, list) or not all(isinstance(line, list) for line in lines):
            raise InputError("the request is malformed")
        return _json(self._uploads.add("limits.csv", table_of_limits(lines)))

    async def _command(self, request: Request) -> Command:
        return read_command(await _json_of(request), self._uploads, self._parse)

    async def _read(self, request: Request) -> Response:
        command = await self._command(request)
        return _json(await self.workers.start(tasks.read, command.job, command.request).outcome)

    async def _solve(self, request: Request) -> Response:
        command, key = await self._command(request), secrets.token_urlsafe(12)
        self._solves[key] = self.workers.start(tasks.solve, command.request)
        if len(self._solves) > _MOST_SOLVES:
            self._solves.popitem(last=False)[1].kill()
        return _json({"key": key, "command": command.text})

    async def _watch(self, request: Request) -> Response:
        task = _found(self._solves, request.path_params["key"])
        if not task.outcome.done():
            return _json({"status": "working", "activity": task.activity})
        return _json({key: own for key, own in task.outcome.result().items() if key != "result"})

    async def _stop(self, request: Request) -> Response:
        _found(self._solves, request.path_params["key"]).stop()
        return _json(None)

    async def _write(self, request: Request) -> Response:
        task, name = _found(self._solves, request.path_params["key"]), request.path_params["name"]
        result = _found(task.outcome.result() if task.outcome.done() else {}, "result")
        written = await self.workers.start(tasks.write, _found(_WRITERS, name), result).outcome
        if "data" not in written:
            raise InputError(written["message"])
        response = _file(name, written["data"])
        response.headers["Content-Security-Policy"] = _REPORT_POLICY
        return response


def _found(known: Any, key: str) -> Any:
    if key not in known:
        raise HTTPException(404, "That is not here, or no longer. Solve it again.")
    return known[key]


def _file(name: str, data: bytes) -> Response:
    return Response(data, media_type=_TYPES[name.rpartition(".")[2]])


def _json(value: Any, status: int = 200) -> Response:
    """In ASCII, which also carries a name that is not valid Unicode."""
    return Response(json.dumps(value), status, media_type="application/json")


async def _json_of(request: Request) -> Any:
    try:
        return json.loads(await body_of(request, _MOST_JSON_BYTES))
    except (ValueError, RecursionError):
        raise InputError("the request is malformed") from None


async def _refuse(_: Request, error: Exception) -> Response:
    status, message = (
        (error.status_code, error.detail) if isinstance(error, HTTPException) else (400, str(error))
    )
    return _json({"status": "failed", "message": message}, status)
