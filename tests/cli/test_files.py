"""Output files are written whole or not at all, and never over an input."""

import json
import os
import resource
import shutil

import pytest

from allotter.cli._files import replacing
from tests.cli.running import CLASS, EXAMPLES, allotter, process, solved


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_json_file_is_what_json_prints(folder):
    assert solved("assign", *CLASS, "-o", "o.JSON") == json.loads((folder / "o.JSON").read_text())


@pytest.mark.parametrize("output", ["class.csv", "./workshops.csv", "soft.csv", "hard.csv"])
def test_an_input_is_never_overwritten(folder, output):
    for name in ("class.csv", "workshops.csv"):
        shutil.copy(EXAMPLES / name, name)
    os.symlink("class.csv", "soft.csv")
    os.link("class.csv", "hard.csv")
    before = (folder / output).read_bytes()
    outcome = allotter("assign", "class.csv", "--limits", "workshops.csv", "-o", output)
    assert (outcome.status, "is an input file" in outcome.err) == (2, True)
    assert (folder / output).read_bytes() == before


def test_nor_is_the_file_behind_standard_input():
    shutil.copy(EXAMPLES / "crew.csv", "crew.csv")
    with open("crew.csv") as crew:
        assert b"is an input file" in process("cover", "-", "-o", "crew.csv", stdin=crew).stderr


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        ("-o out.txt", "-o needs a name that ends in .csv or .xlsx or .json"),
        ("--report out.csv", "--report needs a name that ends in .html"),
        ("-o missing/out.csv", "its folder does not exist"),
        ("-o folder.csv", "it is a folder"),
    ],
)
def test_a_bad_path_is_refused_before_any_work(flags, complaint):
    os.mkdir("folder.csv")
    outcome = allotter("assign", *CLASS, *flags.split())
    (line,) = outcome.err.splitlines()
    assert (outcome.status, outcome.out, complaint in line) == (2, "", True)


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anywhere")
def test_a_read_only_file_is_not_replaced(folder):
    (folder / "out.csv").touch(mode=0o444)
    assert "it is read-only" in allotter("assign", *CLASS, "-o", "out.csv").err


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.json", "out.html"])
def test_a_write_that_fails_leaves_the_old_file_and_prints_the_result(folder, name):
    (folder / name).write_text("old")
    done = process(
        *("assign", *CLASS, "--report" if name == "out.html" else "-o", name),
        env={"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert done.returncode == 2
    assert done.stderr.decode().endswith(f"allotter: cannot write {name}: File too large\n")
    assert b"Traceback" not in done.stderr
    assert b"(optimal)" in done.stdout
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [(name, "old")]


def test_ctrl_c_while_writing_leaves_nothing(folder):
    with pytest.raises(KeyboardInterrupt), replacing("out.csv") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert not list(folder.iterdir())


def test_a_link_and_the_mode_of_its_file_survive(folder):
    (real := folder / "real.csv").touch(mode=0o600)
    (link := folder / "link.csv").symlink_to(real)
    solved("assign", *CLASS, "-o", link)
    assert link.is_symlink()
    assert (real.stat().st_mode & 0o777, b"Ana" in real.read_bytes()) == (0o600, True)


def test_a_report_names_no_folder(folder):
    solved("assign", *CLASS, "--report", "o.html")
    html = (folder / "o.html").read_text(encoding="utf-8")
    assert ("workshops.csv" in html, str(EXAMPLES) in html) == (True, False)


def test_no_solution_writes_nothing_and_says_so(folder):
    outcome = allotter("assign", EXAMPLES / "class.csv", "-o", "out.csv")
    assert (outcome.status, "out.csv was not written" in outcome.err) == (1, True)
    assert not list(folder.iterdir())
