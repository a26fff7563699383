"""Listens on the loopback address until Ctrl-C, and leaves nothing behind."""

import asyncio
import os
import secrets
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable

import uvicorn

from allotter._shared._errors import InputError
from allotter.formats import Source
from allotter.web._app import Page
from allotter.web._commands import Parse
from allotter.web._guard import Guard

_GRACE_SECONDS = 0.2  # for the requests that are under way


def serve(
    first: Source | None, port: int, browser: bool, parse: Parse, announce: Callable[[str], None]
) -> None:
    """Raises KeyboardInterrupt in the end."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise InputError(f"cannot listen on port {port}: {cause}. Try --port 0") from None
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    url, page = f"http://127.0.0.1:{port}/{token}/", Page(parse, first)
    config = uvicorn.Config(
        Guard(page.app, token, port),
        log_level="critical",  # a traceback or an access log could quote a cell or the token
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_GRACE_SECONDS,  # type: ignore[arg-type]
    )

    async def run() -> None:
        try:
            announce(url)
            if browser:
                threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
            page.workers.prepare()
            await uvicorn.Server(config).serve([listener])
        finally:
            page.workers.close()

    with listener, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as page.workers.scratch:
        asyncio.run(run())
