"""The command on a pseudo-terminal."""

import json
import os
import pty
import re
import select
import signal
import subprocess
from contextlib import suppress

from tests.cli.running import CLASS, COMMAND, ENVIRONMENT, table

TERMINAL = {"TERM": "xterm", "COLUMNS": "100", "LINES": "40"}


def on_terminal(*arguments, interrupt_at=None, encoding="utf-8"):
    """The exit status and what the terminal got. Sends Ctrl-C when `interrupt_at` shows."""
    screen, device = pty.openpty()
    environment = ENVIRONMENT | TERMINAL | {"PYTHONIOENCODING": encoding}
    with subprocess.Popen(
        [*COMMAND, *map(str, arguments)],
        stdin=device,
        stdout=device,
        stderr=device,
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        os.close(device)
        shown = b""
        with suppress(OSError):  # Linux reports the end of a terminal's output as an error
            while select.select([screen], [], [], 60)[0] and (chunk := os.read(screen, 65536)):
                shown += chunk
                if interrupt_at and re.search(interrupt_at, shown):
                    child.send_signal(signal.SIGINT)
                    interrupt_at = None
        os.close(screen)
        try:
            return child.wait(10), shown.decode(encoding)
        finally:
            child.kill()


def test_names_are_neither_markup_nor_escape_codes(tmp_path):
    rows = [["[b]Who", "[/x]", ":smile:"], ["[red]Ana", 2, 9], ["Bo\x1b[2Jb", 9, 3]]
    status, shown = on_terminal("assign", table(tmp_path / "t.csv", rows))
    assert status == 0
    for name in ("[b]Who", "[/x]", ":smile:", "[red]Ana"):
        assert name in shown
    assert "\x1b[2J" not in shown


def test_a_huge_table_is_shortened(tmp_path):
    rows = [["Name", "Desk", "Cost"], *([f"P{at}", f"D{at}", 2] for at in range(1000))]
    status, shown = on_terminal("assign", table(tmp_path / "t.csv", rows))
    assert (status, "970 more rows are not shown" in shown) == (0, True)
    assert ("P999" in shown, "P500" in shown, "2000 (optimal)" in shown) == (True, False, True)


def test_an_ascii_terminal():
    status, shown = on_terminal("assign", *CLASS, encoding="ascii")
    assert (status, "Bj\\xf6rn" in shown, "\\u2" in shown) == (0, True, False)


def test_cover_shows_its_bounds_live_and_ctrl_c_gives_the_best_so_far(hard_cover, tmp_path):
    output = tmp_path / "best.json"
    status, shown = on_terminal(
        *("cover", hard_cover, "--threads", 1, "--time-limit", 50, "-o", output),
        interrupt_at=rb"Best total \d+, lower bound \d+, gap [\d.]+%",
    )
    assert (status, "the best cover so far" in shown) == (130, True)
    result = json.loads(output.read_text())
    assert result["status"] == "feasible"
    assert f"{result['total']} (the best found" in shown
    triples = [line.split() for line in hard_cover.read_text().splitlines()[1:]]
    assert all(set(map(int, triple)) & set(result["chosen"]) for triple in triples)
    assert shown.rindex("\x1b[?25h") > shown.rindex("\x1b[?25l")  # the cursor is back
