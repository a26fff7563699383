"""Writes a file whole or not at all."""

import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from allotter._shared._errors import InputError
from allotter.cli._status import CommandError


def check_writable(path: str) -> None:
    """Finds most reasons to fail before the solver runs, instead of after."""
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    if os.path.isdir(target) or not os.path.basename(path):
        raise CommandError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(folder):
        raise CommandError(f"cannot write {path}: its folder does not exist")
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise CommandError(f"cannot write {path}: it is read-only")
    if not _is_device(path) and not os.access(folder, os.W_OK | os.X_OK):
        raise CommandError(f"cannot write {path}: its folder is read-only")


def is_same_file(output: str, other: str) -> bool:
    """Sees through links. `other` may be `-`, for the file behind standard input."""
    with suppress(OSError):
        return os.path.samestat(os.stat(output), os.fstat(0) if other == "-" else os.stat(other))
    return os.path.realpath(output) == os.path.realpath(other)


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only if the block ends well."""
    try:
        with open(path, "wb") if _is_device(path) else _draft_of(os.path.realpath(path)) as stream:
            yield stream
    except OSError as error:
        raise CommandError(f"cannot write {path}: {error.strerror or error}") from error
    except InputError as error:
        raise CommandError(f"cannot write {path}: {error}") from error


@contextmanager
def _draft_of(target: str) -> Iterator[BinaryIO]:
    # Beside the target, since a rename is atomic only within one file system.
    draft = os.path.join(os.path.dirname(target), f".allotter-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            if os.path.exists(target):
                with suppress(PermissionError):  # FAT and some network drives have no modes
                    shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _is_device(path: str) -> bool:
    """A named pipe or a device is written to, never replaced."""
    return os.path.exists(path) and not stat.S_ISREG(os.stat(path).st_mode)
