"""`allotter serve`."""

import signal
from collections.abc import Callable

from allotter.cli._requests import Flags, assign_request, cover_request, reading_request
from allotter.cli._status import INTERRUPTED, CommandError
from allotter.formats import load_source
from allotter.steps import Request

_REQUESTS = {"assign": assign_request, "cover": cover_request, "transport": reading_request}


def run_serve(flags: Flags, flags_in: Callable[[list[str]], Flags]) -> int:
    try:
        from allotter.web import serve
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in ("starlette", "uvicorn"):
            raise
        raise CommandError("serve needs the extra `web`: pip install 'allotter[web]'") from None

    def parse(argv: list[str]) -> Request:
        given = flags_in(argv)
        if given["output"] is not None or given["report"] is not None:
            raise CommandError("the page writes no file: it has downloads")
        return _REQUESTS[argv[0]](given)

    def announce(url: str) -> None:
        print(f"allotter is ready, until Ctrl-C, at {url}", flush=True)

    for ending in (signal.SIGTERM, signal.SIGHUP):  # so that these tidy up too
        signal.signal(ending, lambda *_: signal.raise_signal(signal.SIGINT))
    first = None if flags["file"] is None else load_source(flags["file"])
    serve(first, flags["port"], not flags["no_browser"], parse, announce)
    return INTERRUPTED
