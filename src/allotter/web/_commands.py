"""What the page asks for is a command line, which the command's own parser reads."""

import io
import re
import shlex
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from allotter._shared._errors import InputError
from allotter.formats import Source
from allotter.steps import FILES, Request
from allotter.web._uploads import Uploads

Parse = Callable[[list[str]], Request]


class Command(NamedTuple):
    job: str
    request: Request
    text: str


class _HeldFile(io.BytesIO):
    name: str


def read_command(asked: Any, uploads: Uploads, parse: Parse) -> Command:
    """`asked` has the `job`, `files` by a request's fields, and `flags` with their values."""
    match asked:
        case {"job": str(job), "files": {"file": _} as files, "flags": list(flags)} if (
            job in FILES and files.keys() <= {"file", *FILES[job]} and all(map(_is_flag, flags))
        ):
            pass
        case _:
            raise InputError("the request is malformed")
    sources = {field: uploads.get(key) for field, key in files.items()}
    names = {field: re.sub("^-", "./-", source.name) for field, source in sources.items()}
    words = [job, names.pop("file")]
    named = [[f"--{field.replace('_', '-')}", name] for field, name in names.items()]
    request = parse([*words, *("=".join(flag) for flag in (*named, *flags))])
    further = {field for own in FILES.values() for field in own}
    if any(getattr(request, field) is not None for field in further - files.keys()):
        raise InputError("a file must be uploaded, and cannot be named")
    request = replace(request, **{field: _opened(source) for field, source in sources.items()})
    text = shlex.join(["allotter", *words, *(word for flag in (*named, *flags) for word in flag)])
    return Command(job, request, text)


def _is_flag(flag: Any) -> bool:
    is_texts = isinstance(flag, list) and all(isinstance(word, str) for word in flag)
    return is_texts and len(flag) in (1, 2) and re.fullmatch("--[a-z-]+", flag[0]) is not None


def _opened(source: Source) -> Any:
    file = _HeldFile(source.data)
    file.name = source.name
    return file
