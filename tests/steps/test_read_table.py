"""`read_table` gives what the command gives."""

import io
import json
import pickle
import shlex
from pathlib import Path

import pytest

import allotter
from allotter import InfeasibleError, InputError, assign, cover, read_table
from tests.cli.running import CLASS, CREW
from tests.cli.running import allotter as command
from tests.cli.test_reading import CASES, SHEETS
from tests.test_pickles import stored_again


def test_the_example():
    table = read_table(CLASS[0], limits=str(CLASS[2]))
    result, expected = (
        assign(table.costs, **table.options),
        json.loads(command("assign", *CLASS, "--json").out),
    )
    assert result.pairs == [(pair["row"], pair["col"]) for pair in expected["pairs"]]
    assert table.roles == {
        "header": "1",
        "data": "2:25",
        "name": "A",
        "choices": "B:D",
        "id": "none",
    }
    assert (table.notes, table.warnings, len(table.to_frame())) == ([], [], 72)


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if "--limits" not in case["arguments"]],
    ids=lambda case: case["file"],
)
def test_each_sample_once_stated(case):
    options, solving = {"roles": {}, "words": {}}, {}
    words = iter(shlex.split(f"{case['arguments']} {case['stated_reading']}"))
    for flag in words:
        name = flag[2:].replace("-", "_")
        if name == "role":
            key, where = next(words).split("=")
            options["roles"].setdefault(key, []).append(where)
        elif name == "word":
            options["words"].update([next(words).split("=")])
        elif name == "col_max":
            solving[name] = int(next(words))
        else:
            options[name] = name in ("maximize", "exact_names") or next(words)
    table = stored_again(read_table(SHEETS / case["file"], purpose=case["command"], **options))
    if case["command"] == "cover":
        assert cover(table.sets, table.costs, **table.options).total == int(case["total"])
    else:
        assert assign(table.costs, **table.options, **solving).total == int(case["total"])


def test_its_roles_can_be_given_back():
    path = SHEETS / "limits-above.csv"
    table = read_table(path, roles={"header": 2, "name": "B", "values": "C:F", "max": ["A", 1]})
    assert table.roles["max"] == ["A", "1"]
    again = read_table(io.BytesIO(path.read_bytes()), roles=table.roles)
    assert again.options == table.options and again.to_frame().equals(table.to_frame())


def test_everyone_is_placed_unless_that_is_partial():
    text = b"Name,Choice 1\nAna,Art\nBo,Art\n"
    table = read_table(io.BytesIO(text))
    with pytest.raises(InfeasibleError):
        assign(table.costs, **table.options)
    table = read_table(io.BytesIO(text), partial=True)
    assert assign(table.costs, **table.options).total == 1


def test_a_cover_s_frame_and_a_warning():
    assert list(read_table(CREW, purpose="cover").to_frame()) == ["set", "element"]
    assert "--maximize" in read_table(SHEETS / "ratings.csv").warnings[0]


def test_a_stop_is_an_input_error_that_states_each_reading():
    with pytest.raises(InputError, match="--role choices=D:E") as caught:
        read_table(SHEETS / "two-blocks.csv")
    assert type(pickle.loads(pickle.dumps(caught.value))) is allotter.InputError


@pytest.mark.parametrize(
    ("file", "options", "error"),
    [
        (io.StringIO("a,b"), {}, TypeError),
        (b"a,b", {}, TypeError),
        (CREW, {"roles": ["name"]}, TypeError),
        (CREW, {"purpose": "solve"}, InputError),
        (CREW, {"purpose": "cover", "maximize": True}, InputError),
        (Path("missing.csv"), {}, InputError),
    ],
)
def test_bad_arguments(file, options, error):
    with pytest.raises(error):
        read_table(file, **options)


def test_with_no_id_namesakes_are_different_people():
    text = b"Name,Mon,Tue,Wed\nAna,12,31,40\nBo,35,22,41\nAna,44,45,16\n"
    with pytest.raises(InputError, match="heads both"):
        read_table(io.BytesIO(text))
    table = read_table(io.BytesIO(text), roles={"id": "none"})
    pairs = [("Ana (row 2)", "Mon"), ("Bo", "Tue"), ("Ana (row 4)", "Wed")]
    assert assign(table.costs, **table.options).pairs == pairs
    assert "were read as different people" in " ".join(table.notes)
