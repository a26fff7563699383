"""The files that the page was given. They are held in memory alone."""

import csv
import io
import re
import secrets
from collections import OrderedDict
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request

from allotter._shared._printable import printable
from allotter.formats import MOST_BYTES, Source

_MOST_HELD = 2 * MOST_BYTES
_LONGEST_NAME = 200
_FORMULA = re.compile(r"""(?<![^;])(?=[\s"]*[=+\-@＝＋－＠])""")


class Uploads:
    """Each has a key that cannot be guessed. The longest unused make room for new ones."""

    def __init__(self) -> None:
        self._held: OrderedDict[str, Source] = OrderedDict()

    def add(self, name: str, data: bytes) -> dict[str, str]:
        name = printable(re.split(r"[/\\]", name)[-1])[-_LONGEST_NAME:] or "table.csv"
        self._held[key := secrets.token_urlsafe(12)] = Source(name, data)
        while sum(len(each.data) for each in self._held.values()) > _MOST_HELD:
            self._held.popitem(last=False)
        return {"key": key, "name": name}

    def get(self, key: Any) -> Source:
        if not isinstance(key, str) or key not in self._held:
            raise HTTPException(404, "That file is no longer held. Choose it again.")
        self._held.move_to_end(key)
        return self._held[key]


async def body_of(request: Request, most: int = MOST_BYTES) -> bytes:
    """Refuses one that is too large as it arrives."""
    too_large = HTTPException(413, f"It holds more than {most >> 20} MiB, the limit for one input.")
    if (announced := request.headers.get("content-length", "")).isdecimal() and int(
        announced
    ) > most:
        raise too_large
    held = io.BytesIO()
    async for chunk in request.stream():
        if held.tell() + len(chunk) > most:
            raise too_large
        held.write(chunk)
    return held.getvalue()


def table_of_limits(lines: list[list[Any]]) -> bytes:
    """A zero-width space keeps a name from being a formula. The reader passes over it."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [_FORMULA.sub("\u200b", str(cell)) for cell in line] for line in lines
    )
    return text.getvalue().encode("utf-8-sig", "replace")
