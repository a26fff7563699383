"""Runs each `$ allotter ...` line of the manual and compares what it prints.

Standard error and standard output are compared together, and `...` stands for any text. Lines
that start with cat, head, echo or printf run too; others, such as `$ make demo`, do not.
"""

import doctest
import re
import shlex
import subprocess
import sys

import pytest

from tests.cli.running import ENVIRONMENT
from tests.docs.pages import blocks, copy_of_root, pages_with

RUNNABLE = re.compile(r"(\w+=\S+ )*(allotter|cat|head|echo|printf)\b|.*\| *allotter ")


def examples(page):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block.text, flags=re.MULTILINE)[1:]:
            command, _, shown = example.replace("\\\n", " ").partition("\n")
            command = command.replace(".venv/bin/allotter", "allotter")
            if RUNNABLE.match(command):
                yield command, shown


def problems_in(page, folder):
    prelude = f'allotter() {{ {shlex.quote(sys.executable)} -m allotter "$@"; }}; '
    for command, shown in examples(page):
        printed = subprocess.run(
            ["sh", "-c", prelude + command],
            cwd=folder,
            env=ENVIRONMENT,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=120,
        ).stdout
        if not doctest.OutputChecker().check_output(
            shown.strip(), printed.strip(), doctest.ELLIPSIS
        ):
            yield f"$ {command}\n--- the page shows\n{shown}--- it prints\n{printed}"


@pytest.mark.parametrize("page", pages_with("console"), ids=lambda page: page.name)
def test_the_page_shows_what_the_command_prints(page, tmp_path):
    problems = list(problems_in(page, copy_of_root(tmp_path)))
    assert not problems, "\n".join(problems)


def test_a_wrong_example_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```console\n$ allotter --version\nallotter 0.0\n$ echo a b\na ...\n```\n")
    (problem,) = problems_in(page, tmp_path)
    assert problem.startswith("$ allotter --version")
