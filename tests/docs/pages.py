"""Finds the manual's pages and their fenced blocks."""

import re
import shutil
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]

_FENCE = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    language: str
    line: int  # of the opening fence
    text: str


def blocks(page, *languages):
    text = page.read_text(encoding="utf-8")
    return [
        Block(found[2], text.count("\n", 0, found.start()) + 1, textwrap.dedent(found[3]))
        for found in _FENCE.finditer(text)
        if found[2] in languages
    ]


def pages_with(*languages):
    return [page for page in PAGES if blocks(page, *languages)]


def copy_of_root(folder):
    """Examples may write files, so they run in a copy, without what a build leaves."""
    built = shutil.ignore_patterns(".*", "build", "dist", "__pycache__", "*.so")
    return shutil.copytree(ROOT, folder / "root", ignore=built)
